#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "ssdvp/models/base/random.h"
#include "ssdvp/sw/techniques/forecast/solver.h"

namespace ssdvp::sw::forecast {
namespace {

using ::testing::ElementsAre;

// The bins end at 100, 200, 400, 800, 1,600, 3,200 and 6,400 pages.
constexpr Bounds bounds{.cache = 6400, .floor = 0, .dirty = 4000};

struct Solution {
  Solution(const std::vector<Activity>& forecasts, const Bounds& within)
      : guarantees(forecasts.size()), shares(forecasts.size()), terms{guarantees, shares} {
    solve(forecasts, within, terms);
  }

  std::vector<std::uint32_t> guarantees;
  std::vector<std::uint32_t> shares;
  Terms terms;
};

Activity only(std::uint32_t index, std::uint32_t count) {
  Activity activity;
  activity.counts[index] = count;
  return activity;
}

TEST(ForecastSolver, ALoopGetsItsWholeLengthAndAScanOnlyTheFloor) {
  const Solution solution({only(Activity::reads + 4, 5000), only(Activity::reads + 7, 90'000)},
                          {6400, 50, 4000});
  EXPECT_THAT(solution.guarantees, ElementsAre(1600, 50));
  EXPECT_EQ(solution.terms.dirty_goal, 4000);
}

// 15% stays dirty, and 90% of the other 5,440 pages is 4,896.
TEST(ForecastSolver, TheGreaterGainAPageWinsAndCleaningMakesRoomForIt) {
  const Solution solution({only(Activity::reads + 5, 1000), only(Activity::reads + 5, 2000)},
                          bounds);
  EXPECT_THAT(solution.guarantees, ElementsAre(4896 - 3200, 3200));
  EXPECT_EQ(solution.terms.dirty_goal, 6400 - 4896);
}

TEST(ForecastSolver, AGainOfOnePercentEarnsNothing) {
  const Solution solution({only(Activity::reads + 3, 8), only(Activity::reads + 3, 9)}, bounds);
  EXPECT_THAT(solution.guarantees, ElementsAre(0, 800));
}

TEST(ForecastSolver, RewritesComeBeforeReadHits) {
  const Solution solution({only(Activity::writes + 5, 500), only(Activity::reads + 6, 9000)},
                          bounds);
  EXPECT_THAT(solution.shares, ElementsAre(3200, 0));
  EXPECT_THAT(solution.guarantees, ElementsAre(0, 2880));
}

TEST(ForecastSolver, BurstsAreMadeRoomForBelowTheLimit) {
  const Solution some({only(Activity::burst, 2000), only(Activity::burst, 1000)}, bounds);
  EXPECT_EQ(some.terms.dirty_limit, 5760);
  EXPECT_EQ(some.terms.dirty_goal, 5760 - 3000);
  const Solution huge({only(Activity::burst, ~0U), only(Activity::burst, ~0U)}, bounds);
  EXPECT_EQ(huge.terms.dirty_goal, 960);
}

TEST(ForecastSolver, NeverPromisesMoreThanTheCacheHas) {
  Random random(1);
  const auto any = [&] {
    return static_cast<std::uint32_t>(random.below(1ULL << random.below(28)));
  };
  for (int trial = 0; trial < 2000; ++trial) {
    std::vector<Activity> forecasts(random.between(1, 9));
    for (Activity& each : forecasts) std::ranges::generate(each.counts, any);
    const Bounds within{any(), any(), any()};
    const Solution solution(forecasts, within);
    ASSERT_LE(sum(solution.guarantees) + solution.terms.dirty_goal, within.cache);
    ASSERT_LE(sum(solution.shares), solution.terms.dirty_goal);
    ASSERT_LE(solution.terms.dirty_goal, std::min(solution.terms.dirty_limit, within.dirty));
  }
}

TEST(ForecastActivity, APeriodSumsItsSamplesAndKeepsTheLargestBurst) {
  Activity period;
  period.add({.requests = 5, .ghost_writes = {900, 0, 10, 0, 0, 0, 0, 20}});
  period.add({.requests = 2, .ghost_reads = {0, 7}, .ghost_writes = {0, 0, 4}});
  EXPECT_THAT(period.counts,
              ElementsAre(0, 7, 0, 0, 0, 0, 0, 0, 900, 0, 14, 0, 0, 0, 0, 20, 7, 30));

  Average average;
  average.add(period);
  average.add({});
  EXPECT_EQ(average.result().counts[Activity::writes], 450);
  EXPECT_EQ(average.result().counts[Activity::burst], 30);
}

TEST(ForecastActivity, FeaturesAreLogarithmsThatCanBeUndone) {
  for (std::uint32_t count = 0; count < 2'000'000; count = 3 * count + 7) {
    const Features features = features_of(only(0, count), 32'768);
    EXPECT_NEAR(static_cast<double>(features[0]) / one, std::log2(1 + count / 32.0) / 16, 1e-4);
    EXPECT_NEAR(activity_of(features, 32'768).counts[0], count, 1 + 0.005 * count);
  }
}

}  // namespace
}  // namespace ssdvp::sw::forecast
