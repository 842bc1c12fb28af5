// Labelling, training and studying the SSDKeeper network.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <regex>

#include "ssdvp/models/base/files.h"
#include "ssdvp/platforms/firmware/channels.h"
#include "ssdvp/tests/support/run.h"
#include "ssdvp/tools/techniques/ssdkeeper/channel_labels.h"
#include "ssdvp/tools/techniques/ssdkeeper/strategy_examples.h"

namespace ssdvp::test {
namespace {

using techniques::ssdkeeper::ChannelMix;
using techniques::ssdkeeper::Ranking;
using ::testing::HasSubstr;

const std::vector<sw::Strategy>& paper_strategies() {
  static const std::vector<sw::Strategy> strategies = techniques::ssdkeeper::list_of({8, 4});
  return strategies;
}

std::uint32_t index_of(const std::string& name) {
  const auto found = std::ranges::find(paper_strategies(), name, name_of);
  return static_cast<std::uint32_t>(found - paper_strategies().begin());
}

techniques::ssdkeeper::MixDrive paper_bench() {
  return techniques::ssdkeeper::MixDrive(parse_yaml("platform: ssdkeeper"));
}

ChannelMix mixed() { return {7, 0.25, {{0.45, 0.02}, {0.3, 0.95}, {0.15, 0.1}, {0.1, 0.9}}}; }

// The ranking's runs follow one another in one process, and this one has a process to itself.
TEST(Ranking, HoldsWhatSsdvpRunMeasures) {
  const Ranking ranking =
      techniques::ssdkeeper::rank_in_full(paper_bench(), std::vector{mixed()}, 400, 1).front();
  const std::string scenario = to_yaml(paper_bench().scenario(mixed(), 400));
  EXPECT_NEAR(ranking.baseline_us, run_scenario(scenario)["/total/latency_us/mean"], 1e-4);
  const Results split =
      run_scenario(scenario, {"firmware={channel_allocator: split, split: {strategy: '3:3:1:1'}}",
                              "tenants.1.placement=dynamic", "tenants.3.placement=dynamic"});
  EXPECT_NEAR(ranking.latency_us.at(index_of("3:3:1:1")), split["/total/latency_us/mean"], 0.05);
}

TEST(Ranking, ThreeRoundsFindANearBestStrategyForAFractionOfTheRequests) {
  const Ranking full =
      techniques::ssdkeeper::rank_in_full(paper_bench(), std::vector{mixed()}, 4000, 1).front();
  const Ranking ranked =
      techniques::ssdkeeper::rank_strategies(paper_bench(), std::vector{mixed()}, 4000, 1).front();
  EXPECT_LT(full.latency_us[ranked.best()], 1.01 * full.best_us());
  EXPECT_NEAR(ranked.best_us(), full.best_us(), 0.03 * full.best_us());
  EXPECT_LT(ranked.requests, full.requests / 5);
}

TEST(Ranking, FollowsItsTenantsIntoAnotherOrder) {
  Ranking ranking{mixed(), std::vector(42, 100.0)};
  ranking.latency_us[index_of("4:2:1:1")] = 50;
  ranking.latency_us[index_of("3:5")] = 60;
  const Ranking moved =
      techniques::ssdkeeper::reordered(ranking, paper_strategies(), std::vector{2U, 0U, 3U, 1U});
  EXPECT_EQ(moved.mix.tenants[1].share, 0.45);
  EXPECT_EQ(moved.best(), index_of("1:4:1:2"));
  EXPECT_EQ(moved.latency_us[index_of("3:5")], 60);
}

TEST(ChoiceScore, IsTheArithmeticOfItsDefinitions) {
  const std::vector<Ranking> mixes{{{}, {100, 80, 80}, 160}, {{}, {100, 110, 200}, 100}};
  const auto score = techniques::ssdkeeper::ChoiceScore::of(mixes, std::vector{2U, 1U});
  EXPECT_DOUBLE_EQ(score.accuracy, 0.5);
  EXPECT_NEAR(score.mean_regret, 0.05, 1e-9);
  EXPECT_NEAR(score.gain_by_channels, (0.2 - 0.1) / 2, 1e-9);
  EXPECT_NEAR(score.gain_over_baseline, (0.5 - 0.1) / 2, 1e-9);
  EXPECT_NEAR(score.worst_over_baseline, 1.1, 1e-9);
  EXPECT_EQ(score.much_slower, 1);
}

TEST(LabelChannels, ResumesAfterATornLineAndRefusesOtherSettings) {
  Scratch scratch;
  const auto label = [&](const char* folder, const char* mixes, const char* seed = "1") {
    return run_ssdvp({"label", "--role", "ssdkeeper", "--tenants", "2", "--requests", "400",
                      "--mixes", mixes, "--seed", seed, "--out", scratch / folder});
  };
  const auto mixes_in = [&](const char* folder) {
    const std::string text =
        read_file(techniques::ssdkeeper::ChannelLabels::file_in(scratch / folder));
    return text.substr(text.find('\n'));
  };
  ASSERT_EQ(label("whole", "4").status, 0);
  ASSERT_EQ(label("parts", "3").status, 0);
  const auto file = techniques::ssdkeeper::ChannelLabels::file_in(scratch / "parts");
  std::filesystem::resize_file(file, std::filesystem::file_size(file) - 9);
  ASSERT_EQ(label("parts", "4").status, 0);
  EXPECT_EQ(mixes_in("parts"), mixes_in("whole"));

  const Outcome other = label("parts", "4", "2");
  EXPECT_EQ(other.status, 2);
  EXPECT_THAT(other.err, HasSubstr("other settings"));
  EXPECT_EQ(mixes_in("parts"), mixes_in("whole"));

  scratch.write("parts/strategies.jsonl", read_file(file) + "{\"seed\": 1}\n");
  EXPECT_THAT(input_error([&] { techniques::ssdkeeper::ChannelLabels::load(scratch / "parts"); }),
              HasSubstr("strategies.jsonl:6: is not what"));
}

TEST(TrainKeeper, TheCommandsInTheRefusalMakeAModelThatFits) {
  Scratch scratch;
  scratch.write("three.yaml", R"(
    platform: small
    duration: 25ms
    firmware: {channel_allocator: ssdkeeper, interval: 10ms, sampling_period: 10ms}
    tenants: [synthetic: {rw: randread}, synthetic: {rw: randwrite}, synthetic: {rw: read}])");
  const auto shell = [&](const std::string& commands) {
    return run_program({"sh", "-ec", "cd \"$1\"; PATH=$2:$PATH\n" + commands, "sh", scratch.path(),
                        SSDVP_BINARY_DIR});
  };
  const Outcome refusal = shell("ssdvp run three.yaml");
  ASSERT_EQ(refusal.status, 2);
  std::smatch lines;
  ASSERT_TRUE(std::regex_search(refusal.err, lines,
                                std::regex("(ssdvp label.*)\n *(ssdvp train.*)\n.*(--set .*)")))
      << refusal.err;

  const Outcome outcome =
      shell(fmt::format("{} --mixes 20 --requests 400\n{} --updates 200\nssdvp run three.yaml {}",
                        lines.str(1), lines.str(2), lines.str(3)));
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, ::testing::Not(HasSubstr("other flash")));
  EXPECT_THAT(outcome.out, HasSubstr("2 inferences"));
  const std::string card = read_file(scratch / "out/keeper/ssdkeeper-3.md");
  for (const char* text : {"SGD ", "SGD-momentum", "Adam-ReLU", "Adam-logistic", "other 6 mixes"}) {
    EXPECT_THAT(card, HasSubstr(text));
  }
}

TEST(ShippedKeeper, IsRefusedOnOtherChannelsAndWarnsOnOtherTiming) {
  const auto with = [](const std::string& assignment) {
    return load_scenario(SSDVP_SOURCE_DIR "/scenarios/ssdkeeper.yaml", {assignment});
  };
  EXPECT_THAT(
      input_error([&] { with("device.flash.channels=16"); }),
      HasSubstr("ssdvp label --role ssdkeeper --tenants 4 --set 'device.flash={channels: 16"));
  EXPECT_THAT(with("device.flash.program=1ms").firmware.warnings,
              ::testing::ElementsAre(HasSubstr("trained on other flash")));
  EXPECT_THAT(with("seed=2").firmware.warnings, ::testing::IsEmpty());
}

class ChannelStudy : public ::testing::Test {
 protected:
  std::string run(const std::string& keys, std::vector<std::string> words = {}) {
    const auto file =
        scratch.write("s.yaml", "version: 1\ntitle: T\nscenario: {platform: ssdkeeper}\n" + keys);
    words.insert(words.begin(), {"study", "--study", file, "--out", scratch / "out"});
    const Outcome outcome = run_ssdvp(words);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  }

