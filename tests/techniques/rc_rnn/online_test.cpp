// RC-RNN's firmware in whole runs, with small networks whose answers are known.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "ssdvp/models/nn/model_file.h"
#include "ssdvp/platforms/techniques/rc_rnn/keys.h"
#include "ssdvp/sw/techniques/rc_rnn/models.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
namespace rc_rnn = sw::rc_rnn;

nn::Network constant(std::vector<float> odds) {
  nn::Network network{{nn::Layer::dense(rc_rnn::feature_count, 4, nn::Activation::none)}};
  network.layers[0].bias = std::move(odds);
  return network;
}

// The classifier tells reads from writes by the last command. The general model says `late`, that
// for reads `mean`, and that for writes gives odds of e^6 / (2 + e) = 86 against caching.
class RcRnnOnline : public testing::Test {
 protected:
  RcRnnOnline() {
    nn::Network classifier{{nn::Layer::dense(4, 4, nn::Activation::none)}};
    classifier.layers[0].bias = {0.5, 0, 0, 0};
    classifier.layers[0].weights[4 + rc_rnn::is_write] = 1;
    save(rc_rnn_classifier_name, classifier);
    save(rc_rnn_model_name(rc_rnn::general), constant({0, 0, 0, 2}));
    for (std::uint32_t model = 0; model < rc_rnn::class_count; ++model) {
      save(rc_rnn_model_name(model), constant({model == 1 ? 6.0F : 0.0F, 0, 1, 0}));
    }
  }

  void save(const std::string& name, const nn::Network& network) {
    nn::save_model(scratch_ / (name + ".safetensors"), network);
  }

  // A command a millisecond, each to a page of `pages`.
  void add(const char* operation, int first_page, int pages) {
    for (int page = first_page; page < first_page + pages; ++page) {
      trace_ += fmt::format("{},h,0,{},{},8192,0\n", 10'000 * commands_++, operation, 8192 * page);
    }
  }

  Results run(const std::vector<std::string>& overrides = {}) {
    return run_scenario(
        fmt::format(R"(
check_data: true
device: {{cache: {{size: 800KiB, replacement: rc-rnn}}, accelerator: {{engine: model}}}}
firmware: {{rc-rnn: {{models: '{}', period: 400ms, capture: 200}}}}
tenants: [{{name: a, trace: {{path: '{}', format: msr}}}}])",
                    scratch_.path().string(), scratch_.write("t.csv", trace_).string()),
        overrides);
  }

  Scratch scratch_;
  std::string trace_;
  int commands_ = 0;
};

TEST_F(RcRnnOnline, EachPeriodACaptureIsClassifiedAndItsModelTakesOver) {
  add("Read", 0, 400);
  add("Write", 400, 400);
  const Results results = run();
  EXPECT_EQ(results.text("/replacement/rc_rnn/classifications/0/class"), "small-reads");
  EXPECT_EQ(results.text("/replacement/rc_rnn/classifications/1/class"), "small-writes");
  EXPECT_THAT(results["/replacement/rc_rnn/classifications/1/time_s"], DoubleNear(0.599, 0.001));
  EXPECT_EQ(results["/replacement/rc_rnn/verdicts/late"], 200);
  EXPECT_EQ(results["/replacement/rc_rnn/verdicts/mean"], 400);
  EXPECT_EQ(results["/total/cache/bypasses"], 200);

  EXPECT_EQ(run({"firmware.rc-rnn.swap=false"})["/replacement/rc_rnn/verdicts/late"], 800);
  EXPECT_EQ(run({"firmware.rc-rnn.period=500ms"})["/total/cache/bypasses"], 100);
  EXPECT_EQ(run({"firmware.rc-rnn.capture=100"})["/total/cache/bypasses"], 300);
  EXPECT_EQ(run({"firmware.rc-rnn.bypass_odds=200",
                 "firmware.rc-rnn.likeliest=true"})["/total/cache/bypasses"],
            200);
  const std::string never = "firmware.rc-rnn.bypass_odds=200";
  EXPECT_EQ(run({never})["/replacement/rc_rnn/verdicts/soon"], 200);
  EXPECT_EQ(run({never, "firmware.rc-rnn.soon_odds=200"})["/replacement/rc_rnn/verdicts/mean"],
            600);
}

TEST_F(RcRnnOnline, ASwapReEvaluatesThePagesInTheCache) {
  // Left in `late`, pages 0 to 99 would outlast the scan that goes through `mean`.
  add("Read", 0, 100);
  add("Read", 0, 100);
  add("Read", 1000, 100);
  add("Read", 0, 100);
  EXPECT_EQ(run({"device.cache.rc-rnn.demote_after=100"})["/total/cache/page_hits"], 100);
}

TEST_F(RcRnnOnline, AMissIsChargedItsInferenceOnTheAccelerator) {
  add("Read", 0, 400);
  const std::string general = "firmware.rc-rnn.swap=false";
  const Results fast = run({general});
  const Results slow = run({general, "device.accelerator.clock=5MHz"});
  EXPECT_EQ(fast["/accelerator/inferences"], 400);
  EXPECT_EQ(fast["/replacement/rc_rnn/held_pages"], 300);
  const auto added = [&](const char* figure) { return slow[figure] - fast[figure]; };
  EXPECT_GT(added("/replacement/rc_rnn/verdict_us"), added("/accelerator/busy_s") * 1e6 / 400);
  EXPECT_THAT(added("/total/latency_us/mean"),
              DoubleNear(added("/replacement/rc_rnn/verdict_us") * 300 / 400, 0.5));
}

TEST_F(RcRnnOnline, ItsInferencesQueueBehindICaches) {
  add("Read", 0, 400);
  // The first interval ends, and iCache's network starts, 5 us before a command comes.
  save("icache", {{nn::Layer::lstm(4, 128), nn::Layer::dense(128, 2, nn::Activation::sigmoid)}});
  const auto longest = [this](const std::string& allocator) {
    return run({"firmware.rc-rnn.swap=false", "firmware.cache_allocator=" + allocator,
                "firmware.sampling_period=1005us", "firmware.interval=199995us",
                "device.ftl.mapping=ideal",
                "firmware.icache.model=" +
                    (scratch_ / "icache.safetensors").string()})["/total/latency_us/max"];
  };
  // At least 95,040 cycles at 500 MHz.
  EXPECT_GT(longest("icache"), longest("equal") + 180);
}

TEST_F(RcRnnOnline, TheShippedModelsGiveTheSameRunOnTheVerilog) {
  for (int pass = 0; pass < 2; ++pass) add("Write", 0, 120);
  const auto on = [this](const std::string& engine) {
    return run({"firmware.rc-rnn.models=null", "device.accelerator.engine=" + engine});
  };
  const Results model = on("model");
  const Results both = on("lockstep");
  EXPECT_EQ(both["/accelerator/mismatches"], 0);
  EXPECT_EQ(both.at("/replacement/rc_rnn/verdicts"), model.at("/replacement/rc_rnn/verdicts"));
  EXPECT_EQ(both.text("/replacement/rc_rnn/classifications/0/class"),
            model.text("/replacement/rc_rnn/classifications/0/class"));
}

TEST_F(RcRnnOnline, AModelOfTheWrongShapeIsRefused) {
  add("Read", 0, 1);
  const auto wrong = scratch_ / (std::string(rc_rnn_classifier_name) + ".safetensors");
  EXPECT_THAT([&] { run({"firmware.rc-rnn.general=" + wrong.string()}); },
              testing::ThrowsMessage<std::exception>(HasSubstr("needs 16 inputs and 4 outputs")));
}

}  // namespace
}  // namespace ssdvp::test
