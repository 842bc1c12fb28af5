#include "ssdvp/models/techniques/gray_box/features.h"

#include <gtest/gtest.h>

#include <vector>

#include "ssdvp/models/techniques/gray_box/profile.h"

namespace ssdvp::interference {
namespace {

constexpr std::uint32_t page = 8 * KiB;

TEST(Features, AreKeptApartByDirectionAndAlignmentOfSize) {
  const std::vector<Request> requests{{0ms, 1us, 0, 8 * KiB, false},
                                      {1ms, 1us, 8 * KiB, 24 * KiB, false},
                                      {2ms, 1us, 32 * KiB, 4 * KiB, false},
                                      {3ms, 1us, 512, 8 * KiB, true},
                                      {4ms, 1us, 1 * MiB, 8 * KiB, false}};
  const Features features = extract_features(requests, 2s, page);

  EXPECT_DOUBLE_EQ(features.reads.aligned.rate, 1.5);
  EXPECT_DOUBLE_EQ(features.reads.aligned.mean_size, 40.0 * 1024 / 3);
  EXPECT_DOUBLE_EQ(features.reads.aligned.bandwidth, 20 * 1024);
  EXPECT_DOUBLE_EQ(features.reads.unaligned.mean_size, 4 * 1024);
  EXPECT_DOUBLE_EQ(features.reads.aligned.unaligned_offsets, 0);
  EXPECT_DOUBLE_EQ(features.writes.aligned.unaligned_offsets, 1);
  EXPECT_DOUBLE_EQ(features.writes.unaligned.rate, 0);
  EXPECT_DOUBLE_EQ(features.reads.randomness, 0.5);  // the first and the last of four
}

TEST(Features, DeviationTellsABurstFromASteadyStream) {
  std::vector<Request> steady;
  std::vector<Request> burst;
  for (int i = 0; i < 1000; ++i) {
    steady.push_back({i * 1ms, 1us, 0, page, true});
    burst.push_back({i * 500us, 1us, 0, page, true});
  }
  EXPECT_NEAR(extract_features(steady, 1s, page).writes.aligned.rate_deviation, 0, 1e-6);
  // 2000 a second for half of the time, and none for the rest.
  const Traffic traffic = extract_features(burst, 1s, page).writes.aligned;
  EXPECT_DOUBLE_EQ(traffic.rate, 1000);
  EXPECT_NEAR(traffic.rate_deviation, 1000, 1e-6);
  EXPECT_NEAR(traffic.bandwidth_deviation, 1000.0 * page, 1e-3);
}

TEST(Features, DepthCountsTheRequestsInFlight) {
  std::vector<Request> requests;
  requests.reserve(1000);
  for (int i = 0; i < 1000; ++i) requests.push_back({i * 1ms, 4ms, 0, page, false});
  EXPECT_DOUBLE_EQ(extract_features(requests, 1s, page).depth, (1 + 2 + 3 + 4 * 997) / 1000.0);
}

TEST(Aggregation, FollowsEquationsThreeToSix) {
  Profile one;
  one.features.writes = {.aligned = {8192, 300, 3, 100, 5, 1}, .unaligned = {}, .randomness = 1};
  one.features.depth = 2;
  Profile other;
  other.features.writes = {
      .aligned = {16384, 100, 4, 50, 12, 0}, .unaligned = {512, 200, 0, 0, 0, 0}, .randomness = 0};
  other.features.depth = 8;
  Neighbours both;
  both.add(one);
  both.add(other);

  const Traffic& sum = both.features.writes.aligned;
  EXPECT_DOUBLE_EQ(sum.mean_size, (8192 * 300 + 16384 * 100) / 400.0);
  EXPECT_DOUBLE_EQ(sum.rate, 400);
  EXPECT_DOUBLE_EQ(sum.bandwidth, 150);
  EXPECT_DOUBLE_EQ(sum.rate_deviation, 5);
  EXPECT_DOUBLE_EQ(sum.bandwidth_deviation, 13);
  EXPECT_DOUBLE_EQ(sum.unaligned_offsets, 0.75);
  EXPECT_DOUBLE_EQ(both.features.writes.randomness, 0.5);
  EXPECT_DOUBLE_EQ(both.features.depth, 10);
  EXPECT_DOUBLE_EQ(both.mean_depth, 5);
}

}  // namespace
}  // namespace ssdvp::interference