  Scratch scratch;
};

TEST_F(ChannelStudy, WriteShareHasARowForEachShareAndStrategy) {
  run("kind: write-share\nrequests: 200\ntables: [name: A & B]",
      {"--set", "device.flash.channels=2"});
  EXPECT_EQ(std::ranges::count(read_file(scratch / "out/s.csv"), '\n'), 1 + 9 * 2);
  EXPECT_THAT(read_file(scratch / "out/s.svg"), HasSubstr("A &amp; B"));
}

TEST_F(ChannelStudy, TheShippedNetworksAreWithinThreePercentOfTheBestOnUnseenMixes) {
  for (const std::string tenants : {"2", "4"}) {
    const std::string page =
        run("kind: strategy-choices\nmixes: 5\nrequests: 2000\ntenants: " + tenants);
    std::smatch row;
    ASSERT_TRUE(std::regex_search(page, row, std::regex(R"(The network *\|[^|]*\| *([0-9.]+)%)")));
    EXPECT_LT(std::stod(row[1]), 3) << page;
  }
}

TEST_F(ChannelStudy, TheMapHasADotForEachMix) {
  run("kind: strategy-map\nmixes: 50");
  const std::string svg = read_file(scratch / "out/s.svg");
  const std::regex dot("a2.5 2.5 ");  // an arc of that radius
  EXPECT_EQ(std::distance(std::sregex_iterator(svg.begin(), svg.end(), dot), {}), 50);
}

// Each trace has a request every 4 ms, and the drive's two dies take 250 us for each write. So they
// keep up with both tenants at speed 16 at best, and are idle between requests at speed 4.
TEST_F(ChannelStudy, MixesAreSpedUpUntilTheyContend) {
  std::string trace;
  for (int i = 0; i < 100; ++i)
    trace += fmt::format("{},h,0,Write,{},16384,0\n", 40'000 * i, 16384 * i);
  scratch.write("traces/test/a.csv", trace);
  scratch.write("traces/mixes.tsv", "mix\tworkloads\nm\ta a\n");
  const std::string page = run(
      "kind: contended-mixes\ntenants: 2\nrequests: 1000\nrows: [name: shared]",
      {"--traces", scratch / "traces", "--set", "device.flash={channels: 2, chips: 1, planes: 1}"});
  EXPECT_THAT(page, ::testing::ContainsRegex(R"(isolated *\| *(16|32) *\|)"));
}

}  // namespace
}  // namespace ssdvp::test
