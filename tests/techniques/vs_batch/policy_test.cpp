// VS-Batch: its graph, its lists, its batches and its time, and the paper's count of thrashing.

#include <gmock/gmock.h>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/techniques/vs_batch/visibility_graph.h"
#include "ssdvp/tests/models/cache/policy_bench.h"

namespace ssdvp::cache {
namespace {

using testing::ElementsAre;
using Edges = std::map<std::uint32_t, int>;

// Equation 1 for every pair and every node between them, multiplied out to stay in integers.
Edges brute_force_edges(const std::vector<std::uint32_t>& y, std::int64_t node) {
  Edges edges;
  for (std::int64_t other = 0; other < std::ssize(y); ++other) {
    const auto [a, b] = std::minmax(node, other);
    bool visible = a != b && b - a <= 64;
    for (std::int64_t c = a + 1; visible && c < b; ++c) {
      visible = y[c] * (b - a) < y[b] * (b - a) + (std::int64_t{y[a]} - y[b]) * (b - c);
    }
    const int edge = (b - a == 1 ? 0b10 : 0) | (y[other] > y[node] ? 0b01 : 0);
    if (visible && edge != 0) edges[static_cast<std::uint32_t>(other)] = edge;
  }
  return edges;
}

TEST(VisibilityGraph, HasTheEdgesOfEquationOne) {
  VisibilityGraph graph;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    // Few peaks give long sight lines, and few heights give ties.
    const double peaks = seed % 2 == 0 ? 0.03 : 1;
    const std::uint64_t tallest = seed % 3 == 0 ? 3 : 1U << 29;
    std::vector<std::uint32_t> heights(random.between(1, 200), 1);
    for (std::uint32_t& height : heights) {
      if (random.chance(peaks)) height += static_cast<std::uint32_t>(random.below(tallest));
    }
    graph.build(heights);
    for (std::uint32_t node = 0; node < heights.size(); ++node) {
      Edges edges;
      graph.for_each_edge(node, [&](std::uint32_t other, int edge) { edges[other] = edge; });
      ASSERT_EQ(edges, brute_force_edges(heights, node)) << "seed " << seed << ", node " << node;
    }
  }
}

// Pages 0 to 7 are cached, and page 6 has been used three times. The graph is built at the ninth
// write, which is the first to exceed the cache's size.
void fill(PolicyBench& bench, bool build) {
  bench.write_all({0, 1, 2, 3, 4, 5, 6, 7});
  bench.read_all({6});
  build ? bench.write_all({6}) : bench.read_all({6});
}

TEST(VsBatch, AHitTakesItsNeighboursAndTheHigherPagesThatItSeesAlong) {
  PolicyBench bench("vs-batch", 8);
  fill(bench, true);
  bench.read_all({2});
  // Eviction list, then Adjacent list, then Hit list. Page 6 is seen, but is never moved down.
  EXPECT_THAT(bench.eviction_order(), ElementsAre(0, 4, 5, 7, 1, 3, 6, 2));
}

TEST(VsBatch, ThereIsNoGraphUntilACachesWorthHasBeenWritten) {
  PolicyBench bench("vs-batch", 8);
  fill(bench, false);
  bench.read_all({2});
  EXPECT_THAT(bench.eviction_order(), ElementsAre(0, 1, 3, 4, 5, 7, 6, 2));
}

TEST(VsBatch, ListsMoveDownWholeAndAVisibleHigherPageClimbsBack) {
  const auto order_after = [](const Pages& more) {
    PolicyBench bench("vs-batch", 4);
    bench.write_all({0, 1, 2, 3, 0});
    // The hit empties the Eviction list, so the first miss moves pages 0 and 2 down to the Hot
    // list. New pages join them there.
    bench.read_all({2, 100, 102});
    bench.read_all(more);
    return bench.eviction_order();
  };
  EXPECT_THAT(order_after({}), ElementsAre(0, 2, 100, 102));
  EXPECT_THAT(order_after({2}), ElementsAre(100, 102, 0, 2));
}

Pages batch(const std::string& parameters, const std::set<Lpn>& busy = {}) {
  PolicyBench bench("vs-batch, vs-batch: " + parameters, 8);
  bench.busy_pages = busy;
  bench.write_all({0, 2, 4, 6, 1, 3, 5, 7});
  bench.write(8);
  return bench.pending_pages();
}

TEST(VsBatch, ADirtyVictimLeavesInABatchSpreadOverIdleChannels) {
  EXPECT_THAT(batch("{batch: 0}"), ElementsAre(0));
  EXPECT_THAT(batch("{batch: 1}"), ElementsAre(0, 1));
  EXPECT_THAT(batch("{batch: 2}"), ElementsAre(0, 2, 1, 3));
  EXPECT_THAT(batch("{batch: 2}", {2, 3}), ElementsAre(0, 4, 1, 5));
  EXPECT_THAT(batch("{batch: 2, lookahead: 4}"), ElementsAre(0, 2, 1));
}

TEST(VsBatch, ListMovesAndTheGraphTakeControllerTime) {
  PolicyBench bench("vs-batch, vs-batch: {list_time: 1us, edge_time: 1ns}", 8);
  fill(bench, true);
  EXPECT_EQ(bench.spent, 10us + 8 * 128 * 1ns);
  bench.spent = {};
  bench.read_all({2});
  EXPECT_EQ(bench.spent, 3us);
}

Thrashing::Events thrashing_of(const Pages& pages) {
  PolicyBench bench("lru, count_thrashing: true", 2);
  bench.read_all(pages);
  return bench.cache.thrashing()->events();
}

TEST(Thrashing, CountsAPageThatComesBackWhileOneNearItStayed) {
  EXPECT_EQ(thrashing_of({1, 2, 200, 2, 1}).neighbouring, 1);
  EXPECT_EQ(thrashing_of({1, 2, 200, 201, 2, 1}).total(), 0);  // the neighbour left too
  EXPECT_EQ(thrashing_of({1, 65, 200, 65, 1}).total(), 0);     // nearby, but seldom used
  EXPECT_EQ(thrashing_of({1, 1, 1, 65, 200, 65, 1}).frequent, 1);
  EXPECT_EQ(thrashing_of({1, 1, 1, 66, 200, 66, 1}).total(), 0);
}

}  // namespace
}  // namespace ssdvp::cache
