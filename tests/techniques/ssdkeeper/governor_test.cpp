// When SSDKeeper follows its network's advice.

#include "ssdvp/sw/techniques/ssdkeeper/governor.h"

#include <gmock/gmock.h>

#include <vector>

namespace ssdvp::sw::ssdkeeper {
namespace {

constexpr Parameters usual{.margin = one, .max_old_reads = one / 4, .fall_back = 1};
constexpr Advice divide{5, one};

FlashActivity at(std::uint64_t latency_us, std::uint64_t old_reads = 0) {
  return {.operations = 100, .latency_us = 100 * latency_us, .reads = 100, .old_reads = old_reads};
}

TEST(Governor, AdviceMustLeadByTheMargin) {
  Governor governor(usual);
  EXPECT_EQ(governor.decide({5, one - 1}, at(100)), Reason::hysteresis);
  EXPECT_EQ(governor.strategy(), Strategies::shared);
  EXPECT_EQ(governor.decide({5, one}, at(100)), Reason::advised);
  EXPECT_EQ(governor.decide({Strategies::shared, one - 1}, at(90)), Reason::hysteresis);
  EXPECT_EQ(governor.strategy(), 5);
}

TEST(Governor, OldDataKeepsChannelsFromBeingDividedButNotFromBeingShared) {
  Governor governor(usual);
  EXPECT_EQ(governor.decide(divide, at(100, 26)), Reason::old_data);
  EXPECT_EQ(governor.decide(divide, at(100, 25)), Reason::advised);
  EXPECT_EQ(governor.decide({Strategies::shared, one}, at(90, 100)), Reason::advised);
  EXPECT_EQ(governor.strategy(), Strategies::shared);
}

TEST(Governor, ADivisionHasOneIntervalToSettleAndMustThenBeNoSlower) {
  Governor governor(usual);
  governor.decide(divide, at(100));
  EXPECT_EQ(governor.decide({6, one}, at(150)), Reason::advised);
  EXPECT_EQ(governor.decide({6, 0}, at(100)), Reason::advised);
  EXPECT_EQ(governor.decide({6, 0}, at(101)), Reason::slower);
  EXPECT_EQ(governor.strategy(), Strategies::shared);
}

TEST(Governor, TwiceTheLatencyEndsADivisionAtOnce) {
  Governor governor(usual);
  EXPECT_FALSE(governor.abandons(at(1000)));
  governor.decide(divide, at(100));
  EXPECT_FALSE(governor.abandons(at(200)));
  EXPECT_FALSE(governor.abandons({.operations = 3, .latency_us = 3000}));
  EXPECT_TRUE(governor.abandons(at(201)));
  EXPECT_EQ(governor.strategy(), Strategies::shared);
}

TEST(Governor, EachFailureDoublesTheRestUpToALimit) {
  Governor governor(usual);
  std::vector<int> rests;
  while (rests.size() < 8) {
    rests.push_back(0);
    while (governor.decide(divide, at(100)) == Reason::resting) ++rests.back();
    ASSERT_TRUE(governor.abandons(at(1000)));
  }
  EXPECT_THAT(rests, ::testing::ElementsAre(0, 2, 4, 8, 16, 32, 64, 64));
}

}  // namespace
}  // namespace ssdvp::sw::ssdkeeper
