// SSDKeeper's firmware on a whole drive, with a network whose answers are known.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "ssdvp/models/nn/model_file.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using ::testing::Contains;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::Not;

std::vector<std::string> decisions(const Results& results, const char* key) {
  std::vector<std::string> all;
  for (const json::value& entry : results.at("/channel_allocations").as_array()) {
    if (entry.as_object().contains("reason")) all.emplace_back(entry.at(key).as_string());
  }
  return all;
}

// Two tenants on four channels. They take turns to make three quarters of the requests.
class TwoTenants : public ::testing::Test {
 protected:
  // It advises three channels for the busier tenant, or with `gain` below 0 for the other.
  std::string model(float gain) {
    nn::Network network{{nn::Layer::dense(5, 4, nn::Activation::none)}};
    nn::Layer& layer = network.layers.front();
    layer.bias = {-8, -8, 0, 0};  // Shared, Isolated, 3:1, 1:3
    layer.weights[2 * 5 + 3] = gain;
    layer.weights[3 * 5 + 4] = gain;
    const auto file = scratch_ / fmt::format("gain{}.safetensors", gain);
    nn::save_model(file, network, {{"role", "ssdkeeper"}});
    return file.string();
  }

  Results run(std::vector<std::string> overrides = {}) {
    overrides.insert(overrides.begin(), "firmware.ssdkeeper.model=" + model(4));
    return run_scenario(R"(
      platform: ssdkeeper
      duration: 410ms
      device: {flash: {channels: 4, blocks: 24, pages: 8, planes: 2}, ftl: {spare: 25%}}
      firmware:
        channel_allocator: ssdkeeper
        interval: 50ms
        sampling_period: 10ms
        ssdkeeper: {max_old_reads: 100%, fall_back: false}
      tenants:
        - synthetic:
            rw: randrw
            bs: 16KiB
            rwmixread: 25
            loop: true
            phases: [{runtime: 100ms, rate_iops: [1500, 4500]}, {runtime: 100ms, rate_iops: [500, 1500]}]
        - synthetic:
            rw: randrw
            bs: 16KiB
            rwmixread: 25
            loop: true
            phases: [{runtime: 100ms, rate_iops: [500, 1500]}, {runtime: 100ms, rate_iops: [1500, 4500]}]
      )",
                        overrides);
  }

 private:
  Scratch scratch_;
};

TEST_F(TwoTenants, StartsSharedAndThenFollowsTheVerilogsAdviceEachInterval) {
  const Results results = run({"device.accelerator.engine=lockstep"});
  EXPECT_EQ(results.text("/channel_allocations/0/strategy"), "shared");
  EXPECT_THAT(decisions(results, "strategy"),
              ElementsAre("3:1", "3:1", "1:3", "1:3", "3:1", "3:1", "1:3", "1:3"));
  EXPECT_EQ(results.at("/channel_allocations/1/channels"),
            (json::array{json::array{0, 1, 2}, json::array(1, 3)}));
  EXPECT_EQ(results["/accelerator/inferences"], 8);
  EXPECT_EQ(results["/accelerator/mismatches"], 0);

  // Eight dies take 49.2 + (20 + 200) / 2 us a page: 50,250 a second, of which 8,000 are 3.2
  // levels.
  EXPECT_EQ(results["/channel_allocations/1/level"], 3);
  EXPECT_NEAR(results["/channel_allocations/1/share/0"], 0.75, 0.01);
  EXPECT_EQ(results.text("/channel_allocations/1/character/0"), "write");
}

// Each namespace fills two channels, so the tenant that is left with one cannot keep to it.
TEST_F(TwoTenants, DataSurvivesSwitchesUnderGcAndNoTenantRunsOutOfSpace) {
  for (const std::string mapping : {"ideal", "dftl"}) {
    const Results results =
        run({"check_data=true", "duration=1210ms", "device.ftl.mapping=" + mapping,
             "device.ftl.map_cache=2KiB", "device.ftl.precondition=aged"});
    EXPECT_THAT(decisions(results, "strategy"), Contains("1:3").Times(::testing::Ge(6)));
    EXPECT_GT(results["/flash/block_erases"], 4 * 2 * 24 * 2);
    EXPECT_GT(results["/ftl/spilled_writes"], 0);
    EXPECT_EQ(results["/total/completed"], results["/total/issued"]);
    EXPECT_GT(results["/data_check/sectors_checked"], 70'000);
    EXPECT_EQ(results["/data_check/errors"], 0);
  }
}

// The busier tenant's strategy leads the other's by 4 x (0.75 - 0.25), which is odds of 7.4.
TEST_F(TwoTenants, HysteresisHoldsAStrategyUntilAnotherIsSoMuchLikelier) {
  EXPECT_THAT(decisions(run({"firmware.ssdkeeper.hysteresis=6"}), "strategy"), Contains("1:3"));
  const Results held = run({"firmware.ssdkeeper.hysteresis=9"});
  EXPECT_THAT(decisions(held, "strategy"), Each("3:1"));
  EXPECT_EQ(decisions(held, "reason")[2], "hysteresis");
}

TEST_F(TwoTenants, WaitsUntilMostReadsAreOfRewrittenData) {
  const Results results = run({"firmware.ssdkeeper.max_old_reads=50%"});
  EXPECT_EQ(decisions(results, "reason").front(), "old data");
  EXPECT_GT(results["/channel_allocations/1/old_reads"], 0.8);
  EXPECT_NE(decisions(results, "strategy").back(), "shared");
}

TEST_F(TwoTenants, FallsBackFromAdviceThatMakesFlashSlower) {
  const std::string bad_model = "firmware.ssdkeeper.model=" + model(-4);
  const Results trusting = run({bad_model});
  const Results wary = run({bad_model, "firmware.ssdkeeper.fall_back=true"});
  EXPECT_THAT(decisions(trusting, "reason"), Not(Contains("slower")));
  EXPECT_THAT(decisions(wary, "reason"), Contains("slower"));
  EXPECT_LT(wary["/total/latency_us/mean"], trusting["/total/latency_us/mean"]);
}

TEST_F(TwoTenants, AModelSentForAnyTenantReplacesTheDrives) {
  const Results results = run({fmt::format(
      "firmware.model_updates=[{{at: 60ms, tenant: tenant1, model: '{}'}}]", model(-4))});
  EXPECT_EQ(decisions(results, "strategy")[0], "3:1");
  EXPECT_EQ(decisions(results, "strategy")[1], "1:3");
}

TEST_F(TwoTenants, AnIdleIntervalCostsNoInference) {
  const Results results = run({"tenants.*.synthetic={startdelay: 120ms, number_ios: 1}"});
  EXPECT_THAT(decisions(results, "reason"), ElementsAre("idle", "idle"));
  EXPECT_EQ(results["/accelerator/inferences"], 0);
}

}  // namespace
}  // namespace ssdvp::test
