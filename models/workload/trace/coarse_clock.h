// A clock that ticks more slowly than requests arrive gives them one time, and so makes bursts
// that never were.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/workload/trace/record.h"

namespace ssdvp::workload {

class TickDetector {
 public:
  // Takes the requests' times in order.
  void add(std::int64_t time_ns) {
    if (requests_++ != 0 && time_ns == last_ns_) return;
    if (instants_++ != 0 && steps_ns_.size() < most_steps) steps_ns_.push_back(time_ns - last_ns_);
    last_ns_ = time_ns;
  }

  // The tick, if times move by its multiples and hold two requests or more on average; else 0.
  [[nodiscard]] std::int64_t tick_ns() const;
  [[nodiscard]] double requests_an_instant() const {
    return static_cast<double>(requests_) / static_cast<double>(instants_);
  }

 private:
  static constexpr std::size_t most_steps = 4096;

  std::uint64_t requests_ = 0;
  std::uint64_t instants_ = 0;
  std::int64_t last_ns_ = 0;
  std::vector<std::int64_t> steps_ns_;
};

// Gives the records of each tick times at random within it, in their order.
class TickSpreader {
 public:
  using Supply = std::function<std::optional<Record>()>;

  TickSpreader(Supply supply, std::int64_t tick_ns, Random random)
      : supply_(std::move(supply)), tick_ns_(tick_ns), random_(random) {}

  // Nothing when the supply gives nothing. The supply may then start again.
  std::optional<Record> next();

 private:
  // A tick is held in memory. If it has more records, each lot gets half of what is left of it.
  static constexpr std::size_t most_records = std::size_t{1} << 21;

  void take_tick();

  Supply supply_;
  std::int64_t tick_ns_;
  Random random_;
  std::vector<Record> tick_;
  std::size_t given_ = 0;
  std::optional<Record> ahead_;
  std::int64_t free_from_ns_ = 0;
};

}  // namespace ssdvp::workload
