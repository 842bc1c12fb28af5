#include "ssdvp/models/techniques/gray_box/demand_timeline.h"

#include <gtest/gtest.h>

namespace ssdvp::interference {
namespace {

constexpr DriveFacts four_page_cache{
    .page_bytes = 4096, .cache_pages = 4, .read_rate = 1000, .program_rate = 100};

Request on_page(Time arrival, std::uint64_t page, bool write) {
  return {arrival, {}, page * 4096, 4096, write};
}

TEST(DemandTimeline, CountsWhatEntersTheCacheAndTurnsDirty) {
  const std::vector requests{on_page(0ms, 0, false), on_page(0ms, 1, true), on_page(2ms, 1, true),
                             on_page(2ms, 0, true)};
  const DemandTimeline timeline = DemandTimeline::of(requests, four_page_cache);
  ASSERT_EQ(timeline.bins.size(), 3U);
  EXPECT_FLOAT_EQ(timeline.bins[0][DemandTimeline::inserted], 0.5F);
  EXPECT_FLOAT_EQ(timeline.bins[0][DemandTimeline::dirtied], 0.25F);
  EXPECT_FLOAT_EQ(timeline.bins[0][DemandTimeline::read_s], 0.001F);
  EXPECT_FLOAT_EQ(timeline.bins[2][DemandTimeline::inserted], 0);
  EXPECT_FLOAT_EQ(timeline.bins[2][DemandTimeline::dirtied], 0.25F);
  EXPECT_DOUBLE_EQ(timeline.cacheful_s, 0.04);
}

TEST(DemandTimeline, LosesAPageOnceACachefulHasFollowedIt) {
  std::vector<Request> requests;
  for (const std::uint64_t page : {0U, 1U, 2U, 3U, 4U, 4U, 0U}) {
    requests.push_back(on_page(0ms, page, false));
  }
  EXPECT_FLOAT_EQ(
      DemandTimeline::of(requests, four_page_cache).bins[0][DemandTimeline::read_misses], 6);
}

TEST(DemandTimeline, AddsOnTheCoarserStep) {
  DemandTimeline sum = DemandTimeline::of(std::vector{on_page(3ms, 0, false)}, four_page_cache);
  sum += DemandTimeline::of(std::vector{on_page(2ms, 0, false), on_page(200ms, 1, false)},
                            four_page_cache);
  EXPECT_EQ(sum.step, 2ms);
  ASSERT_EQ(sum.bins.size(), 101U);
  EXPECT_FLOAT_EQ(sum.bins[1][DemandTimeline::reads], 2);
  EXPECT_FLOAT_EQ(sum.bins[100][DemandTimeline::reads], 1);
}

}  // namespace
}  // namespace ssdvp::interference
