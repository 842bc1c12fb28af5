// Marks between the thousands of a number. "1.024" can be read only where the file's times show
// which mark starts a fraction.
#pragma once

#include <string>
#include <string_view>

#include "ssdvp/models/workload/trace/table.h"

namespace ssdvp::workload {

class DigitGroups {
 public:
  DigitGroups(const Table& table, Sample sample);

  // Whether the file shows its decimal mark, and may have groups.
  [[nodiscard]] bool known() const { return decimal_mark_ != 0; }

  // `number` without its groups, or as it is if they are not sound. Valid until the next call.
  std::string_view plain(std::string_view number) { return known() ? ungroup(number) : number; }

 private:
  std::string_view ungroup(std::string_view number);

  char decimal_mark_ = 0;
  std::string plain_;
};

}  // namespace ssdvp::workload
