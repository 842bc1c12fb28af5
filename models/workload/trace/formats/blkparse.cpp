// blkparse's default output: device, CPU, sequence, time, process id, action, flags, and then
// "sector + sectors [process]". Each request appears once for every stage that it passes.
#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/block_events.h"
#include "ssdvp/models/workload/trace/fields.h"
#include "ssdvp/models/workload/trace/format.h"
#include "ssdvp/models/workload/trace/numbers.h"

namespace ssdvp::workload {
namespace {

enum Field : std::size_t {
  device_field,
  cpu_field,
  sequence_field,
  time_field,
  pid_field,
  action_field,
  flags_field,
  sector_field,
  plus_field,
  count_field
};

bool is_event(const Fields& fields) {
  return fields.size() > flags_field && is_device_number(fields[device_field]) &&
         looks_numeric(fields[cpu_field]) && looks_numeric(fields[time_field]) &&
         fields[action_field].size() <= 2 && !looks_numeric(fields[action_field]);
}

// blkparse counts from the first event that it meets. For an earlier one, from another CPU, it
// prints 2^64 ns less the difference, with the seconds cut to 32 bits or not.
std::uint64_t unwrapped_nanoseconds(std::string_view time) {
  constexpr std::uint64_t lead_ns = 86'400'000'000'000;  // keeps such times above zero
  constexpr std::uint64_t cut_ns = 0 - (std::uint64_t{4} << 32) * 1'000'000'000;
  const std::uint64_t printed = parse_nanoseconds(time, TimeUnit::s);
  const bool cut = printed < cut_ns && printed > cut_ns - lead_ns;
  return printed + lead_ns - (cut ? cut_ns : 0);
}

class BlkparseParser final : public RowParser {
 public:
  RowKind parse(const Line& line, Row& row) override {
    fields_.split(line.text, any_blanks);
    if (!is_event(fields_)) return skip_prose(line);
    among_events_ = true;
    const std::optional<BlockAction> action = block_action(fields_[action_field]);
    const bool has_range = fields_[plus_field] == "+";
    // A small m is a message.
    if (!action || (action > BlockAction::requeue && !has_range)) return RowKind::other;
    const bool may_be_request =
        action == BlockAction::dispatch || !events_.dispatches(fields_[device_field]);
    if (!may_be_request && action != BlockAction::complete && action != BlockAction::requeue) {
      return RowKind::other;
    }
    if (!line.terminated && line.text.find('[') == std::string_view::npos) {
      throw ShortRow("the event has no process name");
    }
    const RowKind kind = parse_block_request(
        fields_[flags_field], has_range ? fields_[sector_field] : "", fields_[count_field], row);
    if (may_be_request) row.time_ns = unwrapped_nanoseconds(fields_[time_field]);
    row.device = fields_[device_field];
    row.line = line.number;
    return events_.add(*action, kind, row);
  }

  RowKind drain(Row& row) override { return events_.drain(row); }

 private:
  // Text is in order above the events and in the summary below them, but not among them.
  RowKind skip_prose(const Line& line) {
    const std::string first = lower_case(fields_[0]);
    // A summary by process starts with "any name (pid)".
    const bool heading = strip(line.text).ends_with(')') && !is_device_number(first);
    if (heading || first.starts_with("cpu") || first == "total" || first == "input" ||
        first == "throughput" || fields_[1].starts_with('(')) {
      among_events_ = false;
    }
    if (first.starts_with('#') || (!among_events_ && !is_device_number(first))) {
      return RowKind::other;
    }
    throw ShortRow(
        fmt::format("{} is not an event in blkparse's default layout", excerpt(line.text)));
  }

  BlockEvents events_;
  Fields fields_;
  bool among_events_ = false;
};

class Blkparse final : public TraceFormat {
 public:
  Fit fit(Sample sample) const override {
    Fields fields;
    const auto events = std::ranges::count_if(sample, [&](const Line& line) {
      fields.split(line.text, any_blanks);
      return is_event(fields);
    });
    return {static_cast<std::size_t>(events), true};
  }

  std::unique_ptr<RowParser> open(Sample sample) const override {
    if (fit(sample).rows == 0) throw RowError("no line is an event in blkparse's default layout");
    return std::make_unique<BlkparseParser>();
  }
};

}  // namespace

NamedFormat blkparse_format() {
  return {"blkparse", "the text that blkparse prints", std::make_shared<Blkparse>()};
}

}  // namespace ssdvp::workload
