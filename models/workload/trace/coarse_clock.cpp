#include "ssdvp/models/workload/trace/coarse_clock.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ssdvp::workload {
namespace {

constexpr std::int64_t shortest_tick_ns = 10'000;  // a drive does not notice a shorter one
constexpr std::int64_t longest_tick_ns = 1'000'000'000;
constexpr std::size_t enough_steps = 8;

// The commonest short step, if nearly all steps are near its multiples. Timer interrupts jitter,
// and their period is rounded to the trace's unit.
std::int64_t uneven_tick_ns(std::vector<std::int64_t> steps_ns) {
  std::ranges::sort(steps_ns);
  const auto first = steps_ns.begin() + std::ssize(steps_ns) / 50;
  const auto last = std::upper_bound(first, steps_ns.end(), *first + *first / 4);
  const std::int64_t tick_ns = first[(last - first) / 2];
  std::size_t near = 0;
  std::size_t short_steps = 0;
  for (const std::int64_t step_ns : steps_ns) {
    const double ticks = static_cast<double>(step_ns) / static_cast<double>(tick_ns);
    if (ticks > 8.5) break;
    ++short_steps;
    if (ticks > 0.5 && std::abs(ticks - std::round(ticks)) < 0.1) ++near;
  }
  return near >= enough_steps && 10 * near >= 9 * short_steps ? tick_ns : 0;
}

}  // namespace

std::int64_t TickDetector::tick_ns() const {
  constexpr std::uint64_t enough_ties = 16;
  if (steps_ns_.empty() || requests_ < instants_ + std::max(instants_, enough_ties)) return 0;
  std::int64_t tick = uneven_tick_ns(steps_ns_);
  if (tick == 0 || tick > longest_tick_ns) {
    // With few steps to go by, only a round unit is evidence of a clock.
    const std::int64_t common = std::reduce(steps_ns_.begin(), steps_ns_.end(), std::int64_t{0},
                                            std::gcd<std::int64_t, std::int64_t>);
    for (tick = longest_tick_ns; common % tick != 0;) tick /= 10;
  }
  return tick >= shortest_tick_ns ? tick : 0;
}

std::optional<Record> TickSpreader::next() {
  if (given_ == tick_.size()) take_tick();
  return tick_.empty() ? std::nullopt : std::optional(tick_[given_++]);
}

void TickSpreader::take_tick() {
  const bool ended = !tick_.empty() && !ahead_;
  tick_.clear();
  given_ = 0;
  if (ended) return;
  if (!ahead_) {
    ahead_ = supply_();
    free_from_ns_ = 0;
  }
  if (!ahead_) return;
  const std::int64_t stamp_ns = ahead_->time_ns;
  while (ahead_ && ahead_->time_ns == stamp_ns && tick_.size() < most_records) {
    tick_.push_back(*ahead_);
    ahead_ = supply_();
  }
  const std::int64_t start_ns = std::max(stamp_ns, free_from_ns_);
  std::int64_t end_ns = stamp_ns + tick_ns_;
  if (ahead_ && ahead_->time_ns == stamp_ns) {
    end_ns = std::midpoint(start_ns, end_ns);
  } else if (ahead_) {
    end_ns = std::max(start_ns, std::min(end_ns, ahead_->time_ns));
  }
  free_from_ns_ = end_ns;

  // Uniform times in order are what a Poisson process with this count would have.
  std::vector<std::int64_t> times_ns(tick_.size());
  for (std::int64_t& time_ns : times_ns) {
    time_ns = start_ns + static_cast<std::int64_t>(
                             random_.below(static_cast<std::uint64_t>(end_ns - start_ns)));
  }
  std::ranges::sort(times_ns);
  for (std::size_t i = 0; i < tick_.size(); ++i) tick_[i].time_ns = times_ns[i];
}

}  // namespace ssdvp::workload
