#include "ssdvp/models/workload/trace/header.h"

#include <algorithm>
#include <initializer_list>

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {
namespace {

// Whether a name such as "time_us" or "Offset (sectors)" has one of the words.
bool mentions(std::string_view name, std::initializer_list<std::string_view> words) {
  const std::string lower = lower_case(name);
  const std::vector<std::string_view> parts = split(lower, " _-./()[]");
  return std::ranges::find_first_of(parts, words) != parts.end();
}

std::optional<TimeUnit> stated_time_unit(std::string_view name) {
  if (mentions(name, {"100", "100ns"})) return TimeUnit::hundred_ns;
  if (mentions(name, {"ns", "nsec", "nanoseconds"})) return TimeUnit::ns;
  if (mentions(name, {"us", "µs", "usec", "microseconds"})) return TimeUnit::us;
  if (mentions(name, {"ms", "msec", "milliseconds"})) return TimeUnit::ms;
  if (mentions(name, {"s", "sec", "secs", "seconds"})) return TimeUnit::s;
  return std::nullopt;
}

bool states_another_unit(std::string_view name, std::uint64_t unit_bytes) {
  if (mentions(name, {"byte", "bytes"})) return unit_bytes != 1;
  if (mentions(name, {"sector", "sectors", "lba", "lbn"})) return unit_bytes == 1;
  return mentions(name, {"kb", "kib", "page", "pages"});
}

}  // namespace

bool header_contradicts(const Layout& layout, const Table& table, Sample sample) {
  if (table.named || table.first_row == 0) return false;
  Fields header;
  split_header(sample.subspan(table.first_row - 1), table.delimiter, header);
  if (header.size() < table.width) return false;  // a title
  const auto name = [&](Column column) { return header[table.place(column)]; };

  const std::string offset = lower_case(name(Column::offset));
  const bool swapped =
      offset.find("size") != std::string::npos || offset.find("len") != std::string::npos;
  return swapped ||
         stated_time_unit(name(Column::time)).value_or(layout.time_unit) != layout.time_unit ||
         states_another_unit(offset, layout.offset_unit) ||
         states_another_unit(name(Column::size), layout.size_unit);
}

}  // namespace ssdvp::workload
