// Where the time of a request went.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "ssdvp/models/base/units.h"

namespace ssdvp {

enum class Stage : std::uint8_t {
  host_queue,   // in the host or the submission queue
  controller,   // command processing, and descriptors crossing the bus
  link,         // PCIe
  dram,         // data crossing the bus to or from DRAM
  cache_wait,   // for a slot, or for another operation on the cached page
  mapping,      // for a translation page
  gc_wait,      // for garbage collection, wherever the request stood meanwhile
  flash_queue,  // for a die or a channel
  flash_array,  // sensing or programming
  channel,      // data on the channel, and ECC
  buffer_wait,  // for room in the write buffer, or for a program unit to fill
  page_wait,    // in the FTL, for an earlier write of the same mapping unit
};

inline constexpr std::array<std::string_view, 12> stage_names{
    "host_queue", "controller",  "link",        "dram",    "cache_wait",  "mapping",
    "gc_wait",    "flash_queue", "flash_array", "channel", "buffer_wait", "page_wait"};

struct LatencyBreakdown {
  std::array<Time, stage_names.size()> times{};

  Time& operator[](Stage stage) { return times[static_cast<std::size_t>(stage)]; }
  Time operator[](Stage stage) const { return times[static_cast<std::size_t>(stage)]; }

  LatencyBreakdown& operator+=(const LatencyBreakdown& other) {
    for (std::size_t i = 0; i < times.size(); ++i) times[i] += other.times[i];
    return *this;
  }
  [[nodiscard]] Time total() const {
    Time sum{};
    for (const Time time : times) sum += time;
    return sum;
  }

  // The part of a wait behind this request that garbage collection is to blame for.
  [[nodiscard]] Time gc_part_of(Time wait) const {
    const Time gc = (*this)[Stage::gc_wait];
    if (gc == Time{}) return {};
    return Time{static_cast<Time::rep>(__int128_t{wait.count()} * gc.count() / total().count())};
  }
  // Books a wait to its root cause: `for_gc` of it to garbage collection, and the rest to `stage`.
  void add_wait(Stage stage, Time wait, Time for_gc) {
    (*this)[Stage::gc_wait] += for_gc;
    (*this)[stage] += wait - for_gc;
  }
};

}  // namespace ssdvp
