// `ssdvp label` and `train`, on workloads whose knees are known by construction.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <boost/json/value_to.hpp>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/nn/image.h"
#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/tests/support/commands.h"
#include "ssdvp/tests/support/run.h"
#include "ssdvp/tools/techniques/icache/scores.h"

namespace ssdvp::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

// A cache of 100 pages. One tenant reads a loop of 25 pages; the other writes a loop of 55, and
// after 8 s one of 5. Under LRU a loop hits always or never.
constexpr const char* loops = R"(
duration: 16s
device: {cache: {size: 800KiB}, accelerator: {engine: model}}
firmware: {interval: 2s, window: 2}
tenants:
  - {name: reader, synthetic: {rw: read, bs: 8KiB, size: 200KiB, rate_iops: 100}}
  - name: writer
    synthetic:
      {rw: write, bs: 8KiB,
       phases: [{runtime: 8s, size: 440KiB, rate_iops: 200}, {runtime: 8s, size: 40KiB, rate_iops: 20}]}
)";

std::vector<int> allocated(const Results& results, int allocation, const char* key) {
  return json::value_to<std::vector<int>>(
      results.at(fmt::format("/allocations/{}/{}", allocation, key)));
}

class Labelled : public ::testing::Test {
 protected:
  void SetUp() override { succeed({"label", scratch_.write("s.yaml", loops), "--out", labels_}); }

  Results run(const std::string& allocator, const std::string& key, const std::string& value,
              const std::string& more = "seed=1") {
    return run_scenario(loops, {"firmware.cache_allocator=" + allocator,
                                fmt::format("firmware.{}.{}={}", allocator, key, value), more});
  }

  Scratch scratch_;
  std::string labels_ = scratch_ / "labels";
};

TEST_F(Labelled, TheKneeIsTheFirstStepThatHoldsTheLoop) {
  const std::string csv = read_file(scratch_ / "labels/labels.csv");
  EXPECT_THAT(csv, HasSubstr("\nreader,2,200,3,4,"));
  EXPECT_THAT(csv, HasSubstr("\nwriter,2,400,6,7,"));
  EXPECT_THAT(csv, HasSubstr("\nwriter,10,40,1,1,"));
}

TEST_F(Labelled, AWindowsFeaturesComeBeforeItsLabel) {
  const Labels labels = Labels::load(labels_, {"writer"});
  const techniques::icache::Windows windows(labels, {.from = 8s, .to = 10s});
  ASSERT_EQ(windows.all().size(), 1);
  EXPECT_EQ(windows.all()[0].last, (learn::Knees{6, 7}));

  std::array<float, 8> input{};
  std::array<float, 2> target{};
  windows.examples().get(0, input, target);
  EXPECT_NEAR(input[4], std::log2(1 + 200) / 20, 1e-3);
  EXPECT_THAT(target, ElementsAre(0.1F, 0.1F));
  // Repeating the last label is off by 5 and 6 steps of 10.
  EXPECT_NEAR(
      techniques::icache::Score::of(techniques::icache::repeat_the_last_label(windows), windows)
          .mse,
      (0.25 + 0.36) / 2, 1e-6);
}

TEST_F(Labelled, TheAllocatorsThatKnowTheFutureUseThem) {
  const Results oracle = run("icache-oracle", "labels", labels_);
  EXPECT_THAT(allocated(oracle, 3, "mbp"), ElementsAre(30, 60));
  EXPECT_THAT(allocated(oracle, 4, "pages"), ElementsAre(40, 10));
  // No curve can lose all of its latency.
  EXPECT_THAT(
      allocated(run("icache-oracle", "labels", labels_, "firmware.threshold=100%"), 3, "mbp"),
      ElementsAre(10, 10));

  const Results opt = run("opt", "labels", labels_);
  EXPECT_GE(allocated(opt, 1, "pages")[0], 30);
  EXPECT_GE(allocated(opt, 1, "pages")[1], 60);
  const Results equal = run_scenario(loops, {"firmware.cache_allocator=equal"});
  EXPECT_LT(opt["/total/latency_us/mean"], equal["/total/latency_us/mean"] / 5);
}

TEST_F(Labelled, OtherDrivesTenantsAndFilesAreRefused) {
  const auto with = [&](const std::string& assignment) {
    return refusal({"run", scratch_ / "s.yaml", "--out", scratch_ / "out", "--set",
                    "firmware={cache_allocator: opt, opt: {labels: " + labels_ + "}}", "--set",
                    assignment});
  };
  EXPECT_THAT(with("device.cache.size=1MiB"), HasSubstr("measured with a 800 KiB cache"));
  EXPECT_THAT(with("tenants.0.name=other"), HasSubstr("no workload called 'other'"));
  EXPECT_THAT(refusal({"train", labels_, "--only", "nobody", "--out", scratch_ / "model"}),
              HasSubstr("reader, writer"));
  const std::string text = read_file(scratch_ / "labels/labels.jsonl");
  scratch_.write("labels/labels.jsonl", text.substr(0, text.size() - 20));
  EXPECT_THAT(with("seed=1"), HasSubstr("labels.jsonl:3"));
}

TEST_F(Labelled, ATrainedModelPredictsTheLabelsInTheDrive) {
  succeed({"train", labels_, "--test", labels_, "--updates", "400", "--out", scratch_ / "model"});
  EXPECT_THAT(read_file(scratch_ / "model/icache.md"), HasSubstr("--updates 400"));
  const Results results = run("icache", "model", scratch_ / "model/icache.safetensors");
  EXPECT_EQ(allocated(results, 2, "mbp")[0], 30);
  EXPECT_GE(allocated(results, 2, "mbp")[1], 40);
  EXPECT_THAT(allocated(results, 6, "pages"), ElementsAre(40, 10));
}

TEST_F(Labelled, FineTuningStartsFromTheGivenModel) {
  const auto tuned = [&](const char* rate) {
    succeed({"train", labels_, "--from", "default", "--only", "reader", "--until", "8s",
             "--learning-rate", rate, "--out", scratch_ / "own"});
    return nn::load_model(scratch_ / "own/icache-float.safetensors").network.layers[1].bias[0];
  };
  const float shipped = nn::load_model(default_model(sw::icache::role)).network.layers[1].bias[0];
  EXPECT_NEAR(tuned("1e-9"), shipped, 1e-6);
  EXPECT_GT(std::abs(tuned("1e-3") - shipped), 1e-4);
}

TEST(ShippedModel, IsThePapersNetworkInUnder100kB) {
  const std::filesystem::path file = default_model(sw::icache::role);
  const nn::Model model = load_model_for(sw::icache::role, file);
  EXPECT_EQ(nn::describe(nn::shape_of(model.network)), "4 > lstm 128 > dense 2 sigmoid");
  EXPECT_LT(nn::make_image(model.quantised).size(), 100'000);
  EXPECT_LT(std::filesystem::file_size(file), 100'000);
}

TEST(Role, AnUnknownOneIsRefusedWithTheChoices) {
  EXPECT_THAT(refusal({"label", "--role", "nothing"}), HasSubstr("icache, mlcache"));
  EXPECT_THAT(refusal({"train", "--role=nothing"}), HasSubstr("icache, mlcache"));
}

}  // namespace
}  // namespace ssdvp::test
