// The allocators that know the future. Their plans are worked out here, from the labels of the
// scenario's own tenants, and firmware only follows them.
#pragma once

#include "ssdvp/platforms/firmware/allocators.h"
#include "ssdvp/platforms/firmware/labels.h"

namespace ssdvp {

using Curves = std::vector<LatencyCurve>;  // by tenant

// The key `labels`, and the curves of each interval in the folder that it names.
std::filesystem::path read_labels_key(Settings& settings);
std::vector<Curves> load_curves(const Settings& settings, const std::filesystem::path& path,
                                FirmwareConfig& config);

// For each interval, the split under which the tenants' latencies alone add up to the least.
AllocatorSetup read_opt(Settings settings);

}  // namespace ssdvp
