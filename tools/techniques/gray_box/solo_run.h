// The run in which a workload has the drive to itself, and the profile that it yields.
#pragma once

#include "ssdvp/tools/techniques/gray_box/drive_template.h"

namespace ssdvp::techniques::gray_box {

// It does not depend on the tenant's name. It logs requests, since a closed loop's are known only
// from running it.
Document solo_run(const DriveTemplate& drive, const Tenant& tenant);

// From the folder that such a run wrote.
interference::Profile read_profile(const DriveTemplate& drive, const std::filesystem::path& folder);

}  // namespace ssdvp::techniques::gray_box
