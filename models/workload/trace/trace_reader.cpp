#include "ssdvp/models/workload/trace/trace_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/trace/column_map.h"

namespace ssdvp::workload {
namespace {

std::int64_t nanoseconds(Time time) {
  return std::chrono::duration_cast<std::chrono::nanoseconds>(time).count();
}

std::optional<NamedFormat> read_format(Settings& trace) {
  std::vector<std::string> names{"auto"};
  for (const NamedFormat& entry : trace_formats()) names.push_back(entry.name);
  names.emplace_back("columns");
  const std::size_t chosen = trace.choice(
      "format", "auto", names, "The file's layout. `auto` detects it where that is certain.");
  const bool by_map = chosen + 1 == names.size();
  if (trace.has("columns") || by_map) {
    trace.require(chosen == 0 || by_map, "format", "a column map takes the place of a format");
    return read_column_map(trace.section("columns"));
  }
  return chosen == 0 ? std::nullopt : std::optional(trace_formats()[chosen - 1]);
}

}  // namespace

TraceInput TraceInput::read(Settings trace) {
  TraceInput input;
  input.paths =
      trace.paths("path", "The trace, plain or compressed; or several files in sequence.");
  trace.require(!input.paths.empty(), "path", "missing; expected a file or a list of files");
  input.format = read_format(trace);
  if (trace.has("device")) {
    input.device = trace.text("device", Settings::required,
                              "For a file with several devices: one's name; `merge`, for all at "
                              "separate offsets; or `each`, for a tenant each.");
    trace.require(input.device != "each", "device", "only a scenario's tenant can be split");
    input.merge = input.device == "merge";
    if (input.merge) input.device.clear();
    input.file_clock = trace.choice("clock", "device", {"device", "file"},
                                    "Whose first request is time zero when one device is picked. "
                                    "`file` keeps the devices of one file in step.") == 1;
  }
  if (trace.has("max_gap")) {
    input.max_gap = trace.time("max_gap", Settings::required, {1us, std::chrono::days{30}},
                               "Shortens any longer pause in the trace to this.");
  }
  input.skip =
      trace.time("skip", "0", {0s, max_time}, "Leaves out this much of the trace's start.");
  input.spread = trace.flag("spread", true,
                            "If the trace's clock ticks more slowly than requests arrive, spreads "
                            "each tick's requests over it.");
  return input;
}

TraceReader::TraceReader(TraceInput input)
    : input_(std::move(input)), devices_(input_.device), clock_(input_.max_gap.has_value()) {
  file_.emplace(input_.paths.at(files_opened_++), input_.format);
}

bool TraceReader::next(Record& record) {
  for (;;) {
    while (!exhausted_ && !window_.full()) exhausted_ = !read_row();
    if (window_.empty()) {
      if (given_ == 0) refuse_as_empty();
      return false;
    }
    record = window_.pop();
    std::int64_t gap_ns = record.time_ns - last_released_ns_.value_or(record.time_ns);
    last_released_ns_ = record.time_ns;
    if (input_.max_gap && gap_ns > nanoseconds(*input_.max_gap)) {
      gap_ns = nanoseconds(*input_.max_gap);
      ++capped_gaps_;
    }
    elapsed_ns_ += gap_ns;
    record.time_ns = elapsed_ns_ - nanoseconds(input_.skip);
    if (record.time_ns < 0) continue;
    ++timed_;
    if (devices_[record.device].chosen) {
      // A flush may share its write's time on any clock.
      if (record.op != Operation::flush) ticks_.add(*last_released_ns_);
      ++given_;
      return true;
    }
  }
}

bool TraceReader::read_row() {
  Row row;
  switch (file_->next(row)) {
    case TraceFile::Found::request:
      accept(row);
      break;
    case TraceFile::Found::untyped:
      untyped_.add(*file_);
      break;
    case TraceFile::Found::cut_line:
      cut_lines_.add(*file_);
      break;
    case TraceFile::Found::lost:
      losses_.add(*file_);
      break;
    case TraceFile::Found::end:
      return open_next_file();
  }
  return true;
}

bool TraceReader::open_next_file() {
  read_already_.insert(read_already_.end(), file_->companions().begin(), file_->companions().end());
  while (files_opened_ < input_.paths.size()) {
    const std::filesystem::path& path = input_.paths[files_opened_++];
    if (std::ranges::find(read_already_, path) != read_already_.end()) continue;
    file_.emplace(path, input_.format);
    clock_.start_file();
    return true;
  }
  return false;
}

void TraceReader::accept(const Row& row) {
  if (looks_cut(row)) return cut_lines_.add(*file_);
  if (row.flush_first) add_record(row, Operation::flush);
  if (row.bytes != 0 || row.op == Operation::flush) return add_record(row, row.op);
  // Older kernels send a flush as an empty write that asks for a flush first.
  if (!row.flush_first) zero_length_.add(*file_);
}

void TraceReader::add_record(const Row& row, Operation op) {
  const bool flush = op == Operation::flush;
  const std::uint64_t limit = op == Operation::trim ? max_trim_bytes : max_transfer_bytes;
  if (row.bytes > limit && !flush) {
    refuse(
        fmt::format("a request of {} bytes is past the limit of {}; are the format and its "
                    "units right?",
                    row.bytes, format_size(limit)));
  }
  last_row_ns_ = row.time_ns;
  whole_sectors_ = whole_sectors_.value_or(true) && row.bytes % sector_bytes == 0;

  const std::optional<std::uint16_t> number = devices_.number(row.host, row.device);
  if (!number) refuse(fmt::format("the trace has more than {} devices", max_trace_devices));
  Record record{.offset = flush ? 0 : row.offset,
                .bytes = flush ? 0 : static_cast<std::uint32_t>(row.bytes),
                .device = *number,
                .op = op,
                .fua = row.fua && !flush};
  Device& device = devices_[*number];
  ++device.requests;
  device.extent = std::max(device.extent, record.offset + record.bytes);
  if (!device.chosen && !input_.file_clock) return;

  record.time_ns = clock_.place(row.time_ns, *file_, &window_);
  if (!window_.admits(record.time_ns)) {
    refuse(fmt::format("the row belongs more than {} rows earlier; sort the file by time",
                       ReorderWindow::rows));
  }
  window_.push(record);
}

// A line that was cut inside its last number still parses, but gives itself away.
bool TraceReader::looks_cut(const Row& row) const {
  const std::optional<Column> column = file_->open_column();
  if (!column) return false;
  if (column == Column::size) return whole_sectors_ == true && row.bytes % sector_bytes != 0;
  if (column == Column::device) return devices_.is_cut_name(row.device);
  return column == Column::time && row.time_ns < last_row_ns_ / 5;
}

std::int64_t TraceReader::tick_ns() const {
  const std::int64_t tick = input_.spread ? ticks_.tick_ns() : 0;
  return input_.max_gap ? std::min(tick, nanoseconds(*input_.max_gap)) : tick;
}

std::string TraceReader::tick_note() const {
  return fmt::format(
      "{}: the clock is coarse: it ticks every {}, and {:.1f} requests share a time on average. A "
      "replay spreads each tick's requests over it; `spread: false` lets them arrive at once",
      input_.paths.front().string(),
      format_nanoseconds(static_cast<std::uint64_t>(ticks_.tick_ns())),
      ticks_.requests_an_instant());
}

double TraceReader::period_ns() const {
  const auto span_ns = static_cast<double>(elapsed_ns_ - nanoseconds(input_.skip));
  return timed_ > 1 ? span_ns + span_ns / static_cast<double>(timed_ - 1) : span_ns;
}

std::vector<std::string> TraceReader::warnings() const {
  std::vector<std::string> warnings;
  zero_length_.report(warnings, "skipped", "row", "of zero length");
  untyped_.report(warnings, "skipped", "row", "without a type");
  cut_lines_.report(warnings, "skipped", "last line", "cut short");
  losses_.report(warnings, "found", "place", "where the tracer lost events");
  clock_.report(warnings);
  if (capped_gaps_ != 0) {
    warnings.push_back(fmt::format("{}: capped {} idle gap{} at {}", input_.paths.front().string(),
                                   capped_gaps_, capped_gaps_ == 1 ? "" : "s",
                                   format_time(*input_.max_gap)));
  }
  return warnings;
}

void TraceReader::refuse(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", file_->place(), cause));
}

void TraceReader::refuse_as_empty() const {
  const std::vector<Device>& all = devices();
  if (all.empty()) refuse("the trace is empty: it ends here without a request");
  const std::string name = input_.paths.front().string();
  if (std::none_of(all.begin(), all.end(), [](const Device& device) { return device.chosen; })) {
    throw InputError(fmt::format("{}: the trace has no device '{}'; it has {}", name, input_.device,
                                 list_names(all)));
  }
  throw InputError(fmt::format("{}: no request is left after skipping {}; the trace lasts {}", name,
                               format_time(input_.skip),
                               format_nanoseconds(static_cast<std::uint64_t>(elapsed_ns_))));
}

}  // namespace ssdvp::workload
