#include "ssdvp/platforms/firmware/flash_outline.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ssdvp/models/flash/flash_config.h"

namespace ssdvp {

FlashOutline FlashOutline::of(const flash::FlashConfig& flash) {
  const flash::Geometry& geometry = flash.geometry;
  const flash::Timing& timing = flash.timing;
  const double transfer = to_seconds(timing.channel_rate.time_for(geometry.page_bytes));
  double array = 0;
  for (std::uint32_t page = 0; page < timing.bits_per_cell; ++page) {
    array += to_seconds(timing.read_of(page) + timing.program_of(page)) / 2 / timing.bits_per_cell;
  }
  constexpr std::array cells{"slc", "mlc", "tlc", "qlc"};
  return {geometry.channels,
          std::min(geometry.channels / transfer, geometry.total_dies() / (transfer + array)),
          fmt::format("{{channels: {}, chips: {}, dies: {}, planes: {}, page_size: {}, cell: {}, "
                      "read: {:g}us, program: {:g}us, channel_rate: {:g}MB/s}}",
                      geometry.channels, geometry.chips, geometry.dies, geometry.planes,
                      geometry.page_bytes, cells.at(timing.bits_per_cell - 1),
                      to_microseconds(timing.read[0]), to_microseconds(timing.program[0]),
                      timing.channel_rate.bytes_per_second() / 1e6)};
}

}  // namespace ssdvp
