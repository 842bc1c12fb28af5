// Tenants that share a namespace, wait for one another, stop one another or keep in step.

#include <gmock/gmock.h>

#include "ssdvp/tests/support/commands.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

class TiedTenants : public testing::Test {
 protected:
  Results run_fio(const std::string& jobs, const std::vector<std::string>& overrides = {}) {
    const std::string file = scratch.write("j.fio", "[global]\ndirect=1\nioengine=libaio\n" + jobs);
    return run_scenario("platform: small\ntenants: [fio: " + file + "]", overrides);
  }

  Scratch scratch;
};

TEST_F(TiedTenants, ClonesOfOneFileMissEachPageOnceBetweenThem) {
  const std::string jobs = "[a]\nnumjobs=3\nrw=randread\nbs=8k\nsize=800k\nloops=2\n";
  const Results shared = run_fio("filename=f\n" + jobs);
  const Results apart = run_fio(jobs);
  EXPECT_EQ(shared["/flash/by_cause/read/host"], 100);
  EXPECT_EQ(apart["/flash/by_cause/read/host"], 300);
  EXPECT_EQ(shared["/tenants/2/completed"], 200);
  EXPECT_NEAR(shared["/tenants/2/capacity_bytes"], 3 * apart["/tenants/2/capacity_bytes"],
              3 * 8192);
}

TEST_F(TiedTenants, AJobAfterAStonewallReadsWhatTheOneBeforeWrote) {
  const Results results =
      run_fio("filename=f\nbs=8k\n[fill]\nrw=write\nsize=4m\n[measure]\nstonewall\nrw=randread\n",
              {"check_data=true", "device.ftl.precondition=empty", "device.cache.size=0"});
  EXPECT_EQ(results["/flash/by_cause/read/host"], 512);
  EXPECT_EQ(results["/data_check/sectors_checked"], 512 * 16);
  EXPECT_NEAR(results["/tenants/0/active_s"] + results["/tenants/1/active_s"],
              results["/simulated_s"], 1e-9);
}

TEST_F(TiedTenants, AWaitersRampAndRuntimeCountFromItsStart) {
  const Results results = run_scenario(R"(platform: small
tenants:
  - {name: a, synthetic: {rate_iops: 10, number_ios: 11}}
  - {name: b, after: a, synthetic: {rate_iops: 100, ramp_time: 1s, runtime: 2s}}
)");
  EXPECT_EQ(results["/tenants/1/completed"], 200);
  EXPECT_NEAR(results["/simulated_s"], 1 + 1 + 2, 0.011);
}

TEST_F(TiedTenants, ExitallStopsTheGroupAndTheNextOneRuns) {
  const Results results = run_fio(
      "exitall\n[short]\nrate_iops=100\nnumber_ios=11\n[long]\nrate_iops=1000\n"
      "[next]\nstonewall\nnumber_ios=7\n");
  EXPECT_NEAR(results["/tenants/1/completed"], 101, 1);
  EXPECT_EQ(results["/tenants/2/completed"], 7);
}

TEST_F(TiedTenants, FlowsKeepTheirRatio) {
  const Results results = run_fio(
      "rw=randread\ntime_based\nruntime=200ms\n[a]\nflow=1\niodepth=32\n[b]\nflow=5\niodepth=2\n");
  EXPECT_GT(results["/tenants/0/completed"], 100);
  EXPECT_NEAR(results["/tenants/1/completed"], 5 * results["/tenants/0/completed"], 10);
}

TEST_F(TiedTenants, RacingWritersOfOneNamespaceReadRightUnderEveryPartition) {
  const std::string scenario = R"(platform: small
check_data: true
device: {cache: {size: 256KiB}}
tenants:
  - {namespace: n, synthetic: &job {rw: randrw, rwmixtrim: 5, bsrange: 512-32k, size: 512KiB,
                                    iodepth: 8, number_ios: 2000}}
  - {synthetic: *job}
  - {namespace: n, synthetic: *job}
  - {namespace: n, cache: off, synthetic: *job}
)";
  for (const std::string allocator : {"shared", "equal", "justitia"}) {
    for (const std::string policy : {"lru", "arc", "belady"}) {
      const Results results =
          run_scenario(scenario, {"firmware={interval: 10ms, sampling_period: 10ms}",
                                  "firmware.cache_allocator=" + allocator,
                                  "device.cache.replacement=" + policy});
      EXPECT_EQ(results["/total/completed"], 8000);
      EXPECT_GT(results["/data_check/sectors_checked"], 50'000);
    }
  }
}

TEST_F(TiedTenants, ASweepMayLeaveOutThoseThatATenantIsTiedTo) {
  scratch.write("j.fio", "[global]\nfilename=f\nsize=64k\n[a]\nrw=write\n[b]\nstonewall\n");
  const std::string file = scratch.write("s.yaml", "platform: small\ntenants: [fio: j.fio]");
  EXPECT_THAT(succeed({"sweep", file, "--vary", "mix=b,a+b", "--alone", "--out", scratch / "out"}),
              testing::HasSubstr("0 failed"));
  EXPECT_THAT(refusal({"run", file, "--set", "tenants.0.after=b", "--out", scratch / "out"}),
              testing::HasSubstr("no tenant above it is called 'b'"));
}

}  // namespace
}  // namespace ssdvp::test
