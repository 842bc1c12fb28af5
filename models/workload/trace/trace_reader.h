// One pass over a trace: its files in sequence, as checked records in order of time from zero.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/base/settings.h"
#include "ssdvp/models/workload/trace/coarse_clock.h"
#include "ssdvp/models/workload/trace/devices.h"
#include "ssdvp/models/workload/trace/reorder_window.h"
#include "ssdvp/models/workload/trace/trace_clock.h"
#include "ssdvp/models/workload/trace/trace_file.h"

namespace ssdvp::workload {

// Which records of which files.
struct TraceInput {
  std::vector<std::filesystem::path> paths;
  std::optional<NamedFormat> format;  // none: detect it in each file
  std::string device;                 // empty: all of them
  bool merge = false;                 // several devices are welcome
  bool file_clock = false;            // time zero is the first request of any device
  std::optional<Time> max_gap;
  Time skip{};
  bool spread = true;  // look for a coarse clock

  static TraceInput read(Settings trace);
};

class TraceReader {
 public:
  explicit TraceReader(TraceInput input);

  // Throws InputError for damage, and at the end of a trace that had no requests.
  bool next(Record& record);

  // These tell of what has been read so far.
  [[nodiscard]] const NamedFormat& format() const { return file_->format(); }
  [[nodiscard]] const std::vector<Device>& devices() const { return devices_.all(); }
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] std::optional<std::string> clock_jump() const { return clock_.forward_jump(); }
  // The tick of a clock that is coarse, and that is to be spread; otherwise 0.
  [[nodiscard]] std::int64_t tick_ns() const;
  // What the user should know of that clock.
  [[nodiscard]] std::string tick_note() const;
  // From one pass's start to the next in a loop: the clock's span, and a mean gap after it.
  [[nodiscard]] double period_ns() const;

 private:
  bool read_row();
  bool open_next_file();
  void accept(const Row& row);
  void add_record(const Row& row, Operation op);
  [[nodiscard]] bool looks_cut(const Row& row) const;
  [[noreturn]] void refuse(std::string_view cause) const;
  [[noreturn]] void refuse_as_empty() const;

  TraceInput input_;
  std::size_t files_opened_ = 0;
  std::optional<TraceFile> file_;
  std::vector<std::filesystem::path> read_already_;  // with another file of their capture
  bool exhausted_ = false;
  DeviceTable devices_;
  TraceClock clock_;
  ReorderWindow window_;
  TickDetector ticks_;

  std::uint64_t last_row_ns_ = 0;
  std::optional<bool> whole_sectors_;  // whether every size so far was
  std::optional<std::int64_t> last_released_ns_;
  std::int64_t elapsed_ns_ = 0;
  std::uint64_t timed_ = 0;  // records after the skipped start, of any device on the clock
  std::uint64_t given_ = 0;

  Tally zero_length_;
  Tally untyped_;
  Tally cut_lines_;
  Tally losses_;
  std::uint64_t capped_gaps_ = 0;
};

}  // namespace ssdvp::workload
