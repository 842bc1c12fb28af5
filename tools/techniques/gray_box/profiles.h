// The database of known workloads.
#pragma once

#include "ssdvp/tools/runner/runner.h"
#include "ssdvp/tools/techniques/gray_box/drive_template.h"

namespace ssdvp::techniques::gray_box {

struct Profiles {
  std::vector<interference::Candidate> candidates;  // in the order of the tenants
  std::size_t newly_profiled = 0;                   // distinct workloads
};

// Looks each tenant up in `folder` by content: its options, its files' bytes, the drive and the
// program, but not its name or its files' paths. Those not found are run alone and added.
Profiles find_profiles(const DriveTemplate& drive, std::span<const Tenant> tenants,
                       const std::filesystem::path& folder, runner::Runner runner);

}  // namespace ssdvp::techniques::gray_box
