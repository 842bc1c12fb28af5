// The largest workloads that are accepted; docs/using/limits.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "ssdvp/models/base/units.h"

namespace ssdvp::workload {

inline constexpr std::size_t max_line_bytes = 64 * KiB;
inline constexpr std::uint64_t max_transfer_bytes = GiB;
inline constexpr std::uint64_t max_trim_bytes = 4 * GiB - 1;
inline constexpr std::uint64_t max_offset = std::uint64_t{1} << 62;  // offset + size cannot wrap
inline constexpr std::size_t max_trace_devices = 65535;
inline constexpr std::uint32_t max_iodepth = 65535;

inline std::string out_of_time_warning() {
  return "it was cut short at the limit on simulated time, " + format_time(max_time);
}

}  // namespace ssdvp::workload
