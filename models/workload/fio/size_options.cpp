#include "ssdvp/models/workload/fio/size_options.h"

#include <algorithm>

#include "ssdvp/models/workload/synthetic/option_shapes.h"

namespace ssdvp::workload {

bool SizeOptions::apply(std::string_view name, const OptionValue& value) {
  if (name == "bs") {
    value.per_direction(fixed_, [](const OptionValue& part) { return part.block_size(); });
  } else if (name == "bsrange") {
    value.per_direction(bounds_, parse_size_range);
  } else if (name == "bssplit") {
    value.per_direction(bounds_, parse_size_split);
    value.per_direction(split_, parse_size_split);
  } else {
    return false;
  }
  return true;
}

// fio rounds each size that it draws down to a multiple of the least, and cuts it at the most.
BlockSizes SizeOptions::combined(Operation op) const {
  const BlockSizes bounds = bounds_[op].value_or(BlockSizes{fixed_[op], fixed_[op]});
  BlockSizes sizes{bounds.min, bounds.max};
  if (sizes.min == sizes.max) return sizes;
  const std::optional<BlockSizes>& split = split_[op];
  sizes.tops_at_max = !split && sizes.max % sizes.min != 0;
  if (!split) return sizes;
  for (const auto [bytes, share] : split->split) {
    if (bytes < sizes.min) throw OptionError("a size of bssplit is below the later bsrange");
    sizes.split.push_back({std::min(bytes - bytes % sizes.min, sizes.max), share});
  }
  return sizes;
}

}  // namespace ssdvp::workload
