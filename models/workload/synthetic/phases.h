// Jobs that one tenant runs one after another.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/workload/spec.h"
#include "ssdvp/models/workload/synthetic/job.h"

namespace ssdvp::workload {

struct Phases {
  std::vector<Job> jobs;
  std::optional<std::uint64_t> passes = 1;  // none: for ever
  Time start_delay{};

  std::string description;
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> inputs;
  Time ramp{};  // in place of the first job's, if there are several
};

std::shared_ptr<const Source> make_source(Phases phases);

// A tenant's `synthetic` key.
Phases read_synthetic(Settings synthetic, bool has_duration);

}  // namespace ssdvp::workload
