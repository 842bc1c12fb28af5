// The shipped SSDKeeper scenario, with the shipped model.

#include <gtest/gtest.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

TEST(SsdKeeperScenario, DividesTheChannelsOnceDataFollowsAndGainsByIt) {
  const std::string scenario = read_file(SSDVP_SOURCE_DIR "/scenarios/ssdkeeper.yaml");
  const Results keeper = run_scenario(scenario);
  EXPECT_EQ(keeper.text("/channel_allocations/1/reason"), "old data");
  EXPECT_NE(keeper.text("/channel_allocations/11/strategy"), "shared");

  const Results shared = run_scenario(
      scenario, {"firmware.channel_allocator=shared", "firmware.page_allocator=hybrid"});
  EXPECT_LT(keeper["/total/latency_us/mean"], shared["/total/latency_us/mean"]);
}

}  // namespace
}  // namespace ssdvp::test
