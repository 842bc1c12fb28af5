// `ssdvp study`, on traces that go round a loop.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <array>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/commands.h"
#include "ssdvp/tools/metrics/comparison.h"

namespace ssdvp::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

TEST(Comparison, TakesGeometricMeansRelativeToTheFirstRow) {
  const auto mix = [](double mean_us, double alone_us) {
    metrics::Measures measures;
    measures.mean_us = mean_us;
    measures.tenant_mean_us = {mean_us, 10};
    measures.compare_with(std::array{alone_us, 10.0});
    return measures;
  };
  const std::vector<metrics::Row> rows{{"a", {mix(100, 50), mix(100, 25)}},
                                       {"b", {mix(50, 50), mix(800, 25)}}};
  EXPECT_EQ(rows[0].by_mix[1].max_slowdown, 4);
  EXPECT_THAT(metrics::summary_table(rows),
              ContainsRegex(R"(b +\| +2\.00 \| +0\.50 to 8\.00 \| +- \| +2\.00 \| +0\.50)"));
}

// A trace that goes round `pages` pages for 200 s.
std::string loop_trace(int pages, const char* operation) {
  std::string text;
  for (std::int64_t i = 0; i < 800; ++i) {
    text += fmt::format("{},t,0,{},{},8192,0\n", 128'166'372'000'000'000 + i * 2'500'000, operation,
                        i % pages * 8192);
  }
  return text;
}

void write_traces(Scratch& scratch) {
  scratch.write("traces/train/c.csv", loop_trace(12, "Write"));
  scratch.write("traces/test/a.csv", loop_trace(25, "Read"));
  scratch.write("traces/test/b.csv", loop_trace(35, "Write"));
  scratch.write("traces/mixes.tsv", "mix\tworkloads\nm\ta b a b\n");
}

TEST(Study, EachKindRunsOnAUsersTraces) {
  Scratch scratch;
  write_traces(scratch);
  std::vector<std::string> command{"study",
                                   "--traces",
                                   scratch / "traces",
                                   "--out",
                                   scratch / "out",
                                   "--set",
                                   "device.cache.size=800KiB",
                                   "--set",
                                   "firmware={sampling_period: 10s, window: 2}"};
  for (const char* name : {"allocators", "curves", "granularity", "intervals"}) {
    command.insert(command.end(), {"--study", name});
  }
  // The shipped studies that train take minutes; these are the same in small.
  command.insert(command.end(), {"--study", scratch.write("own.yaml", R"(
version: 1
title: Own
kind: mixes
scenario: {firmware: {interval: 20s}}
rows: [{name: icache}, {name: tuned, allocator: icache, fine_tune: 100s},
       {name: refitted, allocator: icache, retrain: true}]
)")});
  command.insert(command.end(), {"--study", scratch.write("kinds.yaml", R"(
version: 1
title: Kinds
kind: predictors
scenario: {firmware: {interval: 20s}}
training: {generated: 1, updates: 5}
rows: [{name: L, features: "1000"}, {name: M, model: mlp}, {name: F, model: forest}]
)")});
  succeed(command);

  EXPECT_THAT(read_file(scratch / "out/curves.md"),
              ContainsRegex(R"(\| a [^M]*MBP [0-9]+ \| +OAP)"));
  EXPECT_THAT(read_file(scratch / "out/curves.svg"), HasSubstr(">MBP</text>"));
  EXPECT_THAT(read_file(scratch / "out/allocators.csv"), HasSubstr("1 MiB of staging,opt,m,"));
  EXPECT_THAT(read_file(scratch / "out/own.md"), HasSubstr("MSE, its own"));
  EXPECT_THAT(read_file(scratch / "out/kinds.md"), ContainsRegex(R"(\| F +\| +0\.[0-9]+ )"));
}

TEST(Study, WithoutNodeItWritesItsTablesAndWarnsOfThePicture) {
  Scratch scratch;
  write_traces(scratch);
  const std::string program = SSDVP_BINARY_DIR "/ssdvp";
  const Outcome outcome =
      run_program({"env", "PATH=/nonexistent", program, "study", "--study", "curves", "--traces",
                   scratch / "traces", "--out", scratch / "out", "--set",
                   "device.cache.size=800KiB", "--set", "firmware.sampling_period=10s"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("warning: curves.svg was not drawn: a picture needs Node.js"));
  EXPECT_THAT(read_file(scratch / "out/curves.md"),
              testing::AllOf(HasSubstr("MBP"), testing::Not(HasSubstr(".svg"))));
  EXPECT_TRUE(exists(scratch / "out/curves.csv"));
  EXPECT_FALSE(exists(scratch / "out/curves.svg"));
}

TEST(Study, ReusedRowsAreKeptUnlessNamed) {
  Scratch scratch;
  write_traces(scratch);
  const auto study = [&](const std::string& out, std::vector<std::string> more) {
    const std::string file = scratch.write(
        "s.yaml", "{version: 1, title: T, kind: mixes, rows: [{name: shared}, {name: equal}]}");
    more.insert(more.begin(),
                {"study", "--study", file, "--traces", scratch / "traces", "--out", scratch / out});
    succeed(more);
    return read_file(scratch / out / "s.csv");
  };
  const std::string first = study("first", {});
  std::vector<std::string> changed{"--reuse", scratch / "first/s.json", "--set",
                                   "device.cache.size=80KiB"};
  EXPECT_EQ(study("kept", changed), first);
  EXPECT_FALSE(exists(scratch / "kept/points"));
  changed.insert(changed.end(), {"--row", "equal"});
  EXPECT_NE(study("again", changed), first);
  EXPECT_THAT(read_file(scratch / "again/s.md"), HasSubstr("From an earlier run: shared."));
}

TEST(Study, NamesTheSystorTraceThatIsMissing) {
  Scratch scratch;
  scratch.write("systor/2016031517-LUN1.csv.gz", "");
  // Every shipped study is read and checked before the traces are looked for.
  EXPECT_THAT(refusal({"study", "--systor", scratch / "systor", "--out", scratch / "out"}),
              HasSubstr("mix1 needs a trace called 2016031617-LUN1.*"));
}

}  // namespace
}  // namespace ssdvp::test
