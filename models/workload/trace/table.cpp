#include "ssdvp/models/workload/trace/table.h"

#include <algorithm>

#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/op_names.h"

namespace ssdvp::workload {
namespace {

// The comma comes first, since a space often follows one.
constexpr std::array likely_delimiters{',', ';', '\t', '|', any_blanks};

std::string_view without_comment_mark(std::string_view name) {
  return strip(name.substr(std::min(name.find_first_not_of("#%/;*-"), name.size())));
}

// Whether the lone mark that opens a header is the name of a column, as "#" is of a row's number.
bool mark_is_column(const Fields& header, Sample below, char delimiter) {
  std::vector<std::optional<std::uint64_t>> numbers;
  Fields row;
  for (const Line& line : below) {
    row.split(line.text, delimiter);
    if (std::count_if(row.begin(), row.end(), looks_numeric) < 2) continue;
    if (row.size() < header.size()) return false;
    numbers.push_back(parse_integer(row[0]));
    if (numbers.size() == 2) break;
  }
  const bool counts = numbers.size() == 2 && numbers[0].value_or(2) <= 1 &&
                      numbers[1] == numbers[0].value_or(0) + 1;
  return counts || (delimiter != any_blanks && delimiter != '\t');
}

// The places that `header` gives, if it has every name of the layout.
std::optional<Table> from_header(const Layout& layout, const Fields& header) {
  Table table;
  for (const ColumnRef& ref : layout.columns) {
    if (ref.name.empty()) {
      table.set_place(ref.column, ref.index.value_or(0));
      continue;
    }
    const auto found = std::find_if(header.begin(), header.end(), [&](std::string_view name) {
      return equals_ignoring_case(name, ref.name) ||
             equals_ignoring_case(without_comment_mark(name), ref.name);
    });
    if (found == header.end()) return std::nullopt;
    table.set_place(ref.column, static_cast<std::size_t>(found - header.begin()));
    table.named = true;
  }
  return table.named ? std::optional(table) : std::nullopt;
}

std::optional<Table> from_row(const Layout& layout, const Fields& fields) {
  Table table;
  for (const ColumnRef& ref : layout.columns) {
    if (!ref.index) return std::nullopt;
    table.set_place(ref.column, *ref.index);
  }
  return has_shape(layout, table, fields) ? std::optional(table) : std::nullopt;
}

// A damaged row must not pass for a title, and so go unreported.
bool looks_like_row(const Line& line, const Table& table) {
  Fields fields;
  fields.split(line.text, table.delimiter);
  const auto numbers =
      static_cast<std::size_t>(std::count_if(fields.begin(), fields.end(), looks_numeric));
  return numbers >= 2 && 2 * numbers >= fields.size() && !opens_comment(fields[0]);
}

// `found` is the line that showed the table: its header, or its first sound row.
std::size_t first_row(const Table& table, Sample sample, std::size_t found) {
  if (!table.named) {
    while (found > 0 && looks_like_row(sample[found - 1], table)) --found;
    return found;
  }
  // An excerpt may repeat the notice and the header of the file that it was cut from.
  for (std::size_t at = found + 1; at < sample.size() && !looks_like_row(sample[at], table); ++at) {
    if (sample[at].text == sample[found].text) found = at;
  }
  return found + 1;
}

}  // namespace

void Table::set_place(Column column, std::size_t index) {
  places[static_cast<std::size_t>(column)] = index;
  width = std::max(width, index + 1);
}

void split_header(Sample lines, char delimiter, Fields& header) {
  std::string_view text = strip(lines.front().text);
  header.split(text, delimiter);
  const bool lone_mark = !header[0].empty() && without_comment_mark(header[0]).empty();
  if (!lone_mark || mark_is_column(header, lines.subspan(1), delimiter)) return;
  text.remove_prefix(static_cast<std::size_t>(header[0].data() - text.data()) + header[0].size());
  if (text.starts_with(delimiter)) text.remove_prefix(1);
  header.split(text, delimiter);
}

std::optional<RowKind> parse_op(const Layout& layout, std::string_view text, Row& row) {
  if (layout.op_codes.empty()) return parse_op_name(text, row);
  row.fua = false;
  if (text.ends_with(".0")) text.remove_suffix(2);  // a column of codes that became floats
  for (const OpCode& code : layout.op_codes) {
    if (!equals_ignoring_case(text, code.text)) continue;
    if (!code.op) return RowKind::untyped;
    row.op = *code.op;
    return RowKind::request;
  }
  return is_no_op_name(text) ? std::optional(RowKind::untyped) : std::nullopt;
}

bool has_shape(const Layout& layout, const Table& table, const Fields& fields) {
  const auto numeric = [&](Column column) { return looks_numeric(fields[table.place(column)]); };
  // A device's number has no fraction, which tells it from a time in the same place.
  const std::string_view device = fields[table.place(Column::device)];
  const bool fractional_device = looks_numeric(device) && !device.ends_with(".0") &&
                                 device.find_first_of(".,") != std::string_view::npos;
  Row row;
  return !fractional_device && fields.size() >= table.width &&
         (table.named || fields.size() <= layout.max_fields) && numeric(Column::time) &&
         numeric(Column::offset) && numeric(Column::size) &&
         parse_op(layout, fields[table.place(Column::op)], row) == RowKind::request;
}

std::optional<Table> find_table(const Layout& layout, Sample sample) {
  Fields fields;
  for (std::size_t at = 0; at < sample.size(); ++at) {
    for (const char delimiter : likely_delimiters) {
      if (delimiter != any_blanks && sample[at].text.find(delimiter) == std::string_view::npos) {
        continue;
      }
      fields.split(sample[at].text, delimiter);
      std::optional<Table> table = from_header(layout, fields);
      if (table) {
        split_header(sample.subspan(at), delimiter, fields);
        table = from_header(layout, fields).value_or(*table);
      } else {
        table = from_row(layout, fields);
      }
      if (!table) continue;

      table->delimiter = delimiter;
      table->first_row = first_row(*table, sample, at);
      return table;
    }
  }
  return std::nullopt;
}

}  // namespace ssdvp::workload
