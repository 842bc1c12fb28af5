// Failures that users of other SSD simulators have reported. Options that do nothing are the
// subject of flash_keys_test.cpp, host_test.cpp and cache_test.cpp.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <sstream>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

constexpr const char* one_plane = R"(check_data: true
device:
  cache: {size: 0}
  flash: {channels: 1, chips: 1, dies: 1, planes: 1, blocks: 64, pages: 16}
)";

Outcome run_in(Scratch& scratch, std::string_view yaml) {
  return run_ssdvp({"run", scratch.write("s.yaml", yaml), "--out", scratch.path()});
}

// There are so few pages that the host is forever reading and rewriting the ones being moved.
TEST(Pitfalls, CollectionAndTheHostMeetOnOnePageAndEveryRequestIsServed) {
  for (const std::string policy : {"greedy", "cost-benefit", "oldest-first", "d-choices"}) {
    const Results results = run_scenario(
        std::string(one_plane) +
            "tenants: [synthetic: {rw: randrw, bsrange: 512-16k, iodepth: 64, number_ios: 4000, "
            "norandommap: true}]",
        {"device.flash.blocks=8", "device.ftl={spare: 30%, gc: " + policy + "}"});
    EXPECT_EQ(results["/total/completed"], 4000) << policy;
    EXPECT_GT(results["/flash/by_cause/program/gc"], 1000) << policy;
    EXPECT_GT(results["/flash/by_cause/read/gc"], results["/flash/by_cause/program/gc"])
        << "some pages are overwritten in mid-move";
    EXPECT_GT(results["/data_check/sectors_checked"], 10'000) << policy;
  }
}

TEST(Pitfalls, OnePlaneOfSixtyFourBlocksPlaysALoopedTraceAndStallsTheHostForSpace) {
  Scratch scratch;
  std::string rows;
  for (int i = 0; i < 500; ++i) {
    rows += fmt::format("{},h,0,{},{},8192,0\n", 1000 * i, i % 5 == 0 ? "Read" : "Write",
                        i * 389 % 900 * 8192);
  }
  const Results results =
      run_scenario(fmt::format("{}tenants: [trace: {{path: '{}', format: msr, loop: 20}}]",
                               one_plane, scratch.write("t.csv", rows).string()));
  EXPECT_EQ(results["/total/completed"], 10'000);
  EXPECT_GT(results["/ftl/stalled_writes"], 0);
  EXPECT_GT(results["/flash/block_erases"], 64);
  EXPECT_THAT(results.text("/warnings"), HasSubstr("the offered load exceeds the drive"));
}

TEST(Pitfalls, AgeingSimulatesNoWriteRepeatsExactlyAndPrintsTheStateReached) {
  Scratch scratch;
  const std::string scenario = R"(
device: {cache: {size: 0}, flash: {blocks: 262144}, ftl: {precondition: aged, mapping: ideal}}
tenants: [synthetic: {rw: randwrite, bs: 8KiB, iodepth: 32, number_ios: 1000}]
)";
  EXPECT_THAT(run_in(scratch, scenario).out,
              HasSubstr("64 TiB of flash starts aged: 93.00% valid, 6.70% invalid, 0.30% erased"));
  const Results first{load_json(scratch / "results.json")};
  const Results second = run_scenario(scenario);
  EXPECT_EQ(first["/flash/by_cause/program/host"], 1000);
  for (const char* part : {"/tenants", "/flash", "/ftl"})
    EXPECT_EQ(first.at(part), second.at(part));
}

TEST(Pitfalls, ATracesUnitIsNeverGuessedAndItsSpanAndRateArePrinted) {
  Scratch scratch;
  scratch.write("t", "0 0 8 16 1\n1000 0 2048 8 0\n2000 0 0 8 1\n4000 0 64 8 1\n");
  const Outcome unstated = run_in(scratch, "tenants: [trace: t]");
  EXPECT_EQ(unstated.status, 2);
  EXPECT_THAT(unstated.err, AllOf(HasSubstr("disksim-ns"), HasSubstr("disksim-ms")));
  EXPECT_THAT(run_in(scratch, "tenants: [trace: {path: t, format: disksim-ms}]").out,
              HasSubstr("4 requests over 4 s, 1.000 a second"));
}

TEST(Pitfalls, ATracesDevicesAreKeptApart) {
  Scratch scratch;
  scratch.write("t", "0,h,0,Write,0,8192,0\n100000,h,1,Read,0,8192,0\n");
  const std::string scenario = "tenants: [trace: {path: t, format: msr";
  EXPECT_THAT(run_in(scratch, scenario + "}]").err, HasSubstr("has 2 devices"));
  for (const char* choice : {"merge", "each"}) {
    ASSERT_EQ(run_in(scratch, scenario + ", device: " + choice + "}]").status, 0);
    const Results results{load_json(scratch / "results.json")};
    EXPECT_EQ(results["/total/cache/page_accesses"], 2) << choice;
    EXPECT_EQ(results["/total/cache/page_hits"], 0) << "the read is not of the page just written";
  }
}

TEST(Pitfalls, SumsOutgrowThirtyTwoBitsAndBandwidthNeverOutgrowsTheChannels) {
  const Results results = run_scenario(R"(
platform: pcie5-tlc
device: {cache: {size: 0}, host: {lanes: 16}, flash: {channels: 4, page_size: 32KiB}}
tenants: [synthetic: {rw: read, bs: 1MiB, iodepth: 32, number_ios: 5000}]
)");
  EXPECT_EQ(results["/total/read_bytes"], 5000 * MiB);
  EXPECT_NEAR(results["/total/bytes_per_s"] / (4 * 2.4e9), 0.985, 0.015);
  EXPECT_THAT(results.text("/bottleneck/sentence"), HasSubstr("is the busiest flash channel"));
}

TEST(Pitfalls, ThePercentilesAreThoseOfTheRequestLogAndTrimsAreInIt) {
  Scratch scratch;
  ASSERT_EQ(run_in(scratch, R"(
platform: small
device: {cache: {size: 0}}
output: {requests: true}
tenants: [synthetic: {rw: randrw, rwmixtrim: 10, bs: 8KiB, iodepth: 16, number_ios: 5000}]
)")
                .status,
            0);
  std::istringstream log(read_file(scratch / "requests.csv"));
  std::vector<double> latencies;
  int trims = 0;
  std::string row;
  for (std::getline(log, row); std::getline(log, row);) {
    std::vector<std::string> cells;
    std::istringstream line(row);
    for (std::string cell; std::getline(line, cell, ',');) cells.push_back(cell);
    trims += cells.at(1) == "trim" ? 1 : 0;
    latencies.push_back(std::stod(cells.at(5)));
  }
  ASSERT_EQ(latencies.size(), 5000);
  std::ranges::sort(latencies);
  const Results results{load_json(scratch / "results.json")};
  for (const auto& [name, rank] : {std::pair{"p50", 2500U}, {"p99", 4950U}, {"p999", 4995U}}) {
    EXPECT_NEAR(results[fmt::format("/total/latency_us/{}", name)] / latencies[rank - 1], 1, 0.003);
  }
  EXPECT_NEAR(trims, 500, 70);
  EXPECT_EQ(results["/ftl/trimmed_pages"], trims);
}

TEST(Pitfalls, EachPapersDriveIsAPresetOfItsStatedCapacity) {
  for (const auto& [preset, capacity] :
       {std::pair{"icache-paper", "512 GiB"}, {"ssdkeeper", "512 GiB"}, {"vs-batch", "64 GiB"}}) {
    const Results results = run_scenario(
        fmt::format("{{platform: {}, tenants: [synthetic: {{number_ios: 9}}]}}", preset));
    EXPECT_THAT(results.text("/preconditioning"), testing::StartsWith(capacity));
  }
}

}  // namespace
}  // namespace ssdvp::test
