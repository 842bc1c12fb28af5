// RC-RNN's offline phase and its studies, on traces that are made here.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/random.h"
#include "ssdvp/platforms/cache_only/plain_memory.h"
#include "ssdvp/sw/techniques/rc_rnn/history.h"
#include "ssdvp/tests/support/run.h"
#include "ssdvp/tools/techniques/rc_rnn/tagged_runs.h"

namespace ssdvp::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
namespace rc_rnn = sw::rc_rnn;

TEST(RcRnnFeatures, TellOfAPagesPastInOctavesOfTheCachesSize) {
  PlainMemory memory;
  rc_rnn::History history(memory, PlainMemory::base, 1023, 16);
  rc_rnn::History::Stream stream;
  const auto observe = [&](bool write, std::uint64_t sector, std::uint32_t sectors,
                           std::uint32_t clock) {
    return history.observe({0, write, sector, sectors, 4095, clock, 1023}, stream);
  };
  const rc_rnn::Features first = observe(true, 16, 16, 0);
  EXPECT_EQ(first[rc_rnn::seen], 0);
  EXPECT_EQ(first[rc_rnn::age], sw::one);
  EXPECT_EQ(first[rc_rnn::gap], sw::one * 12 / 24);

  // Page 1 was used four caches ago, two octaves of eight. Page 2 is new.
  const rc_rnn::Features second = observe(false, 16, 31, 4095);
  EXPECT_EQ(second[rc_rnn::seen], sw::one / 2);
  EXPECT_EQ(second[rc_rnn::age], (sw::one * 2 / 8 + sw::one) / 2);
  EXPECT_EQ(second[rc_rnn::last_written], sw::one / 2);
  EXPECT_EQ(second[rc_rnn::size], sw::one * 5 / 12);
  EXPECT_EQ(second[rc_rnn::ends_within_page], sw::one);
  EXPECT_LT(second[rc_rnn::jump], 0);

  const rc_rnn::Features third = observe(false, 48, 16, 4095 + 63);
  EXPECT_EQ(third[rc_rnn::age_before], -sw::one * 4 / 8);
  EXPECT_EQ(third[rc_rnn::region_reuse], sw::one / 3);
}

TEST(RcRnnClasses, GoByTheMajorityOfWritesAndTheMeanSize) {
  const auto name = [](std::vector<cache::Command> commands) {
    return rc_rnn::class_names.at(techniques::rc_rnn::class_of(commands)).text();
  };
  constexpr auto write = PageRequest::Kind::write;
  EXPECT_EQ(name({{.sectors = 8}, {.sectors = 119, .kind = write}}), "small-reads");
  EXPECT_EQ(name({{.sectors = 8}, {.sectors = 120, .kind = write}}), "large-reads");
  EXPECT_EQ(name({{.sectors = 8, .kind = write}}), "small-writes");
}

// Reads of 100 hot pages, each followed by a scan of four pages that are never read again. In a
// cache of 128 pages, the best is to hit the hot ones: 19% of all, and LRU gets about a quarter of
// that.
std::string hot_and_scan(std::uint64_t seed) {
  Random random(seed);
  std::string text;
  for (std::uint64_t i = 0; i < 2000; ++i) {
    text += fmt::format("{},h,0,Read,{},8192,0\n{},h,0,Read,{},32768,0\n", 20'000 * i,
                        8192 * random.below(100), 20'000 * i + 10'000, GiB + 32768 * i);
  }
  return text;
}

class RcRnnOffline : public testing::Test {
 protected:
  RcRnnOffline() {
    std::filesystem::create_directories(scratch_ / "train");
    std::filesystem::create_directories(scratch_ / "test");
    scratch_.write("train/a.csv", hot_and_scan(1));
    scratch_.write("test/b.csv", hot_and_scan(2));
  }

