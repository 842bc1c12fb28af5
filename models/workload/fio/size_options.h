// `bs`, `bsrange` and `bssplit`, which fio keeps apart for each direction and then combines.
#pragma once

#include <optional>
#include <string_view>

#include "ssdvp/models/workload/synthetic/option_value.h"

namespace ssdvp::workload {

class SizeOptions {
 public:
  // Whether the option is one of the three. This and combined() throw OptionError.
  bool apply(std::string_view name, const OptionValue& value);

  [[nodiscard]] BlockSizes combined(Operation op) const;

 private:
  PerDirection<std::uint64_t> fixed_{{4 * KiB, 4 * KiB, 4 * KiB}};
  PerDirection<std::optional<BlockSizes>> bounds_;  // of the later of a range and a split
  PerDirection<std::optional<BlockSizes>> split_;
};

}  // namespace ssdvp::workload
