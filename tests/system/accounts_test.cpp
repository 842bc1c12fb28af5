// A run's figures cover one window, book each wait to its cause, and say when they mislead.

#include <gmock/gmock.h>

#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::HasSubstr;

std::string warnings_of(const Results& results) { return pretty(results.at("/warnings")); }

TEST(Accounts, AWriteThroughSlowDramCrossesItTwice) {
  const Results results = run_scenario(R"(
device: {cache: {size: 0}, ftl: {mapping: ideal}, dram: {bandwidth: 8192kB/s}}
tenants: [{synthetic: {rw: randwrite, bs: 8KiB, number_ios: 20}}])");
  EXPECT_NEAR(results["/total/latency_us/mean"], 1000 + 1000 + 750, 10);
}

TEST(Accounts, ACommandFetchedBeforeItsDoorbellLandsStillPaysForTheLink) {
  const Results results = run_scenario(R"(
device: {host: {lanes: 1, max_payload: 4096, fetch_limit: 1, latency: 5us}}
tenants: [{synthetic: {rw: write, bs: 512, iodepth: 2, number_ios: 50}}])");
  // The doorbell, the entry and the data there and back, and the completion.
  EXPECT_GE(results["/total/latency_breakdown_us/link"], 6 * 5 + 0.512);
  EXPECT_THAT(results["/total/latency_breakdown_us/controller"],
              testing::AllOf(testing::Gt(0), testing::Lt(0.1)));
}

TEST(Accounts, ReadRequestsTakeTimeOnTheOtherDirectionOfTheLink) {
  constexpr auto writes = R"(
device: {host: {pcie: 3, lanes: 1, max_read_request: 128, max_payload: 4096, packet_overhead: 256}}
tenants: [{synthetic: {rw: write, bs: 128KiB, iodepth: 8, number_ios: 200}}])";
  // Each 128 bytes cost 256 upstream, at 8 GT/s coded 128 in 130.
  EXPECT_LE(run_scenario(writes)["/total/bytes_per_s"], 1e9 * 128 / 130 / 2);
}

TEST(Accounts, TheHostsSoftwareAddsItsLatencyAndLimitsItsRate) {
  constexpr auto reads = R"(
device: {cache: {size: 0}, ftl: {mapping: ideal}, host: {software_latency: 9us, software_iops: 50000}}
tenants: [{name: a, synthetic: {rw: randread, number_ios: 5000}}])";
  EXPECT_NEAR(run_scenario(reads)["/total/latency_breakdown_us/host_queue"], 9, 1e-6);
  EXPECT_NEAR(run_scenario(reads, {"tenants.a.synthetic.iodepth=64"})["/total/iops"], 50'000, 200);
}

TEST(Accounts, WorkAfterTheLastCompletionIsNotCountedAndItsDataIsCalledDirty) {
  const Results results = run_scenario(R"(
platform: small
device: {cache: {cleaning: idle}}
tenants: [{synthetic: {rw: write, bs: 64KiB, size: 12MiB, iodepth: 8}}])");
  constexpr double planes = 16;
  EXPECT_LE(results["/flash/page_programs"], planes * (results["/simulated_s"] / 750e-6 + 1));
  EXPECT_EQ(results.text("/bottleneck/name"), "link");
  EXPECT_NEAR(results["/tenants/0/cache/dirty_at_end"] + results["/flash/page_programs"], 1536,
              planes);
}

TEST(Accounts, ByteAmplificationCountsWhatAPartialWriteCosts) {
  Scratch scratch;
  const auto file = scratch.write("sectors.yaml", R"(
platform: small
device: {cache: {size: 0}, ftl: {mapping: ideal}}
tenants: [{synthetic: {rw: randwrite, bs: 1KiB, number_ios: 50}}])");
  EXPECT_THAT(run_ssdvp({"run", file, "--out", scratch / "out"}).out,
              HasSubstr("Byte amplification 8:"));
}

constexpr auto collecting_cache = R"(
platform: small
device: {cache: {size: 1MiB}, ftl: {mapping: ideal, precondition: aged}}
tenants:
  - {capacity: 1MiB, synthetic: {rw: randread, bs: 8KiB, number_ios: 1}}
  - synthetic: {rw: randwrite, bs: 8KiB, iodepth: 64, number_ios: 20000})";

TEST(Accounts, AWaitForADirtyVictimThatWaitsForCollectionIsCollections) {
  const Results results = run_scenario(collecting_cache);
  EXPECT_GT(results["/total/latency_breakdown_us/gc_wait"],
            0.6 * results["/total/latency_us/mean"]);
  EXPECT_THAT(results.text("/bottleneck/sentence"), HasSubstr("garbage collection"));
}