  static std::string ssdvp(const std::vector<std::string>& words) {
    const Outcome outcome = run_ssdvp(words);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  }
  std::string tag(const std::string& split) {
    const std::string out = scratch_ / ("tags-" + split);
    ssdvp({"label", "--role", "rc-rnn", "--traces", scratch_ / split, "--size", "1MiB", "--tiers",
           "ssd-disk", "--out", out});
    return out;
  }
  Results run(const std::vector<std::string>& overrides) {
    return run_scenario(fmt::format(R"(
device: {{cache: {{size: 1MiB, replacement: rc-rnn}}, accelerator: {{engine: model}}}}
tenants: [{{trace: {{path: '{}'}}}}])",
                                    (scratch_ / "test/b.csv").string()),
                        overrides);
  }

  Scratch scratch_;
};

TEST_F(RcRnnOffline, ModelsLearnToKeepHotPagesAndLetAScanPass) {
  const std::string models = scratch_ / "models";
  ssdvp({"train", "--role", "rc-rnn", tag("train"), "--test", tag("test"), "--updates", "60",
         "--learning-rate", "0.05", "--out", models});
  EXPECT_THAT(read_file(models + "/rc-rnn-general.md"), ContainsRegex("quantised +\\| +9[0-9]\\."));
  EXPECT_THAT(read_file(models + "/rc-rnn-classifier.md"),
              HasSubstr("commonest class, small-reads"));
  EXPECT_GT(run({"firmware.rc-rnn.models=" + models})["/total/cache/hit_ratio"], 0.18);
  EXPECT_LT(run({"device.cache.replacement=lru"})["/total/cache/hit_ratio"], 0.06);
}

TEST_F(RcRnnOffline, ThePapersThreeLayersOf256TrainAndRun) {
  ssdvp({"train", "--role", "rc-rnn", tag("train"), "--network", "3x256", "--general", "--updates",
         "1", "--out", scratch_.path()});
  const Results results =
      run({"duration=20ms", "firmware.rc-rnn.swap=false",
           "firmware.rc-rnn.general=" + (scratch_ / "rc-rnn-general.safetensors").string()});
  EXPECT_EQ(results["/accelerator/macs"], 20 * (1024 * (16 + 256) + 2 * 1024 * 512 + 4 * 256));
}

TEST_F(RcRnnOffline, DamagedTagsAndAnImpossibleNetworkAreRefused) {
  const std::string tags = tag("train");
  const auto error = [&](const std::string& network) {
    const Outcome outcome = run_ssdvp(
        {"train", "--role", "rc-rnn", tags, "--network", network, "--out", scratch_.path()});
    EXPECT_EQ(outcome.status, 2);
    return outcome.err;
  };
  EXPECT_THAT(error("4x256"), HasSubstr("1 to 3 layers"));
  std::filesystem::resize_file(tags + "/rc-rnn.bin", 1000);
  EXPECT_THAT(error("1x8"), HasSubstr("rc-rnn.bin: is damaged"));
}

TEST_F(RcRnnOffline, StudiesSetPoliciesBesideBelady) {
  scratch_.write("mixes.tsv", "mix\tworkloads\nm\tb\n");
  const auto study = [this](const std::string& text) {
    return ssdvp({"study", "--traces", scratch_.path(), "--out", scratch_ / "out", "--study",
                  scratch_.write("s.yaml", "version: 1\ntitle: T\nsizes: 1MiB\n" + text)});
  };
  // All but the first access to each hot page: 1,900 of 10,000.
  for (const std::string mode : {"timed", "cache-only"}) {
    EXPECT_THAT(study("kind: replacement\nrows: [{name: lru}, {name: belady}]\nmode: " + mode),
                ContainsRegex("belady +\\| +19.0% \\| +100.0% \\|"));
  }
  EXPECT_THAT(study("kind: workload-change\nrows: [{name: belady}]"),
              ContainsRegex("belady +(\\| +16.0% (\\| +20.0% ){3}){2}"));
}

}  // namespace
}  // namespace ssdvp::test
