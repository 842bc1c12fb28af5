#include "ssdvp/models/workload/trace/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/digit_groups.h"
#include "ssdvp/models/workload/trace/header.h"

namespace ssdvp::workload {
namespace {

constexpr std::array<std::string_view, 6> column_names{"time", "op",     "offset",
                                                       "size", "device", "host"};

class DelimitedParser final : public RowParser {
 public:
  DelimitedParser(Layout layout, const Table& table, Sample sample)
      : layout_(std::move(layout)), table_(table), groups_(table, sample) {
    if (table.first_row > 0) {
      header_ = sample[table.first_row - 1].text;
      preamble_lines_ = sample[table.first_row - 1].number;
    }
  }

  RowKind parse(const Line& line, Row& row) override {
    if (line.number <= preamble_lines_) return RowKind::other;
    fields_.split(line.text, table_.delimiter);
    // Files joined with `cat` repeat their header.
    if (fields_.empty() || opens_comment(fields_[0]) || line.text == header_) {
      return RowKind::other;
    }
    const std::optional<RowKind> kind = parse_op(layout_, field(Column::op), row);
    if (!line.terminated && fields_.size() < usual_fields_ && fields_.size() <= table_.width) {
      throw ShortRow("the line has fewer columns than the one before it");
    }
    usual_fields_ = fields_.size();
    if (fields_.size() < table_.width && !lacks_only_its_op(line)) {
      throw ShortRow(fmt::format("{} has {} of the {} columns that a row needs", excerpt(line.text),
                                 fields_.size(), table_.width));
    }
    if (!kind) refuse_op();
    if (kind != RowKind::request) return *kind;

    const std::string_view time = number(Column::time);
    if (!groups_.known() && table_.delimiter == ',' &&
        line.text.find('"') != std::string_view::npos && time.find(',') != std::string_view::npos) {
      throw RowError(
          fmt::format("the comma in the time {} could mark thousands or a fraction; "
                      "save the file with plain numbers",
                      excerpt(time)));
    }
    row.time_ns = parse_nanoseconds(time, layout_.time_unit);
    if (row.op != Operation::flush) {
      row.offset = parse_bytes(number(Column::offset), layout_.offset_unit, "offset");
      row.bytes = parse_bytes(number(Column::size), layout_.size_unit, "size");
    }
    row.host = field(Column::host);
    row.device = field(Column::device);
    return RowKind::request;
  }

  std::optional<Column> last_column() const override {
    for (const ColumnRef& ref : layout_.columns) {
      if (table_.place(ref.column) + 1 == fields_.size()) return ref.column;
    }
    return std::nullopt;
  }

 private:
  std::string_view field(Column column) const { return fields_[table_.place(column)]; }
  std::string_view number(Column column) { return groups_.plain(field(column)); }

  bool lacks_only_its_op(const Line& line) const {
    return table_.place(Column::op) + 1 == table_.width && fields_.size() + 1 == table_.width &&
           table_.delimiter != any_blanks && line.text.ends_with(table_.delimiter);
  }

  [[noreturn]] void refuse_op() const {
    std::vector<std::string_view> known{"read", "write", "R", "W", "trim", "flush"};
    if (!layout_.op_codes.empty()) known.clear();
    for (const OpCode& code : layout_.op_codes) known.emplace_back(code.text);
    const std::string message =
        fmt::format("the op {} is none of {}", excerpt(field(Column::op)), fmt::join(known, ", "));
    if (last_column() == Column::op) throw ShortRow(message);
    throw RowError(message);
  }

  Layout layout_;
  Table table_;
  DigitGroups groups_;
  std::string header_;
  std::uint64_t preamble_lines_ = 0;
  std::size_t usual_fields_ = 0;
  Fields fields_;
};

// "0.0" is how a data frame writes a whole number. A time that a spreadsheet rounded is for the
// parser to report, and no evidence against a format.
bool has_fraction(std::string_view time) {
  const std::size_t exponent = time.find_first_of("eE");
  if (exponent != std::string_view::npos) return time.substr(exponent + 1).starts_with('-');
  return time.find_first_of(".,") != std::string_view::npos && !time.ends_with(".0");
}

}  // namespace

DelimitedFormat::DelimitedFormat(Layout layout) : layout_(std::move(layout)) {}

Fit DelimitedFormat::fit(Sample sample) const {
  const std::optional<Table> table = find_table(layout_, sample);
  if (!table || header_contradicts(layout_, *table, sample)) return {};
  Fit fit{.named = table->named};
  ClockEvidence clock{.delimiter = table->delimiter, .header = table->named};
  Fields fields;
  for (const Line& line : sample.subspan(table->first_row)) {
    fields.split(line.text, table->delimiter);
    if (!has_shape(layout_, *table, fields)) continue;
    clock.fields = fields.size();
    const std::string_view time = fields[table->place(Column::time)];
    if (fit.rows++ == 0) std::from_chars(time.data(), time.data() + time.size(), clock.first);
    clock.fraction |= has_fraction(time);
  }
  fit.certain = layout_.proves_unit != nullptr && layout_.proves_unit(clock);
  return fit;
}

std::unique_ptr<RowParser> DelimitedFormat::open(Sample sample) const {
  if (const std::optional<Table> table = find_table(layout_, sample)) {
    return std::make_unique<DelimitedParser>(layout_, *table, sample);
  }
  std::vector<std::string> wanted;
  for (const ColumnRef& ref : layout_.columns) {
    const std::string_view name = column_names[static_cast<std::size_t>(ref.column)];
    wanted.push_back(ref.index ? fmt::format("the {} in column {}", name, *ref.index + 1)
                               : fmt::format("the {} under {}", name, excerpt(ref.name)));
  }
  throw RowError(fmt::format("no line has {}", fmt::join(wanted, ", ")));
}

}  // namespace ssdvp::workload
