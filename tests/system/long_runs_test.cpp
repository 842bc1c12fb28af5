// Runs that are long, large or interrupted, and the folder that they write to.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/background.h"
#include "ssdvp/tests/support/commands.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* built_program = SSDVP_BINARY_DIR "/ssdvp";

class LongRuns : public testing::Test {
 protected:
  // It would take hours, and offers far more than the drive can serve.
  Words endless_run() {
    return {built_program,
            "run",
            scenario,
            "--out",
            out,
            "--set",
            "duration=1h",
            "--set",
            "tenants.0.synthetic={rw: randwrite, rate_iops: 500000, number_ios: 0}",
            "--set",
            "output.requests=true"};
  }

  [[nodiscard]] bool has_begun() const {
    return eventually([&] {
      std::error_code absent;
      return std::ranges::any_of(std::filesystem::directory_iterator(out, absent), [&](auto& file) {
        return AtomicFile::is_remnant(file, "requests.csv") && file.file_size(absent) > 0;
      });
    });
  }

  [[nodiscard]] std::set<std::string> files() const {
    std::set<std::string> names;
    for (const auto& file : std::filesystem::recursive_directory_iterator(out)) {
      names.insert(file.path().lexically_relative(out));
    }
    return names;
  }

  Outcome run_within(unsigned mebibytes, std::string_view yaml) {
    return run_program({"prlimit", fmt::format("--as={}", mebibytes * MiB), built_program, "run",
                        scratch.write("large.yaml", yaml), "--out", out});
  }

  Scratch scratch;
  std::filesystem::path out = scratch / "out";
  std::string scenario =
      scratch.write("s.yaml", "platform: small\ntenants: [synthetic: {number_ios: 10}]");
};

TEST_F(LongRuns, ASignalWritesPartialResultsButNeverOverCompleteOnes) {
  for (const int signal : {SIGINT, SIGTERM}) {
    Background run(endless_run(), scratch / "log");
    ASSERT_TRUE(has_begun());
    EXPECT_EQ(WTERMSIG(run.stop(signal)), signal);
    EXPECT_THAT(files(), ElementsAre("requests.csv", "results.json"));
    const Results results{load_json(out / "results.json")};
    EXPECT_EQ(results.at("/partial"), true);
    EXPECT_EQ(results["/total/completed"],
              std::ranges::count(read_file(out / "requests.csv"), '\n') - 1);
  }

  succeed({"run", scenario, "--out", out});
  const std::string complete = read_file(out / "results.json");
  EXPECT_EQ(load_json(out / "results.json").at("partial"), false);
  Background run(endless_run(), scratch / "log");
  ASSERT_TRUE(has_begun());
  run.stop(SIGINT);
  EXPECT_EQ(read_file(out / "results.json"), complete);
  EXPECT_THAT(files(), ElementsAre("partial", "partial/requests.csv", "partial/results.json",
                                   "results.json"));
  EXPECT_THAT(read_file(scratch / "log"), HasSubstr("out/partial/results.json"));
  succeed({"run", scenario, "--out", out});
  EXPECT_THAT(files(), ElementsAre("results.json"));
}

TEST_F(LongRuns, ASecondWriterIsRefusedAndAKilledOneLeavesNothingForGood) {
  Background run(endless_run(), scratch / "log");
  ASSERT_TRUE(has_begun());
  EXPECT_THAT(refusal({"run", scenario, "--out", out}), HasSubstr("another run is writing"));
  run.stop(SIGKILL);
  succeed({"run", scenario, "--out", out});
  EXPECT_THAT(files(), ElementsAre("results.json"));
}