TEST(Accounts, CollectionAndTranslationPagesAreChargedToTheWriter) {
  const Results results =
      run_scenario(collecting_cache, {"device.ftl={mapping: dftl, map_cache: 1KiB}",
                                      "device.ftl.precondition=aged", "tenants.0.capacity=16MiB"});
  EXPECT_GT(results["/flash/by_cause/program/mapping"], 0);
  EXPECT_GT(results["/flash/by_cause/program/gc"], 0);
  // Moving the reader's pages dirties its own part of the map: 16 MiB of 896.
  EXPECT_LT(results["/tenants/0/flash/page_programs"], 0.03 * results["/flash/page_programs"]);
  EXPECT_EQ(results["/tenants/0/flash/page_programs"] + results["/tenants/1/flash/page_programs"],
            results["/flash/page_programs"]);
}

TEST(Accounts, AWaitForAnEarlierWriteOfThePageIsNotTheCaches) {
  const Results results = run_scenario(R"(
device: {cache: {size: 0}, ftl: {mapping: ideal}}
tenants: [{synthetic: {rw: write, bs: 8KiB, size: 8KiB, iodepth: 2, number_ios: 100}}])");
  EXPECT_EQ(results["/total/latency_breakdown_us/cache_wait"], 0);
  EXPECT_NEAR(results["/total/latency_breakdown_us/page_wait"], 770, 15);
}

constexpr auto paced_reads = R"(
duration: 1s
device: {cache: {size: 0}, ftl: {mapping: ideal}}
tenants: [{name: a, synthetic: {rw: randread, bs: 8KiB, rate_iops: 1000}}])";

TEST(Warmup, LeavesItsRequestsOutOfEveryFigure) {
  const Results whole = run_scenario(paced_reads);
  const Results late = run_scenario(paced_reads, {"warmup=750ms"});
  EXPECT_EQ(late["/total/completed"], 250);
  EXPECT_EQ(late["/total/issued"], 250);
  EXPECT_NEAR(late["/flash/page_reads"], 250, 1);
  EXPECT_NEAR(late["/total/cache/page_accesses"], 250, 1);
  EXPECT_NEAR(late["/measured_s"], 0.25, 0.001);
  EXPECT_NEAR(late["/total/iops"], 1000, 5);
  EXPECT_NEAR(late["/utilisation/dies"] / whole["/utilisation/dies"], 1, 0.01);
  EXPECT_NEAR(late["/flash/energy_j/total"] / whole["/flash/energy_j/total"], 0.25, 0.005);
  EXPECT_EQ(late["/total/latency_us/p9999"], late["/total/latency_us/max"]);
}

TEST(Warmup, RampTimeComesBeforeTheRuntimeAndTheCount) {
  const Results timed = run_scenario(
      paced_reads, {"tenants.a.synthetic.ramp_time=300ms", "tenants.a.synthetic.runtime=100ms"});
  EXPECT_EQ(timed["/total/completed"], 100);
  EXPECT_NEAR(timed["/simulated_s"], 0.4, 0.001);
  EXPECT_NEAR(timed["/flash/page_reads"], 100, 1);
  const Results counted = run_scenario(
      paced_reads, {"tenants.a.synthetic.ramp_time=300ms", "tenants.a.synthetic.number_ios=40"});
  EXPECT_EQ(counted["/total/completed"], 40);
}

TEST(Warnings, NameWhatMakesAFigureMislead) {
  const auto warned = [](const std::vector<std::string>& overrides) {
    return warnings_of(run_scenario(paced_reads, overrides));
  };
  EXPECT_EQ(warned({}), "[]\n");
  EXPECT_THAT(warned({"device.ftl.precondition=empty"}),
              HasSubstr("1000 of 1000 reads never touched flash"));
  EXPECT_THAT(warned({"device.ftl.precondition=aged", "tenants.a.synthetic.rw=randwrite",
                      "device.ftl.gc_background=0", "device.ftl.gc_urgent=0"}),
              HasSubstr("`precondition: steady`"));
  EXPECT_THAT(warned({"tenants.a.synthetic.iodepth=64", "device.host.queue_depth=16"}),
              HasSubstr("the queue holds 16"));
  EXPECT_THAT(warned({"warmup=500ms", "tenants.a.synthetic.number_ios=10"}),
              HasSubstr("within the warm-up"));
  EXPECT_THAT(warned({"device.flash.resume=5us"}), HasSubstr("no effect"));
  EXPECT_THAT(warned({"device.ftl.parity=die"}), HasSubstr("no effect"));
}

}  // namespace
}  // namespace ssdvp::test
