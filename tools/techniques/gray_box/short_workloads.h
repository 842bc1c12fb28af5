// The ten-second workloads from which interference is learned.
#pragma once

#include "ssdvp/tools/corpus/workloads.h"
#include "ssdvp/tools/techniques/gray_box/drive_template.h"

namespace ssdvp::techniques::gray_box {

inline constexpr Time short_workload_length = 10s;

struct ShortWorkloads {
  std::vector<Tenant> tenants;
  std::vector<std::string> sources;  // a trace's name, or the generator's with its seed
};

// Every other one is a stretch of a trace, if there are traces, and the rest are random jobs. Their
// rates are scaled to the drive, and each fits a sixteenth of it.
ShortWorkloads short_workloads(const DriveTemplate& drive,
                               std::span<const corpus::TraceFile> traces, std::size_t count,
                               std::uint64_t seed);

}  // namespace ssdvp::techniques::gray_box