TEST_F(LongRuns, AnEarlierRunsFilesGoAndTheUsersStay) {
  const Words with_all{"run",   scenario,
                       "--out", out,
                       "--set", "output.requests=true",
                       "--set", "waveform={from: 0s, to: 1ms}"};
  succeed(with_all);
  succeed({"report", out});
  succeed({"run", scenario, "--out", out, "--set", "waveform={from: 0s, to: 1ms, format: fst}"});
  EXPECT_THAT(files(), ElementsAre("results.json", "waves.fst", "waves.gtkw"));
  succeed(with_all);
  for (const char* name : {"requests.csv", "report.html", ".mine.1.part"}) {
    write_file(out / name, "mine");
  }
  EXPECT_THAT(run_ssdvp({"run", scenario, "--out", out}).err,
              HasSubstr("requests.csv is not of this run"));
  EXPECT_THAT(files(), ElementsAre(".mine.1.part", "report.html", "requests.csv", "results.json"));
}

TEST_F(LongRuns, OffATerminalItTellsOfOverloadAndOfItsProgress) {
  Words words = endless_run();
  words.back() = "output.requests=false";
  scratch.write("log", "");
  const Background run(words, scratch / "log");
  for (const std::string text : {"the offered load exceeds the drive", "\nsimulating ["}) {
    EXPECT_TRUE(eventually(
        [&] { return read_file(scratch / "log").find(text) != std::string::npos; }, 100ms));
  }
}

TEST_F(LongRuns, TimelinesAndAllocationsAreThinnedOutWithAWarning) {
  std::string many = "duration: 10s\noutput: {timeline_step: 1us}\ntenants:\n";
  for (int i = 0; i < 100; ++i) many += "  - synthetic: {rate_iops: 1}\n";
  EXPECT_THAT(run_within(1024, many).err, HasSubstr("widened from 1 us to 2.048 ms"));

  EXPECT_THAT(run_within(1024, R"(
firmware: {cache_allocator: justitia, interval: 1ms, sampling_period: 1ms}
tenants: [synthetic: {rate_iops: 1, number_ios: 161}]
)")
                  .err,
              HasSubstr("the results list one in"));
  const Results results{load_json(out / "results.json")};
  const json::array& allocations = results.at("/allocations").as_array();
  const double step = results["/allocations/2/time_s"] - results["/allocations/1/time_s"];
  EXPECT_NEAR(static_cast<double>(allocations.size()) * step, 160, 0.1);
  EXPECT_EQ(allocations[1].as_object().size(),
            allocations[allocations.size() - 2].as_object().size());
}

TEST_F(LongRuns, WhatCannotBeThinnedIsRefusedWithTheLimitOfMemory) {
  for (const std::string keys : {"device: {cache: {replacement: belady}}\n"
                                 "tenants: [synthetic: {rw: randread, iodepth: 8}]",
                                 "firmware: {log_samples: true, sampling_period: 1ms}\n"
                                 "tenants: [synthetic: {rate_iops: 1}]"}) {
    const Outcome outcome = run_within(400, "duration: 1h\n" + keys);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("pass"), HasSubstr("400 MiB")));
  }
}

TEST_F(LongRuns, AMapThatOutgrowsMemoryEndsTheRunWithTheLimit) {
  const Outcome outcome = run_within(200, R"(
platform: pcie5-tlc
check_data: true
duration: 100s
tenants: [synthetic: {rw: randwrite, bs: 4KiB, iodepth: 64}]
)");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("more memory than the limit of 200 MiB"));
}

TEST_F(LongRuns, WarnsOfTheEndOfTimeAndOfALinkThatNoStandardAllows) {
  const auto warnings = [&](const std::string& key) {
    return run_ssdvp({"run", scenario, "--out", out, "--set", key}).err;
  };
  EXPECT_THAT(warnings("tenants.0.synthetic.thinktime=30d"), HasSubstr("limit on simulated time"));
  for (const std::string key :
       {"lanes=5", "max_payload=64", "max_read_request=300", "burst=6", "max_transfer=40KiB"}) {
    EXPECT_THAT(warnings("device.host." + key), HasSubstr(key.substr(0, key.find('='))));
  }
  EXPECT_EQ(warnings("device.host={lanes: 12, max_payload: 256, burst: 4, max_transfer: 8KiB}"),
            "");
}

}  // namespace
}  // namespace ssdvp::test
