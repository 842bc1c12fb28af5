#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "ssdvp/models/base/random.h"
#include "ssdvp/sw/alloc/split.h"
#include "ssdvp/sw/techniques/icache/algorithm1.h"
#include "ssdvp/sw/techniques/icache/features.h"
#include "ssdvp/sw/techniques/mlcache/features.h"

namespace ssdvp::sw {
namespace {

using ::testing::ElementsAre;
using Pages = std::vector<std::uint32_t>;

double real(Fixed value) { return static_cast<double>(value) / one; }

TEST(Algorithm1, GivesEachItsOapIfAllFit) {
  Pages pages(2, 7);
  EXPECT_EQ(algorithm1(Pages{100, 200}, Pages{300, 700}, 1000, pages), Regime::abundant);
  EXPECT_THAT(pages, ElementsAre(300, 700));
}

TEST(Algorithm1, GivesEachItsMbpAndTheRestByOapIfOnlyThoseFit) {
  Pages pages(2, 7);
  EXPECT_EQ(algorithm1(Pages{100, 500}, Pages{300, 900}, 1000, pages), Regime::strained);
  EXPECT_THAT(pages, ElementsAre(100 + 400 / 4, 500 + 400 * 3 / 4));
  EXPECT_EQ(algorithm1(Pages{500, 500}, Pages{500, 900}, 1000, pages), Regime::strained);
}

TEST(Algorithm1, DividesByMbpIfNotEvenThoseFit) {
  Pages pages(2, 7);
  EXPECT_EQ(algorithm1(Pages{600, 900}, Pages{1000, 1000}, 1000, pages), Regime::constrained);
  EXPECT_THAT(pages, ElementsAre(400, 600));
}

TEST(Floor, ComesFromUnusedPagesFirstAndThenFromThoseAboveIt) {
  Pages pages{0, 300};
  raise_to_floor(100, 1000, pages);
  EXPECT_THAT(pages, ElementsAre(100, 300));
  pages = {0, 300, 700};
  raise_to_floor(100, 1000, pages);
  EXPECT_THAT(pages, ElementsAre(100, 100 + 700 / 4, 100 + 700 * 3 / 4));
  pages = {0, 1000};
  raise_to_floor(900, 1000, pages);
  EXPECT_THAT(pages, ElementsAre(500, 500));
}

TEST(Split, LosesNoPageWhateverTheWeights) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const auto total = static_cast<std::uint32_t>(random.below(1U << 30));
    Pages weights(random.between(1, 256));
    for (auto& weight : weights) weight = static_cast<std::uint32_t>(random.next() >> (trial % 64));
    Pages pages(weights.size());
    add_in_proportion(total, weights, pages);
    EXPECT_EQ(sum(pages), total);
    raise_to_floor(total / 50, total, pages);
    EXPECT_EQ(sum(pages), total);
  }
  Pages pages(2);
  add_in_proportion(10, Pages{0, 0}, pages);
  EXPECT_THAT(pages, ElementsAre(5, 5));
}

TEST(Features, FollowThePapersDefinitions) {
  const Sample sample{
      .requests = 500, .writes = 100, .sectors = 8000, .tracked = 500, .unique = 375};
  const icache::Features features = icache::features_of(sample, 500'000);
  EXPECT_NEAR(real(features[0]), std::log2(1 + 1000) / 20, 1e-4);
  EXPECT_NEAR(real(features[1]), 0.2, 1e-4);
  EXPECT_NEAR(real(features[2]), std::log2(1 + 16) / 12, 1e-4);
  EXPECT_NEAR(real(features[3]), 1 - std::log2(1 + 255 * 0.25) / 8, 1e-4);
}

TEST(Features, StayFromZeroToOneAtTheExtremes) {
  EXPECT_THAT(icache::features_of({}, 1'000'000), ElementsAre(0, 0, 0, 0));
  EXPECT_EQ(icache::features_of({.requests = ~0U}, 1000)[0], one);
  EXPECT_EQ(icache::features_of({.requests = 1, .sectors = ~0U}, 1000)[2], one);
}

TEST(Steps, AreTheNearestAndNeverZero) {
  EXPECT_EQ(icache::step_of(one * 34 / 100, 10), 3);
  EXPECT_EQ(icache::step_of(one * 36 / 100, 10), 4);
  EXPECT_EQ(icache::step_of(-one, 10), 1);
  EXPECT_EQ(icache::step_of(3 * one, 20), 20);
}

TEST(MlCacheFeatures, SetATenantsReuseBesideTheOthers) {
  std::vector<ReuseHistogram> histograms(2);
  histograms[0][2] = 30;
  histograms[1][4] = 10;
  histograms[1].back() = 40;
  mlcache::Features expected{};
  expected[2] = one * 3 / 4;
  expected[reuse_bins + 4] = one / 4;
  expected[2 * reuse_bins - 1] = one / 2;
  expected.back() = one / 2;
  EXPECT_EQ(mlcache::features_of(histograms, 0), expected);
}

}  // namespace
}  // namespace ssdvp::sw
