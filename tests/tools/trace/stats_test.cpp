// `ssdvp trace stats` and `ssdvp run` on the example of each format.
#include <gmock/gmock.h>

#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

const std::string examples = SSDVP_SOURCE_DIR "/examples/";

Outcome stats(const std::string& file, std::vector<std::string> options = {}) {
  options.insert(options.begin(), {"trace", "stats", file});
  return run_ssdvp(options);
}

Results stats_json(const std::string& file, std::vector<std::string> options = {}) {
  options.emplace_back("--json");
  const Outcome outcome = stats(file, options);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return {load_json(Scratch().write("stats.json", outcome.out))};
}

// Reads of 16, 16, 128 and 128 sectors and writes of 8, 8, 1 and 8, over 8 s. They use 40 pages
// of 4 KiB, of which three for a second time.
constexpr int example_bytes = 313 * 512;

TEST(TraceStats, EveryExampleHoldsTheSameRequests) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> files{
      {"msr.csv", {}},
      {"systor.csv", {}},
      {"alibaba.csv", {}},
      {"tencent.csv", {}},
      {"spc.spc", {}},
      {"blkparse.txt", {}},
      {"blkreplay.load", {}},
      {"fio.iolog", {}},
      {"disksim-ns.trace", {"--format", "disksim-ns"}},
      {"own-layout.csv",
       {"--columns",
        "time=ms,time_unit=ms,op=scsi_op,read=28+88,write=2a,offset=lba,offset_unit=sectors,"
        "size=bytes,size_unit=bytes"}}};
  for (const auto& [file, options] : files) {
    SCOPED_TRACE(file);
    const Results results = stats_json(examples + "traces/" + file, options);
    EXPECT_EQ(results["/reads"], 4);
    EXPECT_EQ(results["/writes"], 4);
    EXPECT_EQ(results["/bytes"], example_bytes);
    EXPECT_EQ(results["/span_s"], 8);
    EXPECT_EQ(results["/footprint_bytes"], 37 * 4096);
    EXPECT_DOUBLE_EQ(results["/miss_ratio_curve/0/miss_ratio"], 37.0 / 40);
  }
}

TEST(TraceStats, ShowsWhatAPersonAsksFirst) {
  const Outcome outcome = stats(examples + "traces/msr.csv");
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("MSR Cambridge"), HasSubstr("span        8 s"),
                                 HasSubstr("50.0% of requests"), HasSubstr("512 B to 64 KiB"),
                                 HasSubstr("148 KiB"), HasSubstr("92.5%")));
  EXPECT_EQ(outcome.err, "");
}

TEST(TraceStats, ItsOptionsPickADeviceCapGapsAndSetThePage) {
  Scratch scratch;
  const std::string file = scratch.write("t", "0 1 0 8 1\n1000 2 0 8 1\n9000 1 8 8 0\n");
  EXPECT_THAT(stats(file, {"--format", "disksim-ms"}).err, HasSubstr("has 2 devices (1, 2)"));
  const Results results = stats_json(
      file, {"--format", "disksim-ms", "--device", "1", "--max-gap", "2s", "--page-size", "32KiB"});
  EXPECT_EQ(results["/requests"], 2);
  EXPECT_EQ(results["/span_s"], 2);
  EXPECT_EQ(results["/footprint_bytes"], 32 * 1024);
}

TEST(TraceStats, AQuestionExitsTwoAndPrintsNoResult) {
  const Outcome outcome = stats(examples + "traces/disksim-ns.trace");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("--format"), HasSubstr("disksim-ms")));
  EXPECT_EQ(outcome.out, "");
}

TEST(Examples, TheTracesAndTheFioJobRun) {
  Scratch scratch;
  const auto run = [&](const std::string& scenario) {
    const Outcome outcome = run_ssdvp({"run", examples + scenario, "--out", scratch.path()});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    return Results{load_json(scratch / "results.json")};
  };
  EXPECT_EQ(run("traces/every-format.yaml")["/total/completed"], 17 * 8);
  const Results fio = run("fio/database.yaml");
  EXPECT_EQ(fio.text("/tenants/2/name"), "log");
  EXPECT_NEAR(fio["/tenants/2/completed"], 500 + 500.0 / 8, 2) << "writes and flushes";
}

}  // namespace
}  // namespace ssdvp::test
