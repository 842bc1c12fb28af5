#include "ssdvp/models/workload/trace/trace_clock.h"

#include <algorithm>
#include <utility>

#include "ssdvp/models/base/error.h"

namespace ssdvp::workload {

std::string format_nanoseconds(std::uint64_t span_ns) {
  const double days = static_cast<double>(span_ns) / 86400e9;
  if (days >= 365) return fmt::format("{:.1f} years", days / 365.25);
  if (days >= 2) return fmt::format("{:.1f} days", days);
  return format_time(std::chrono::nanoseconds(span_ns));
}

std::int64_t TraceClock::advance(std::uint64_t stamp_ns, std::uint64_t step_ns,
                                 const TraceFile& file) {
  constexpr std::uint64_t longest_trace_ns = std::uint64_t{1} << 62;  // 146 years
  if (step_ns > longest_trace_ns ||
      newest_ns_ > static_cast<std::int64_t>(longest_trace_ns - step_ns)) {
    throw InputError(fmt::format(
        "{}: a gap of {} comes before this row, probably from a clock reset; cap it with max_gap",
        file.place(), format_nanoseconds(step_ns)));
  }
  newest_stamp_ = stamp_ns;
  return newest_ns_ += static_cast<std::int64_t>(step_ns);
}

std::int64_t TraceClock::place_unusual(std::uint64_t stamp_ns, const TraceFile& file,
                                       ReorderWindow* waiting) {
  if (std::exchange(file_is_new_, false)) {
    const std::optional<std::uint64_t> start_before = std::exchange(file_start_stamp_, stamp_ns);
    if (!start_before) return advance(stamp_ns, 0, file);
    // Files on one clock may overlap a little. One that goes back half of the file before it is
    // on a clock of its own.
    if (stamp_ns < newest_stamp_ && stamp_ns <= *start_before / 2 + newest_stamp_ / 2) {
      restarts_.add(file);
      left_.clear();
      return advance(stamp_ns, 0, file);
    }
  }
  if (std::max(stamp_ns, newest_stamp_) - std::min(stamp_ns, newest_stamp_) > longest_pause_ns) {
    const std::optional<std::int64_t> time_ns = return_to_clock(stamp_ns, waiting);
    if (!time_ns) return jump(stamp_ns, file);
    returns_.add(file);
    return *time_ns;
  }
  if (stamp_ns >= newest_stamp_) return advance(stamp_ns, stamp_ns - newest_stamp_, file);
  const std::uint64_t back_ns = newest_stamp_ - stamp_ns;
  late_.add(file);
  latest_by_ns_ = std::max(latest_by_ns_, back_ns);
  return newest_ns_ - static_cast<std::int64_t>(back_ns);
}

std::int64_t TraceClock::jump(std::uint64_t stamp_ns, const TraceFile& file) {
  std::uint64_t step_ns = 0;
  if (stamp_ns > newest_stamp_) {
    step_ns = stamp_ns - newest_stamp_;
    if (open_gaps_++ == 0) {
      forward_jump_ =
          fmt::format("{}: a gap of {} comes before this row, probably from a clock reset",
                      file.place(), format_nanoseconds(step_ns));
    }
    if (close_jumps_) step_ns = longest_pause_ns;
  } else {
    resets_.add(file);
    longest_reset_ns_ = std::max(longest_reset_ns_, newest_stamp_ - stamp_ns);
  }
  if (left_.size() == most_clocks) left_.erase(left_.begin());
  left_.push_back({newest_stamp_, newest_ns_, static_cast<std::int64_t>(step_ns)});
  return advance(stamp_ns, step_ns, file);
}

// Nothing unless the stamp is on a clock that has run on since the rows left it.
std::optional<std::int64_t> TraceClock::return_to_clock(std::uint64_t stamp_ns,
                                                        ReorderWindow* waiting) {
  const auto clock = std::ranges::find_if(left_, [&](const Reading& reading) {
    return stamp_ns + skew_ns - reading.stamp_ns <= longest_pause_ns;
  });
  if (clock == left_.end()) return std::nullopt;
  const std::int64_t time_ns =
      clock->time_ns + static_cast<std::int64_t>(stamp_ns - clock->stamp_ns);
  // Only the latest gap can be closed: nothing else was placed on the strength of it.
  if (clock->gap_ns != 0 && clock + 1 == left_.end() && waiting != nullptr &&
      waiting->close_gap(clock->time_ns, clock->gap_ns)) {
    newest_ns_ -= clock->gap_ns;
    if (--open_gaps_ == 0) forward_jump_.reset();
  }
  left_.erase(clock);
  left_.push_back({newest_stamp_, newest_ns_, 0});
  newest_stamp_ = stamp_ns;
  // A clock that has fallen behind was set against the other at a pause, and is set again.
  return newest_ns_ = time_ns < newest_ns_ - skew_ns ? newest_ns_ : time_ns;
}

void TraceClock::report(std::vector<std::string>& warnings) const {
  late_.report(
      warnings, "put", "row",
      fmt::format("in order of time, late by up to {}", format_nanoseconds(latest_by_ns_)));
  restarts_.report(warnings, "moved", "file", "whose clock starts again to follow the file before");
  returns_.report(warnings, "followed", "return", "to an earlier clock, with no gap");
  resets_.report(warnings, "carried on without a gap after", "clock reset",
                 fmt::format("of up to {} backward", format_nanoseconds(longest_reset_ns_)));
  if (forward_jump_) {
    warnings.push_back(*forward_jump_ + (close_jumps_ ? "" : "; max_gap would cap it"));
  }
}

}  // namespace ssdvp::workload
