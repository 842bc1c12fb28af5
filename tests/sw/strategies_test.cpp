// The channel strategies against the paper's lists and against counting, and the network's inputs.

#include "ssdvp/sw/channels/strategies.h"

#include <gmock/gmock.h>

#include <bit>
#include <set>
#include <vector>

#include "ssdvp/sw/techniques/ssdkeeper/features.h"

namespace ssdvp::sw {
namespace {

using ::testing::ElementsAre;
using Kind = Strategy::Kind;
using enum Character;

std::vector<ChannelMask> masks(const Strategy& strategy, const std::vector<Character>& tenants,
                               std::uint32_t channels = 8) {
  std::vector<ChannelMask> all;
  for (std::uint32_t tenant = 0; tenant < tenants.size(); ++tenant) {
    all.push_back(strategy.channels_of(tenant, tenants, channels));
  }
  return all;
}

TEST(Strategies, TwoTenantsHaveThePapersEight) {
  const Strategies strategies(8, 2);
  ASSERT_EQ(strategies.count(), 8);
  EXPECT_EQ(strategies[0].kind, Kind::shared);
  EXPECT_EQ(strategies[1], (Strategy{Kind::by_tenant, {4, 4}}));
  std::uint32_t index = 2;
  for (const std::uint32_t writers : {7U, 6U, 5U, 3U, 2U, 1U}) {
    EXPECT_EQ(strategies[index++], Strategy::writers_and_readers(writers, 8 - writers));
  }
}

TEST(Strategies, FourTenantsHaveThoseAndTheOther34Divisions) {
  const Strategies strategies(8, 4);
  ASSERT_EQ(strategies.count(), 42);
  EXPECT_EQ(strategies[1], (Strategy{Kind::by_tenant, {2, 2, 2, 2}}));
  for (std::uint32_t i = 2; i < 8; ++i) EXPECT_EQ(strategies[i], Strategies(8, 2)[i]);
  std::uint32_t index = 8;
  for (std::uint8_t a = 1; a <= 5; ++a) {
    for (std::uint8_t b = 1; a + b <= 6; ++b) {
      for (std::uint8_t c = 1; a + b + c <= 7; ++c) {
        if (a == 2 && b == 2 && c == 2) continue;
        const auto d = static_cast<std::uint8_t>(8 - a - b - c);
        EXPECT_EQ(strategies[index++], (Strategy{Kind::by_tenant, {a, b, c, d}}));
      }
    }
  }
  EXPECT_EQ(index, 42);
}

TEST(Strategies, OtherDrivesHaveAsManyAsCountingGives) {
  EXPECT_EQ(Strategies(8, 3).count(), 1 + 6 + 21);    // 7 choose 2, with Isolated among them
  EXPECT_EQ(Strategies(5, 3).count(), 1 + 4 + 6);     // no even split to leave out
  EXPECT_EQ(Strategies(4, 8).count(), 1 + 3);         // too many tenants to isolate
  EXPECT_EQ(Strategies(16, 4).count(), 1 + 14 + 35);  // 455 are too many, so channels go in pairs
  EXPECT_EQ(Strategies(17, 4).count(), 1 + 1 + 16);   // which 17 cannot
  EXPECT_EQ(Strategies(8, 1).count(), 1);
}

TEST(Strategies, OnAnyDriveTheyAreDistinctAndDealEachChannelOnce) {
  for (const std::uint32_t channels : {2U, 3U, 7U, 12U, 24U, 63U, 64U}) {
    for (const std::uint32_t tenants : {2U, 3U, 4U, 5U, 8U, 33U, 64U}) {
      const Strategies strategies(channels, tenants);
      ASSERT_LE(strategies.count(), 256);
      std::vector characters(tenants, reader);
      characters.back() = writer;
      std::set<std::pair<Kind, std::vector<ChannelMask>>> seen;
      for (std::uint32_t i = 0; i < strategies.count(); ++i) {
        const std::vector<ChannelMask> all = masks(strategies[i], characters, channels);
        EXPECT_TRUE(seen.emplace(strategies[i].kind, all).second);
        ChannelMask dealt = 0;
        for (const ChannelMask part : std::set(all.begin(), all.end())) {
          EXPECT_TRUE(part != 0 && (dealt & part) == 0);
          dealt |= part;
        }
        ASSERT_EQ(std::countr_one(dealt), channels) << tenants << " tenants, strategy " << i;
        EXPECT_EQ(std::popcount(dealt), channels);
      }
    }
  }
}

TEST(Strategies, WritersShareTheFirstPartAndReadersTheSecond) {
  const Strategy split = Strategy::writers_and_readers(3, 5);
  EXPECT_THAT(masks(split, {reader, writer, writer, reader}), ElementsAre(0xf8, 0x07, 0x07, 0xf8));
  EXPECT_THAT(masks(split, {reader, writer}), ElementsAre(0xf8, 0x07));
  EXPECT_THAT(masks(split, {reader, reader}), ElementsAre(0x07, 0xf8));
  EXPECT_THAT(masks(split, {writer, writer, writer}), ElementsAre(0xff, 0xff, 0xff));
}

// The example of section V-A.
TEST(KeeperFeatures, AreTheLevelTheCharactersAndTheShares) {
  std::array<Fixed, 9> features{};
  ssdkeeper::fill_features(5, std::vector{reader, writer, reader, writer},
                           std::vector<std::uint64_t>{100, 200, 300, 400}, features);
  EXPECT_THAT(features, ElementsAre(5 * one / 19, one, 0, one, 0, one / 10, 2 * one / 10,
                                    3 * one / 10, 4 * one / 10));
}

TEST(KeeperFeatures, TheTwentyLevelsAreEquallyWideAndTheLastHasNoEnd) {
  EXPECT_EQ(ssdkeeper::level_of(49, 1000), 0);
  EXPECT_EQ(ssdkeeper::level_of(50, 1000), 1);
  EXPECT_EQ(ssdkeeper::level_of(949, 1000), 18);
  EXPECT_EQ(ssdkeeper::level_of(1'000'000, 1000), 19);
}

}  // namespace
}  // namespace ssdvp::sw
