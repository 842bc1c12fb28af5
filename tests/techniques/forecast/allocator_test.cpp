// The forecast allocator, in whole simulations.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/cache/replacement.h"
#include "ssdvp/models/nn/model_file.h"
#include "ssdvp/models/nn/quantise.h"
#include "ssdvp/sw/techniques/forecast/activity.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using sw::forecast::Activity;
using ::testing::HasSubstr;

// A cache of 512 pages, all of which the ghost lists follow, and a forecast each 100 ms. The loops
// of 100 and 50 pages fit in a quarter and an eighth of it.
constexpr const char* three_tenants = R"(
duration: 1.05s
check_data: true
device: {cache: {size: 4MiB}, accelerator: {engine: model}}
firmware: {cache_allocator: forecast, sampling_period: 10ms}
tenants:
  - {name: reader, synthetic: {rw: read, bs: 8KiB, size: 800KiB, rate_iops: 1000}}
  - {name: rewriter, synthetic: {rw: write, bs: 8KiB, size: 400KiB, rate_iops: 200}}
  - {name: streamer, synthetic: {rw: write, bs: 32KiB, rate_iops: 1000}}
)";

Results run(const std::vector<std::string>& overrides = {}) {
  return run_scenario(three_tenants, overrides);
}

TEST(Forecast, MeasuresEachTenantAndGrantsWhatItWouldUse) {
  const Results results = run({"firmware.forecast.predictor=last"});
  EXPECT_NEAR(results["/allocations/10/time_s"], 1, 1e-3);
  EXPECT_NEAR(results["/allocations/10/read_hits/0"], 100, 1);
  EXPECT_NEAR(results["/allocations/10/rewrites/1"], 20, 1);
  EXPECT_NEAR(results["/allocations/10/burst/2"], 40, 4);
  EXPECT_EQ(results.at("/allocations/10/pages"), (json::array{128, 10, 10}));
  EXPECT_EQ(results.at("/allocations/10/dirty_shares"), (json::array{0, 64, 0}));
  EXPECT_EQ(results["/accelerator/inferences"], 0);
}

// The rewriter comes back to a page after 1,000 of the streamer's, so sharing loses all its hits.
TEST(Forecast, BeatsSharingOnLatencyAndOnFlashWrites) {
  const Results shared = run({"firmware.cache_allocator=shared"});
  const Results forecast = run();
  EXPECT_LT(forecast["/total/latency_us/mean"], 0.2 * shared["/total/latency_us/mean"]);
  EXPECT_EQ(forecast["/total/cache/dirty_evictions"], 0);
  EXPECT_LT(forecast["/tenants/1/cache/write_backs"], 0.5 * shared["/tenants/1/cache/write_backs"]);
}

TEST(Forecast, TheShippedNetworkSeesASteadyLoadContinue) {
  const Results results = run();
  EXPECT_EQ(results["/accelerator/inferences"], 3 * 10);
  EXPECT_NEAR(std::log2(results["/allocations/10/read_hits/0"] / 100), 0, 2);
  EXPECT_EQ(results["/allocations/10/pages/0"], 128);
}

TEST(Forecast, TheRtlGivesTheSameAllocations) {
  const Results lockstep = run({"device.accelerator.engine=lockstep", "duration=350ms"});
  const Results model = run({"duration=350ms"});
  EXPECT_EQ(lockstep["/accelerator/mismatches"], 0);
  for (const char* key : {"pages", "read_hits", "rewrites", "burst"}) {
    const std::string pointer = fmt::format("/allocations/3/{}", key);
    EXPECT_EQ(lockstep.at(pointer), model.at(pointer));
  }
}

// The reader has no hit in its first period, and 100 in each of the others.
TEST(Forecast, TheNetworkMovesAForecastWithinWhatHasBeenSeen) {
  const Scratch scratch;
  for (const auto& [bias, hits, pages] : {std::tuple{0.9F, 100, 128}, {-0.9F, 0, 10}}) {
    nn::Layer layer = nn::Layer::dense(Activity::size, Activity::size, nn::Activation::none);
    layer.bias[Activity::reads + 4] = bias;
    const std::filesystem::path model = scratch / "model.safetensors";
    nn::save_model(model, nn::quantise({{layer}}), {});
    const Results results = run({"firmware.forecast.model=" + model.string(), "duration=350ms"});
    EXPECT_NEAR(results["/allocations/3/read_hits/0"], hits, 2);
    EXPECT_EQ(results["/allocations/3/pages/0"], pages);
  }
}

