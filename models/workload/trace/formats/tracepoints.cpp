// The block layer's tracepoints, as `perf script`, ftrace and trace-cmd print them:
// "process ... time: [block:]block_rq_issue: 8,0 WS 4096 () sector + sectors [process]".
// ftrace's blk tracer has "time: 8,0 D WS sector + sectors [process]".
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/block_events.h"
#include "ssdvp/models/workload/trace/fields.h"
#include "ssdvp/models/workload/trace/format.h"
#include "ssdvp/models/workload/trace/numbers.h"

namespace ssdvp::workload {
namespace {

constexpr auto tracepoint_actions = std::to_array<std::pair<std::string_view, BlockAction>>(
    {{"block_rq_issue:", BlockAction::dispatch},
     {"block_rq_complete:", BlockAction::complete},
     {"block_bio_queue:", BlockAction::queue},
     {"block_rq_insert:", BlockAction::insert},
     {"block_bio_complete:", BlockAction::complete},
     {"block_rq_requeue:", BlockAction::requeue},
     {"block_bio_backmerge:", BlockAction::back_merge},
     {"block_bio_frontmerge:", BlockAction::front_merge}});

struct Tracepoint {
  std::string_view time;
  std::optional<BlockAction> action;
  std::string_view device;
  std::size_t flags_field = 0;
  bool of_perf = false;
};

// Nothing for a line that is no event of the block layer. A process's name may have blanks.
std::optional<Tracepoint> find_tracepoint(const Fields& fields) {
  const auto time = std::ranges::find_if(fields, [](std::string_view field) {
    return field.ends_with(':') && looks_numeric(field.substr(0, field.size() - 1));
  });
  if (time == fields.end() || fields[0].starts_with('#')) return std::nullopt;
  Tracepoint event;
  event.time = time->substr(0, time->size() - 1);
  auto at = static_cast<std::size_t>(time - fields.begin()) + 1;
  if (all_digits(fields[at])) ++at;  // perf's period
  event.flags_field = at + 2;
  if (is_device_number(fields[at])) {
    event.device = fields[at];
    if (fields[at + 1] != "m") event.action = block_action(fields[at + 1]);
    return event;
  }
  constexpr std::string_view system = "block:";
  std::string_view name = fields[at];
  event.of_perf = name.starts_with(system);
  if (event.of_perf) name.remove_prefix(system.size());
  if (!name.starts_with("block_")) return std::nullopt;
  event.device = fields[at + 1];
  for (const auto& [known, action] : tracepoint_actions) {
    if (name == known) event.action = action;
  }
  return event;
}

// Whether the line has "() sector + sectors", as only a block event does.
bool has_block_range(const Fields& fields) {
  for (std::size_t at = 2; at < fields.size(); ++at) {
    if (fields[at] == "+" && fields[at - 2] == "()") return !fields[0].starts_with('#');
  }
  return false;
}

class TracepointParser final : public RowParser {
 public:
  RowKind parse(const Line& line, Row& row) override {
    fields_.split(line.text, any_blanks);
    const std::optional<Tracepoint> event = find_tracepoint(fields_);
    if (!event) {
      if (has_block_range(fields_)) {
        throw RowError(fmt::format("{} lacks a time or an event's name", excerpt(line.text)));
      }
      return line.text.find("LOST") != std::string_view::npos ? RowKind::lost : RowKind::other;
    }
    if (!event->action) return RowKind::other;
    if (!is_device_number(event->device) || fields_.size() <= event->flags_field + 1 ||
        (!line.terminated && !strip(line.text).ends_with(']'))) {
      throw ShortRow(fmt::format("{} is not a whole block event", excerpt(line.text)));
    }
    if (all_digits(event->time)) {
      throw RowError("the time is a count; trace with a clock in seconds, such as local or mono");
    }
    std::size_t plus = event->flags_field + 2;
    while (plus < fields_.size() && fields_[plus] != "+") ++plus;
    const RowKind kind =
        parse_block_request(fields_[event->flags_field],
                            plus < fields_.size() ? fields_[plus - 1] : "", fields_[plus + 1], row);
    row.time_ns = parse_nanoseconds(event->time, TimeUnit::s);
    row.device = event->device;
    row.line = line.number;
    return events_.add(*event->action, kind, row);
  }

  RowKind drain(Row& row) override { return events_.drain(row); }

 private:
  Fields fields_;
  BlockEvents events_;
};

class Tracepoints final : public TraceFormat {
 public:
  explicit Tracepoints(bool of_perf) : of_perf_(of_perf) {}

  // Other events may fill the whole sample, so ftrace's own heading counts too.
  Fit fit(Sample sample) const override {
    Fields fields;
    const auto events = std::ranges::count_if(sample, [&](const Line& line) {
      fields.split(line.text, any_blanks);
      const std::optional<Tracepoint> event = find_tracepoint(fields);
      return event ? event->of_perf == of_perf_ : !of_perf_ && line.text.starts_with("# tracer:");
    });
    return {static_cast<std::size_t>(events), true};
  }

  std::unique_ptr<RowParser> open(Sample /*sample*/) const override {
    return std::make_unique<TracepointParser>();
  }

 private:
  bool of_perf_;
};

}  // namespace

NamedFormat perf_format() {
  return {"perf", "the block events that `perf script` prints",
          std::make_shared<Tracepoints>(true)};
}

NamedFormat ftrace_format() {
  return {"ftrace", "the block events that ftrace or trace-cmd prints",
          std::make_shared<Tracepoints>(false)};
}

}  // namespace ssdvp::workload
