// The read commands that a die has begun, from sensing until their data may leave.
//
// A plain die has one at a time. Independent planes each have their own, and a cache register lets
// a plane sense its next page while the last one waits for the channel.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "ssdvp/models/flash/flash_config.h"
#include "ssdvp/models/flash/flash_op.h"

namespace ssdvp::flash {

class ReadPipeline {
 public:
  struct Read {
    Batch batch;
    Time sensed_at{};
    std::uint32_t retries = 0;
  };

  ReadPipeline(const Scheduling& scheduling, std::uint32_t planes)
      : all_planes_((1U << planes) - 1),
        independent_(scheduling.independent_planes && scheduling.order != Order::fifo),
        cache_register_(scheduling.cache_register) {}

  // Whether a read can ever begin before the last has left.
  [[nodiscard]] bool overlaps() const { return independent_ || cache_register_; }
  [[nodiscard]] bool empty() const { return reads_.empty(); }

  void add(const Read& read) {
    reads_.insert(std::ranges::upper_bound(reads_, read.sensed_at, {}, &Read::sensed_at), read);
  }
  // The one that is sensed first.
  [[nodiscard]] const Read& front() const { return reads_.front(); }
  void pop_front() { reads_.erase(reads_.begin()); }

  // The planes that cannot begin a read, while the data of `leaving` still holds their registers.
  [[nodiscard]] std::uint32_t busy_planes(Time now, const Batch& leaving) const {
    std::uint32_t holding = planes_of(leaving);
    std::uint32_t busy = 0;
    for (const Read& read : reads_) {
      const std::uint32_t planes = planes_of(read.batch);
      busy |= read.sensed_at > now ? planes : planes & holding;
      holding |= planes;
    }
    return cache_register_ ? busy : holding;
  }

 private:
  [[nodiscard]] std::uint32_t planes_of(const Batch& batch) const {
    return independent_ || batch.empty() ? batch.plane_mask() : all_planes_;
  }

  std::uint32_t all_planes_;
  bool independent_;
  bool cache_register_;
  std::vector<Read> reads_;
};

}  // namespace ssdvp::flash
