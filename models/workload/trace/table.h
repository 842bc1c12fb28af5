// Where a layout's rows stand in one file.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "ssdvp/models/workload/trace/fields.h"
#include "ssdvp/models/workload/trace/layout.h"

namespace ssdvp::workload {

struct Table {
  static constexpr std::size_t absent = SIZE_MAX;

  char delimiter = ',';
  std::array<std::size_t, 6> places{absent, absent, absent, absent, absent, absent};
  std::size_t first_row = 0;  // index in the sample
  std::size_t width = 0;      // fields up to the last one that is used
  bool named = false;         // the places come from a header

  std::size_t place(Column column) const { return places[static_cast<std::size_t>(column)]; }
  void set_place(Column column, std::size_t index);
};

// Whether a line with this first field is a comment, and not a row with a spreadsheet's #REF!.
inline bool opens_comment(std::string_view field) {
  if (!field.starts_with('#')) return false;
  const bool capitals =
      field.find_first_not_of("#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?") == std::string_view::npos;
  return !capitals || !(field.ends_with('!') || field.ends_with('?') || field == "#N/A");
}

std::optional<Table> find_table(const Layout& layout, Sample sample);

// Splits the first of `lines`, leaving out a comment mark that stands before the names.
void split_header(Sample lines, char delimiter, Fields& header);

// Whether `fields` have numbers and an op where the table has them. The numbers may be damaged.
bool has_shape(const Layout& layout, const Table& table, const Fields& fields);

// Sets the op of `row`. Gives nothing for text that the layout does not know.
std::optional<RowKind> parse_op(const Layout& layout, std::string_view text, Row& row);

}  // namespace ssdvp::workload
