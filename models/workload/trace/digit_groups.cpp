#include "ssdvp/models/workload/trace/digit_groups.h"

#include <algorithm>
#include <array>
#include <set>

#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {
namespace {

constexpr std::size_t group_digits = 3;

// The mark that certainly starts the fraction of `time`, or 0.
char decimal_mark_of(std::string_view time) {
  const std::size_t last = time.find_last_of(".,");
  if (last == std::string_view::npos || !all_digits(time.substr(last + 1))) return 0;
  const std::string_view whole = time.substr(0, last);
  if (whole.find(time[last]) != std::string_view::npos) return 0;
  const bool could_be_group = time.size() - last - 1 == group_digits && all_digits(whole) &&
                              whole.size() <= group_digits && whole.front() != '0';
  return could_be_group ? '\0' : time[last];
}

}  // namespace

DigitGroups::DigitGroups(const Table& table, Sample sample) {
  std::set<char> marks;
  bool has_room = table.delimiter != any_blanks && table.delimiter != ',';
  Fields fields;
  for (const Line& line : sample.subspan(table.first_row)) {
    fields.split(line.text, table.delimiter);
    if (const char mark = decimal_mark_of(fields[table.place(Column::time)])) marks.insert(mark);
    has_room |= line.text.find('"') != std::string_view::npos;
  }
  if (marks.size() == 1 && (has_room || marks.contains(','))) decimal_mark_ = *marks.begin();
}

std::string_view DigitGroups::ungroup(std::string_view number) {
  const std::array<std::string_view, 6> marks{
      decimal_mark_ == ',' ? "." : ",", " ", "'", "\u00a0", "\u202f", "\u2019"};
  const auto digits = [](std::string_view text) {
    return static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  };
  const std::size_t leading = digits(number);
  if (leading == 0 || leading > group_digits || number.front() == '0') return number;
  plain_ = number.substr(0, leading);
  std::string_view rest = number.substr(leading);
  while (!rest.empty() && rest.front() != decimal_mark_) {
    const auto* mark =
        std::ranges::find_if(marks, [&](std::string_view each) { return rest.starts_with(each); });
    if (mark == marks.end() || digits(rest.substr(mark->size())) != group_digits) return number;
    plain_ += rest.substr(mark->size(), group_digits);
    rest.remove_prefix(mark->size() + group_digits);
  }
  return plain_ += rest;
}

}  // namespace ssdvp::workload