// The reader has no hit in its first period, and 100 in its second.
TEST(Forecast, TheSimplePredictorsRepeatOrAverage) {
  const auto hits = [](const std::string& predictor) {
    return run({"firmware.forecast.predictor=" + predictor,
                "duration=250ms"})["/allocations/2/read_hits/0"];
  };
  EXPECT_NEAR(hits("last"), 100, 1);
  EXPECT_NEAR(hits("average"), 50, 1);
}

TEST(Forecast, EveryKeyChangesAResult) {
  const double usual = run({"firmware.forecast.batch=16"})["/total/latency_us/mean"];
  for (const std::string assignment :
       {"forecast.predictor=none", "forecast.period=3", "forecast.dirty=10%", "forecast.patience=0",
        "forecast.batch=4", "floor=25%"}) {
    const Results results = run({"firmware.forecast.batch=16", "firmware." + assignment});
    EXPECT_NE(results["/total/latency_us/mean"], usual) << assignment;
  }
}

TEST(Forecast, KeepsDataRightUnderEveryReplacementPolicy) {
  constexpr const char* churn = R"(
duration: 60ms
check_data: true
device: {cache: {size: 512KiB}, accelerator: {engine: model}}
firmware: {cache_allocator: forecast, sampling_period: 1ms, forecast: {period: 5, batch: 8}}
tenants:
  - {name: a, synthetic: {rw: randrw, bs: 4KiB, size: 256KiB, rate_iops: 20000}}
  - {name: b, synthetic: {rw: randrw, rwmixread: 30, bs: 20KiB, size: 4MiB, rate_iops: 20000}}
)";
  for (const auto& policy : cache::replacement_policies().entries()) {
    const Results results = run_scenario(churn, {"device.cache.replacement=" + policy.name});
    EXPECT_GT(results["/data_check/sectors_checked"], 10'000) << policy.name;
    EXPECT_EQ(results["/data_check/errors"], 0) << policy.name;
    EXPECT_GT(results["/total/cache/evictions"], 100) << policy.name;
  }
}

TEST(Forecast, RunsWithNoCacheOrOnePage) {
  for (const std::string size : {"0", "8KiB"}) {
    const Results results = run({"device.cache.size=" + size, "duration=250ms"});
    EXPECT_EQ(results["/total/completed"], results["/total/issued"]);
    EXPECT_GT(results["/total/cache/bypasses"], 500);
  }
}

TEST(Forecast, IsTrainedFromLabelsAndNeedsEnoughOfThem) {
  Scratch scratch;
  const auto train_on = [&](const std::string& duration) {
    run_ssdvp({"label", scratch.write("s.yaml", three_tenants), "--out", scratch / duration,
               "--set", "firmware={sampling_period: 1ms, granularity: 2}", "--set",
               "duration=" + duration});
    return run_ssdvp({"train", scratch / duration, "--role", "forecast", "--hold-out", "rewriter",
                      "--updates", "100", "--out", scratch.path()});
  };
  const Outcome too_short = train_on("100ms");
  EXPECT_EQ(too_short.status, 2);
  EXPECT_THAT(too_short.err, HasSubstr("must last 240 samples"));

  ASSERT_EQ(train_on("400ms").status, 0);
  EXPECT_THAT(read_file(scratch / "forecast.md"), HasSubstr("The last period"));
  const Results results =
      run({"firmware.forecast.model=" + (scratch / "forecast.safetensors").string(),
           "firmware.sampling_period=1ms", "duration=205ms"});
  EXPECT_NEAR(std::log2(results["/allocations/20/read_hits/0"] / 10), 0, 1);
}

}  // namespace
}  // namespace ssdvp::test
