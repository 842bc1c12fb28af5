// Turns the timestamps of a trace's rows, taken in file order, into one time line. Clocks get
// reset, a file may start its own from zero, and rows may come from two clocks in turn.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/base/units.h"
#include "ssdvp/models/workload/trace/reorder_window.h"
#include "ssdvp/models/workload/trace/tally.h"

namespace ssdvp::workload {

// A span of a trace for people. It may be years long, which Time cannot hold.
std::string format_nanoseconds(std::uint64_t span_ns);

class TraceClock {
 public:
  // `close_jumps` shortens a jump forward, since the caller is going to cap it anyway.
  explicit TraceClock(bool close_jumps) : close_jumps_(close_jumps) {}

  void start_file() { file_is_new_ = true; }

  // Nanoseconds from the first row; negative for a row that belongs before it. A jump forward
  // that turns out to have led to a second clock is taken out of the rows that are `waiting`.
  std::int64_t place(std::uint64_t stamp_ns, const TraceFile& file,
                     ReorderWindow* waiting = nullptr) {
    if (file_is_new_ || stamp_ns < newest_stamp_ || stamp_ns - newest_stamp_ > longest_pause_ns) {
      return place_unusual(stamp_ns, file, waiting);
    }
    return advance(stamp_ns, stamp_ns - newest_stamp_, file);
  }

  void report(std::vector<std::string>& warnings) const;

  // Names the first jump forward that is too long to be a pause.
  [[nodiscard]] std::optional<std::string> forward_jump() const { return forward_jump_; }

 private:
  // A longer step, either way, is taken for a clock reset.
  static constexpr std::uint64_t longest_pause_ns =
      std::chrono::nanoseconds(std::chrono::days{30}).count();

  // How far rows of two clocks that run side by side may be out of step.
  static constexpr std::int64_t skew_ns = 1'000'000'000;
  static constexpr std::size_t most_clocks = 8;

  // Where a clock stood when the rows left it.
  struct Reading {
    std::uint64_t stamp_ns;
    std::int64_t time_ns;
    std::int64_t gap_ns;  // that followed, if the next clock was ahead
  };

  std::int64_t advance(std::uint64_t stamp_ns, std::uint64_t step_ns, const TraceFile& file);
  std::int64_t place_unusual(std::uint64_t stamp_ns, const TraceFile& file, ReorderWindow* waiting);
  std::int64_t jump(std::uint64_t stamp_ns, const TraceFile& file);
  std::optional<std::int64_t> return_to_clock(std::uint64_t stamp_ns, ReorderWindow* waiting);

  bool close_jumps_;
  bool file_is_new_ = true;
  std::optional<std::uint64_t> file_start_stamp_;
  std::uint64_t newest_stamp_ = 0;
  std::int64_t newest_ns_ = 0;
  std::vector<Reading> left_;

  Tally late_;
  std::uint64_t latest_by_ns_ = 0;
  Tally restarts_;
  Tally returns_;
  Tally resets_;
  std::uint64_t longest_reset_ns_ = 0;
  std::optional<std::string> forward_jump_;
  std::uint64_t open_gaps_ = 0;
};

}  // namespace ssdvp::workload
