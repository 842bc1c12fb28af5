// Whole runs on a drive with small mapping units, a write buffer and paced collection.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <regex>

#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::HasSubstr;

constexpr auto steady_writes = R"(
platform: pcie5-tlc
duration: 300ms
device: {ftl: {precondition: steady}}
tenants: [{name: a, synthetic: {rw: randwrite, bs: 4KiB, iodepth: 256}}])";

TEST(PresentDayDrive, ALoneWriteNeverWaitsForFlash) {
  const Results results = run_scenario(steady_writes, {"tenants.a.synthetic.iodepth=1"});
  EXPECT_LT(results["/total/latency_us/max"], 20);
  EXPECT_EQ(results["/flash/by_cause/read/read_modify_write"], 0);
}

TEST(PresentDayDrive, SaturatingWritesWaitForCollectionEvenly) {
  const Results results = run_scenario(steady_writes, {"warmup=100ms"});
  EXPECT_LT(results["/total/latency_us/max"], 5 * results["/total/latency_us/mean"]);
  EXPECT_GT(results["/total/latency_breakdown_us/gc_wait"], results["/total/latency_us/mean"] / 2);
  EXPECT_GT(results["/flash/block_erases"], 0);
  // v = exp(-(1 - v) / (1 - 0.0952)) gives 1 / (1 - v) = 5.43, and one plane in 32 is parity.
  EXPECT_NEAR(results["/flash/byte_amplification"], 5.43 * 32 / 31, 0.3);
}

// With 43 blocks a plane, host data and moved data share their program units.
TEST(PresentDayDrive, ASmallDrivesProgramsAreStillCountedByTheirCause) {
  const Results results =
      run_scenario(steady_writes, {"device.capacity=480GB", "duration=200ms", "warmup=100ms"});
  EXPECT_NEAR(results["/flash/write_amplification"] / results["/flash/byte_amplification"], 1,
              0.05);
}

TEST(PresentDayDrive, CoresBoundTheCommandsASecond) {
  const Results results = run_scenario(
      steady_writes,
      {"tenants.a.synthetic.rw=randread", "device.ftl.cores=3", "device.ftl.read_cost=10us"});
  EXPECT_NEAR(results["/total/iops"], 3 / 10e-6, 1000);
  EXPECT_EQ(results.text("/bottleneck/name"), "cores");
}

TEST(PresentDayDrive, NoReadWaitsForADirtyVictimsSlot) {
  const Results results = run_scenario(R"(
platform: pcie5-tlc
duration: 200ms
device: {flash: {channels: 2}, cache: {size: 1MiB, mode: both}, ftl: {write_buffer: {size: 4MiB}}}
tenants:
  - synthetic: {rw: randread, rate_iops: 5000}
  - synthetic: {rw: randwrite, iodepth: 128})");
  EXPECT_GT(results["/tenants/1/latency_breakdown_us/cache_wait"], 100);
  EXPECT_EQ(results["/tenants/0/latency_breakdown_us/cache_wait"], 0);
}

// A block of 1,024 pages on two planes takes over a second to collect.
TEST(PacedCollection, ADriveThatWouldStallForWholeBlocksGoesOn) {
  constexpr auto large_blocks = R"(
device:
  cache: {size: 0}
  flash: {channels: 1, chips: 1, dies: 1, blocks: 64, pages: 1024}
  ftl: {mapping: ideal, spare: 15%, precondition: aged}
tenants: [{synthetic: {rw: randwrite, bs: 8KiB, iodepth: 8, number_ios: 20000}}])";
  const Results paced = run_scenario(large_blocks);
  const Results unpaced = run_scenario(large_blocks, {"device.ftl.gc_pacing=off"});
  EXPECT_GT(unpaced["/total/latency_us/max"], 300'000);
  EXPECT_LT(paced["/total/latency_us/max"], 3 * paced["/total/latency_us/mean"]);
}

TEST(Capacity, DecidesTheBlocksAndIsWhatTheHostGets) {
  const Results results = run_scenario(steady_writes, {"device.capacity=30.72TB", "duration=1ms"});
  EXPECT_EQ(results["/tenants/0/capacity_bytes"], 30.72e12);
  EXPECT_EQ(results["/ftl/blocks"], 4 * 680);
  EXPECT_TRUE(results.at("/warnings").as_array().empty());
  EXPECT_EQ(run_scenario(pretty(results.at("/scenario"))).at("/total"), results.at("/total"));
}

TEST(Geometry, ARefusalNamesTheKeyItsValueAndOneThatWorks) {
  Scratch scratch;
  const auto file = scratch.write("drive.yaml", steady_writes);
  const auto run = [&](const std::string& key, const std::string& value) {
    return run_ssdvp({"run", file, "--set", "duration=1ms", "--set", "tenants.a.synthetic.rw=read",
                      "--set", fmt::format("device.{}={}", key, value), "--out", scratch / "out"});
  };
  const std::regex remedy("(?:such as|at least:?) ([0-9.]+ ?[A-Za-z%]*)");
  for (const auto& [key, value] : {std::pair{"ftl.mapping_unit", "12KiB"},
                                   {"ftl.reclaim_dies", "5"},
                                   {"ftl.write_buffer.size", "64KiB"},
                                   {"ftl.spare", "0.01%"},
                                   {"cache.slot_size", "6KiB"},
                                   {"flash.page_size", "24KiB"},
                                   {"flash.pages", "2"},
                                   {"capacity", "1GB"}}) {
    const Outcome refused = run(key, value);
    EXPECT_EQ(refused.status, 2) << key;
    EXPECT_THAT(refused.err, testing::AllOf(HasSubstr(key), HasSubstr(value)));
    std::smatch match;
    ASSERT_TRUE(std::regex_search(refused.err, match, remedy)) << refused.err;
    const Outcome mended = run(key, match[1]);
    EXPECT_EQ(mended.status, 0) << refused.err << mended.err;
  }
}

TEST(Trim, ALongOneIsOneCommandAndLeavesZerosAmongTheOldData) {
  constexpr auto trim_then_read = R"(
platform: 970-pro
check_data: true
device: {host: {queue_depth: 1}}
tenants:
  - synthetic:
      phases: [{rw: trim, bs: 1GiB, size: 100GiB}, {rw: randread, size: 200GiB, number_ios: 1000}])";
  const Results results = run_scenario(trim_then_read);
  EXPECT_LT(results["/total/latency_us/max"], 100);
  EXPECT_EQ(results["/ftl/trimmed_pages"], 100 * 262'144);
  EXPECT_NEAR(results["/ftl/unmapped_reads"], 500, 60);
  EXPECT_EQ(results["/data_check/sectors_checked"], 8000);
}

}  // namespace
}  // namespace ssdvp::test
