// The work of `ssdvp place`.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/techniques/gray_box/model.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::techniques::gray_box {

struct PlaceOptions {
  std::filesystem::path scenario;
  std::vector<std::string> overrides;
  std::string slo;
  interference::Metric metric = interference::Metric::mean;
  interference::Method method = interference::Method::gray_box;
  std::optional<std::filesystem::path> model;
  std::optional<std::filesystem::path> profiles;
  bool verify = false;
  runner::Runner runner;
};

// Profiles the tenants, places them, writes the plan and prints it.
void place(PlaceOptions options);

}  // namespace ssdvp::techniques::gray_box
