// From files of evidence to a fitted drive, and how well that repeats the evidence.
#pragma once

#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::calibrate {

struct Request {
  std::vector<std::filesystem::path> files;
  std::vector<std::filesystem::path> test_files;  // predicted, and never fitted
  std::vector<std::string> conditions;
  std::optional<std::string> from;  // a platform, in place of the class's priors
  std::uint32_t most_fitted = 16;
  runner::Runner runner{.title = "calibrate", .warns = false};
};

struct Calibration {
  std::string platform;  // the text of drive.yaml
  json::object record;   // the content of calibration.json
};

Calibration calibrate(const Request& request);

// For the terminal.
std::string describe(const json::object& record);

}  // namespace ssdvp::calibrate
