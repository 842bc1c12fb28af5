#include "ssdvp/models/techniques/vs_batch/visibility_graph.h"

namespace ssdvp::cache {

void VisibilityGraph::build(std::span<const std::uint32_t> heights) {
  rows_.assign(heights.size(), {});
  next_higher_.resize(heights.size());
  build_side(heights, left);
  build_side(heights, right);
}

// By equation 1, b is visible from a if the slope to b is steeper than the slope to every node
// between. If b is higher than a, it is then higher than all of those too. So only the chain of
// ever higher nodes needs a test, and nothing off the chain can block one that is on it.
void VisibilityGraph::build_side(std::span<const std::uint32_t> heights, Side side) {
  const auto count = static_cast<std::uint32_t>(heights.size());
  // Positions count so that `side` lies toward larger ones.
  const auto node = [&](std::uint32_t at) { return side == right ? at : count - 1 - at; };
  const auto height = [&](std::uint32_t at) { return std::uint64_t{heights[node(at)]}; };

  for (std::uint32_t a = count; a-- > 0;) {
    std::uint32_t b = a + 1;
    while (b < count && height(b) <= height(a)) b = next_higher_[b];
    next_higher_[a] = b;

    HalfRow& row = rows_[node(a)][side];
    row.adjacent = a + 1 < count ? 1 : 0;
    std::uint64_t rise = 0;  // over `run`, the steepest slope so far
    std::uint64_t run = 1;
    for (; b < count && b - a <= reach; b = next_higher_[b]) {
      if ((height(b) - height(a)) * run <= rise * (b - a)) continue;
      rise = height(b) - height(a);
      run = b - a;
      row.higher |= std::uint64_t{1} << (run - 1);
    }
  }
}

}  // namespace ssdvp::cache
