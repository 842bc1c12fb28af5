// `ssdvp sweep`, as a user runs it.

#include "fixture.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/cli/table.h"

namespace ssdvp::sweep {
namespace {

using testing::ContainsRegex;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;

class Sweep : public SweepTest {
 protected:
  // A tenant's mean latency by `ssdvp run`, which shares none of the sweep's code.
  double mean_by_run(const Words& overrides, std::size_t tenant) {
    Words words{"run", scenario, "--out", scratch / "run"};
    for (const std::string& each : overrides) words.insert(words.end(), {"--set", each});
    EXPECT_EQ(test::run_ssdvp(words).status, 0);
    const json::value results = load_json(scratch / "run/results.json");
    return results.at("tenants").at(tenant).at("latency_us").at("mean").to_number<double>();
  }

  [[nodiscard]] double figure(const std::string& heading, std::size_t row) const {
    return std::stod(column(heading).at(row));
  }

  void expect_to_resume_after(int signal) {
    const Words options{"--vary=seed=1..6", "--set=tenants.writer.synthetic.number_ios=8000",
                        "--jobs=1"};
    Background first(command(options), scratch / "log");
    ASSERT_TRUE(eventually([&] { return !finished().empty(); }));
    EXPECT_EQ(WTERMSIG(first.stop(signal)), signal);
    const Finished before = finished();
    ASSERT_LT(before.size(), 6U);

    const test::Outcome second = sweep(options);
    EXPECT_EQ(second.status, 0);
    EXPECT_THAT(finished(), IsSupersetOf(before));
    EXPECT_THAT(second.out, HasSubstr(std::to_string(before.size()) + " reused, 0 failed"));
    EXPECT_THAT(column("mean_us"), Each(Not(IsEmpty())));
  }
};

TEST_F(Sweep, ASecondSweepIntoTheFolderIsRefused) {
  Background first(command({"--vary=tenants.writer.synthetic.number_ios=10,100000000", "--jobs=1"}),
                   scratch / "log");
  ASSERT_TRUE(eventually([&] { return exists(out / "points"); }));
  const test::Outcome second = sweep({"--vary=seed=1,2"});
  first.stop(SIGKILL);
  EXPECT_EQ(second.status, 2);
  EXPECT_THAT(second.err, HasSubstr("another command is writing to this folder"));
  EXPECT_EQ(sweep({"--vary=seed=1,2"}).status, 0);
}

TEST_F(Sweep, HasARowARunThatAgreesWithAPlainRun) {
  const test::Outcome outcome =
      sweep({"--vary", "device.flash.channels=2,4", "--vary", "device.cache.size=0,8MiB"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.err, "");
  EXPECT_THAT(column("device.flash.channels"), ElementsAre("2", "2", "4", "4"));
  EXPECT_THAT(column("device.cache.size"), ElementsAre("0", "8MiB", "0", "8MiB"));
  EXPECT_EQ(figure("writer.mean_us", 1),
            mean_by_run({"device.flash.channels=2", "device.cache.size=8MiB"}, 1));
  EXPECT_TRUE(exists(out / "report.html"));
}

TEST_F(Sweep, TheScenarioMayHoldItAndTheCommandLineOverridesThat) {
  scratch.write("mix.yaml", read_file(scenario) +
                                "sweep:\n  vary: {device.flash.chips: 1..2, mix: [reader, "
                                "reader+writer]}\n  seeds: 2\n  alone: true\n");
  ASSERT_EQ(sweep({"--set", "device.flash.chips=2"}).status, 0);
  EXPECT_THAT(column("mix"), ElementsAre("reader", "reader", "reader+writer", "reader+writer"));
  EXPECT_THAT(column("seed"), ElementsAre("1", "2", "1", "2"));
  EXPECT_EQ(column("writer.mean_us")[0], "");
  EXPECT_EQ(figure("max_slowdown", 0), 1);

  ASSERT_EQ(sweep({"--vary", "device.flash.channels=2", "--seeds", "1"}).status, 0);
  EXPECT_THAT(column("device.flash.channels"), ElementsAre("2"));
  EXPECT_FALSE(exists(out / "summary.csv"));

  write_file(out / "summary.csv", "the user's own\n");
  ASSERT_EQ(sweep({"--vary", "device.flash.channels=2", "--seeds", "1"}).status, 0);
  EXPECT_TRUE(exists(out / "summary.csv"));
}

TEST_F(Sweep, OneWrongPointStopsAllBeforeAnyRuns) {
  const test::Outcome outcome = sweep({"--vary", "device.flash.channels=4,0"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("--vary: device.flash.channels is '0'"));
  EXPECT_FALSE(exists(out));
}

TEST_F(Sweep, WaveformScopesAreCheckedAgainstEachPointsDrive) {
  const std::string scopes = "--set=waveform.scopes=accelerator.rtl";
  const test::Outcome outcome = sweep({scopes, "--vary=device.accelerator.engine=rtl,model"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("'accelerator.rtl', which matches no signal"));
  EXPECT_THAT(outcome.err, HasSubstr("engine=model; nothing was run"));
  EXPECT_FALSE(exists(out));
}

TEST_F(Sweep, AWorkloadIsCheckedAgainstEachPointsNamespace) {
  const test::Outcome outcome = sweep({"--vary=tenants.writer.capacity=64MiB,16KiB"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("with tenants.writer.capacity=16KiB; nothing was run"));
  EXPECT_FALSE(exists(out));
}

TEST_F(Sweep, ShowsTheChosenColumnsAndRefusesOthersBeforeAnyRun) {
  const test::Outcome refused = sweep({"--vary=seed=1", "--show=writer.slowdown"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("--alone adds slowdown"));
  EXPECT_FALSE(exists(out));

  const std::string table = sweep({"--vary=mix=reader,writer", "--show=writer.iops"}).out;
  EXPECT_THAT(table, ContainsRegex("^mix +writer.iops +busiest\nreader +- .*\nwriter +" +
                                   cli::format_figure(figure("writer.iops", 1))));
}

TEST_F(Sweep, AnOverloadedPointCarriesItsWarning) {
  scratch.write("mix.yaml", R"(
platform: small
device: {cache: {size: 0}}
tenants: [{name: t, trace: {path: t.csv}}]
)");
  std::string trace;  // a write a millisecond, where eight dies can program some 20
  for (int ms = 0; ms < 2000; ++ms) {
    trace += std::to_string(128166372003061629 + 10'000L * ms) + ",h,0,Write," +
             std::to_string(8192 * ms) + ",8192,1\n";
  }
  scratch.write("t.csv", trace);
  const test::Outcome outcome = sweep({"--vary=tenants.t.trace.speed=1,100"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("1 of 2 runs gave warnings"));
  EXPECT_THAT(column("warnings"), ElementsAre("", HasSubstr("t: the offered load exceeds")));
}

TEST_F(Sweep, AloneComparesEachTenantWithItsOwnRun) {
  const test::Outcome outcome = sweep({"--vary=firmware.cache_allocator=shared,equal", "--alone"});
  EXPECT_THAT(outcome.out, HasSubstr("4 simulated"));  // the allocators share two solo runs
  const double reader = figure("reader.mean_us", 1) / mean_by_run({"tenants.1.active=false"}, 0);
  const double writer = figure("writer.mean_us", 1) / mean_by_run({"tenants.0.active=false"}, 1);
  EXPECT_GT(reader, 1.1);
  EXPECT_DOUBLE_EQ(figure("reader.slowdown", 1), reader);
  EXPECT_DOUBLE_EQ(figure("writer.performance_ratio", 1), 1 / writer);
  EXPECT_DOUBLE_EQ(figure("max_slowdown", 1), std::max(reader, writer));
  EXPECT_DOUBLE_EQ(figure("fairness", 1), std::min(reader, writer) / std::max(reader, writer));
}

TEST_F(Sweep, SeedsGiveAConfidenceInterval) {
  ASSERT_EQ(sweep({"--seeds", "2"}).status, 0);
  const double a = figure("mean_us", 0);
  const double b = figure("mean_us", 1);
  ASSERT_NE(a, b);
  EXPECT_DOUBLE_EQ(std::stod(column("mean_us", "summary.csv").at(0)), (a + b) / 2);
  // Two samples have a standard error of half their gap, and t is 12.706 at one degree.
  EXPECT_NEAR(std::stod(column("mean_us_ci95", "summary.csv").at(0)) / std::abs(a - b), 6.353,
              1e-3);
}

TEST_F(Sweep, AFailedPointIsListedAndTheOthersFinish) {
  ASSERT_EQ(sweep({"--vary", "waveform.scopes=cache"}).status, 0);
  obstruct(0, "waves.vcd");
  const test::Outcome outcome = sweep({"--vary", "waveform.scopes=cache,host"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("error: waveform.scopes=cache"));
  EXPECT_THAT(column("error"), ElementsAre(HasSubstr("waves.vcd"), ""));
  EXPECT_THAT(column("mean_us"), ElementsAre("", Not(IsEmpty())));
  EXPECT_TRUE(exists(out / column("folder")[1] / "waves.vcd"));
}

TEST_F(Sweep, AResultIsKeyedByScenarioInputContentsAndProgram) {
  scratch.write("mix.yaml", "{platform: small, tenants: [{name: t, trace: {path: t.csv}}]}");
  const auto write_trace = [&](const std::string& operation) {
    scratch.write("t.csv", "128166372003061629,h,0," + operation + ",8192,8192,1\n");
  };
  write_trace("Read");
  EXPECT_THAT(sweep({"--vary=device.cache.size=1MiB"}).out, HasSubstr("1 simulated, 0 reused"));
  write_trace("Read");
  const Words larger{"--vary=device.cache.size=1MiB,2MiB"};
  EXPECT_THAT(sweep(larger).out, HasSubstr("1 simulated, 1 reused"));
  write_trace("Write");
  EXPECT_THAT(sweep(larger).out, HasSubstr("2 simulated, 0 reused"));

  Words rebuilt = command(larger);
  rebuilt[0] = scratch.write("ssdvp", read_file(rebuilt[0]) + "another build");
  permissions(rebuilt[0], std::filesystem::perms::owner_all);
  EXPECT_THAT(test::run_program(rebuilt).out, HasSubstr("2 simulated, 0 reused"));

  scratch.write("t.csv", read_file(scratch / "t.csv") + "128166372003061630,h,0,Read,0,-8,1\n");
  EXPECT_EQ(sweep(larger).status, 2);
}

TEST_F(Sweep, ResumesAfterCtrlC) {
  expect_to_resume_after(SIGINT);
  EXPECT_THAT(read_file(scratch / "log"), HasSubstr("the same command resumes"));
}

TEST_F(Sweep, ResumesAfterAKill) { expect_to_resume_after(SIGKILL); }

TEST_F(Sweep, TenantsNamesStayTextInTheCsv) {
  ASSERT_EQ(sweep({"--alone", "--set=tenants.0.name=<b>&\"=1", "--set=tenants.1.name==1+1"}).status,
            0);
  const std::string csv = read_file(out / "sweep.csv");
  EXPECT_THAT(csv, HasSubstr(R"(,"<b>&""=1.mean_us",)"));
  EXPECT_THAT(csv, HasSubstr(",'=1+1.mean_us,"));
}

TEST_F(Sweep, SaysSoIfThereIsNothingToVaryOrNoSlurm) {
  EXPECT_THAT(sweep({}).err, HasSubstr("give --vary, --seeds or --alone"));
  setenv("PATH", scratch.path().c_str(), 1);
  const test::Outcome outcome = sweep({"--alone", "--slurm"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("--slurm needs Slurm's 'scontrol'"));
}

TEST_F(Sweep, ADamagedPointRunsAgain) {
  const Words options{"--seeds=4", "--set=output.requests=true"};
  ASSERT_EQ(sweep(options).status, 0);
  const std::string table = read_file(out / "sweep.csv");
  const Words folders = column("folder");
  std::filesystem::resize_file(out / folders[0] / "results.json", 100);
  write_file(out / folders[1] / "results.json", "{}");
  std::filesystem::remove(out / folders[2] / "requests.csv");
  const test::Outcome again = sweep(options);
  EXPECT_THAT(again.out, HasSubstr("3 simulated, 1 reused, 0 failed"));
  EXPECT_THAT(again.err, HasSubstr(folders[0] + " is damaged"));
  EXPECT_EQ(read_file(out / "sweep.csv"), table);
}

}  // namespace
}  // namespace ssdvp::sweep
