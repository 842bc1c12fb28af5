// The allocators that divide the channels once, and the hybrid page allocator.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using ::testing::HasSubstr;

constexpr auto pair = R"(
platform: ssdkeeper
duration: 50ms
tenants:
  - {name: writer, synthetic: {rw: randwrite, bs: 16KiB, size: 1GiB, iodepth: 32}}
  - {name: reader, synthetic: {rw: randread, bs: 16KiB, size: 1GiB, rate_iops: 4000}}
)";

constexpr auto reader_latency = "/tenants/1/latency_us/mean";
// Sensing, a page on the channel, and the same over PCIe.
constexpr double idle_read_us = 20 + 16384 / 333.0 + 5;

TEST(FixedChannels, IsolationHidesAWriterFromAReaderOnlyIfTheDataIsInPlace) {
  const std::string isolated = "firmware.channel_allocator=isolated";
  const Results results = run_scenario(pair, {isolated});
  EXPECT_NEAR(results[reader_latency], idle_read_us, 0.1 * idle_read_us);
  EXPECT_EQ(results.text("/channel_allocations/0/strategy"), "isolated");
  EXPECT_EQ(results.at("/channel_allocations/0/channels"),
            (json::array{{0, 1, 2, 3}, {4, 5, 6, 7}}));

  // Half the reads then meet a die that is programming, and wait about half of its 200 us or more.
  EXPECT_GT(run_scenario(pair, {isolated, "firmware.isolated.settled=false"})[reader_latency],
            idle_read_us + 40);
}

TEST(FixedChannels, FirmwareKeepsWritesToTheChannelsOfTheSplit) {
  const Results results =
      run_scenario(pair, {"firmware={channel_allocator: split, split: {strategy: '39:1', writers: "
                          "reader, settled: false}}",
                          "device.flash.channels=40", "tenants.reader.active=false"});
  for (int channel = 0; channel < 40; ++channel) {
    const double busy = results[fmt::format("/flash/utilisation/channels/{}", channel)];
    EXPECT_EQ(busy > 0, channel == 39) << channel;
  }
}

TEST(FixedChannels, ASplitThatDoesNotFitIsRefused) {
  const auto error = [](const std::string& firmware, const char* channels = "8") {
    Document scenario = parse_yaml(pair);
    scenario["tenants"].children.push_back(parse_yaml("{synthetic: {rw: read}}"));
    scenario.assign("firmware=" + firmware);
    scenario.assign(std::string("device.flash.channels=") + channels);
    return input_error([&] { read_scenario(scenario); });
  };
  const auto split = [&](const std::string& keys) {
    return error("{channel_allocator: split, split: {" + keys + "}}");
  };
  EXPECT_EQ(split("strategy: '1:2:5'"), "no error");
  for (const std::string bad :
       {"1:2:4", "1:2:6", "0:3:5", "8", "2:2:2:2", "4:4:", "half", "-1:9"}) {
    EXPECT_THAT(split("strategy: '" + bad + "'"), HasSubstr("add up to the drive's 8 channels"));
  }
  EXPECT_THAT(split("strategy: '3:5'"), HasSubstr("name some of the tenants"));
  EXPECT_THAT(split("strategy: '3:5', writers: nobody"), HasSubstr("no tenant is called"));
  EXPECT_THAT(error("{channel_allocator: isolated}", "2"), HasSubstr("3 tenants cannot each"));
}

// By address, pages that are 1 MiB apart all lie on one die.
TEST(HybridPlacement, SpreadsAWritersPagesAndLeavesAReadersWhereTheirAddressSays) {
  const auto busy_channels = [](const std::string& allocator, int read_percent) {
    const Results results = run_scenario(fmt::format(R"(
      platform: ssdkeeper
      duration: 30ms
      firmware: {{page_allocator: {}, sampling_period: 5ms}}
      tenants: [synthetic: {{rw: randrw, rwmixread: {}, bs: 16KiB, blockalign: 1MiB, iodepth: 16}}]
      )",
                                                     allocator, read_percent));
    return std::ranges::count_if(results.at("/flash/utilisation/channels").as_array(),
                                 [](const json::value& v) { return v.to_number<double>() > 0; });
  };
  EXPECT_EQ(busy_channels("fixed", 10), 1);
  EXPECT_EQ(busy_channels("hybrid", 10), 8);
  EXPECT_EQ(busy_channels("hybrid", 90), 1);
}

}  // namespace
}  // namespace ssdvp::test
