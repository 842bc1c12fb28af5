// The studies of the SSDKeeper network on generated mixes that it has not seen: `strategy-map`, of
// what it chooses, and `strategy-choices`, of how good that is.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "ssdvp/models/nn/model_file.h"
#include "ssdvp/platforms/firmware/channels.h"
#include "ssdvp/sw/techniques/ssdkeeper/features.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/experiment/plot.h"
#include "ssdvp/tools/metrics/statistics.h"
#include "ssdvp/tools/techniques/ssdkeeper/pace.h"
#include "ssdvp/tools/techniques/ssdkeeper/strategy_examples.h"
#include "ssdvp/tools/techniques/ssdkeeper/technique.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

std::vector<ChannelMix> read_generated(Settings& settings) {
  const std::uint32_t tenants =
      settings.count("tenants", "4", {2, sw::ssdkeeper::max_tenants}, "In each mix");
  const std::uint64_t seed =
      settings.integer("seed", "2", {0, ~std::uint64_t{0}}, "Not the one that made the labels");
  std::vector<ChannelMix> mixes(settings.count("mixes", "100", {1, 100'000}, "How many"));
  for (std::size_t i = 0; i < mixes.size(); ++i) mixes[i] = ChannelMix::draw(seed, i, tenants);
  return mixes;
}

Document under_ssdkeeper(const ChannelMix& mix, std::uint64_t requests,
                         const experiment::Study& study, const experiment::StudyContext& context) {
  const MixDrive drive(context.scenario(study.scenario));
  Document scenario = study.scenario;
  scenario.merge(drive.scenario(mix, requests));
  scenario["firmware"].put("channel_allocator", Document::scalar("ssdkeeper"));
  pace_firmware(scenario, drive.time_for(mix, requests));
  return context.scenario(scenario);
}

nn::Model model_for(const ChannelMix& mix, const experiment::Study& study,
                    const experiment::StudyContext& context) {
  return nn::load_model(
      read_scenario(under_ssdkeeper(mix, 1, study, context)).firmware.input_files.back());
}

// As in the paper's figure, 1:5:1:1 counts as 5:1:1:1.
std::string family_of(sw::Strategy strategy, const ChannelMix& mix) {
  if (!strategy.divides(mix.characters())) return name_of({});
  if (strategy.kind == sw::Strategy::Kind::by_tenant) {
    std::ranges::sort(strategy.parts, std::greater{});
  }
  return name_of(strategy);
}

experiment::Findings draw_map(const experiment::Study& study, std::span<const ChannelMix> mixes,
                              const experiment::StudyContext& context) {
  const nn::Model model = model_for(mixes.front(), study, context);
  const sw::Strategies strategies(MixDrive(context.scenario(study.scenario)).flash().channels,
                                  sw::count_of(std::span(mixes.front().tenants)));
  std::map<std::string, experiment::Plot::Series> families;
  std::string csv = "level,write_share,strategy,family\n";
  for (const ChannelMix& mix : mixes) {
    const sw::Strategy chosen = strategies[choose(model.quantised, mix)];
    const std::string family = family_of(chosen, mix);
    families[family].name = family;
    families[family].points.emplace_back(mix.load * sw::ssdkeeper::levels, 100 * mix.write_share());
    csv +=
        fmt::format("{},{:.4f},{},{}\n", mix.level(), mix.write_share(), name_of(chosen), family);
  }

  experiment::Plot plot{"The network's choice",
                        {"Intensity level", {0, 5, 10, 15, 20}},
                        {"Writes, %", {0, 25, 50, 75, 100}},
                        false};
  for (auto& [name, series] : families) plot.series.push_back(std::move(series));
  std::ranges::stable_sort(plot.series, std::greater{}, [](const experiment::Plot::Series& series) {
    return series.points.size();
  });
  cli::Table table({"Strategy", "Mixes"});
  for (const experiment::Plot::Series& series : plot.series) {
    table.add_row({series.name, std::to_string(series.points.size())});
  }
  experiment::Findings findings{
      fmt::format("A dot for each of {} generated mixes. Parts by tenant are sorted, so that "
                  "1:5:1:1 counts as 5:1:1:1.\n",
                  mixes.size()),
      {{".csv", csv}}};
  findings.add_picture(study.name, "The strategy map", {&plot, 1});
  findings.markdown += "\n" + table.markdown();
  return findings;
}

// The whole allocator, on a drive whose data starts on every channel.
std::string firmware_table(const experiment::Study& study, std::span<const Ranking> truth,
                           std::uint64_t requests, const experiment::StudyContext& context) {
  cli::Table table({"Firmware", "Gain over `shared`", "Worst mix / `shared`", "Mixes over 1.05"});
  for (const auto& [name, keys] :
       {std::pair{"ssdkeeper", "{}"},
        {"ssdkeeper, always taking the advice",
         "firmware: {ssdkeeper: {hysteresis: 1, max_old_reads: 100%, fall_back: false}}"}}) {
    const auto scenario = [&, over = parse_yaml(keys)](std::size_t i) {
      return read_scenario(
          context.scenario(under_ssdkeeper(truth[i].mix, requests, study, context), over));
    };
    std::vector<double> ratios;
    for (const auto& result : context.runner.latencies(truth.size(), scenario)) {
      ratios.push_back(result.mean_latency_us() / truth[ratios.size()].baseline_us);
    }
    table.add_row(
        {name, fmt::format("{:.1f}%", 100 * (1 - metrics::estimate(ratios).mean)),
         fmt::format("{:.3f}", std::ranges::max(ratios)),
         std::to_string(std::ranges::count_if(ratios, [](double each) { return each > 1.05; }))});
  }
  return table.markdown();
}

experiment::Findings score_choices(const experiment::Study& study,
                                   std::span<const ChannelMix> mixes, std::uint64_t requests,
                                   const experiment::StudyContext& context) {
  const nn::Model model = model_for(mixes.front(), study, context);
  const MixDrive drive(context.scenario(study.scenario));
  const std::vector<Ranking> truth = rank_in_full(drive, mixes, requests, context.runner.jobs);
  const std::vector<Ranking> ranked =
      rank_strategies(drive, mixes, usual_ranking_requests, context.runner.jobs);

  cli::Table table(ChoiceScore::headings("Choice"));
  const auto add = [&](const char* name, auto rule) {
    std::vector<std::uint32_t> choices;
    for (std::size_t i = 0; i < mixes.size(); ++i) choices.push_back(rule(i));
    table.add_row(ChoiceScore::of(truth, choices).row(name));
  };
  add("Always Shared", [](std::size_t) { return sw::Strategies::shared; });
  add("The network", [&](std::size_t i) { return choose(model.quantised, mixes[i]); });
  add("The label", [&](std::size_t i) { return ranked[i].best(); });
  add("The best strategy", [&](std::size_t i) { return truth[i].best(); });
  return {fmt::format(
      "Every strategy ran for {} requests on each of {} generated mixes, with each "
      "tenant's data on its\nchannels. \"The label\" is what `ssdvp label` picks "
      "with its shorter runs.\n\n{}\nThe same mixes from power-on, with data on every "
      "channel and no time to be rewritten:\n\n{}",
      requests, mixes.size(), table.markdown(), firmware_table(study, truth, requests, context))};
}

}  // namespace

experiment::Experiment read_strategy_map(const experiment::Study& study, Settings settings) {
  return [study, mixes = read_generated(settings)](const experiment::StudyContext& context) {
    return draw_map(study, mixes, context);
  };
}

experiment::Experiment read_strategy_choices(const experiment::Study& study, Settings settings) {
  const std::uint64_t requests =
      settings.integer("requests", "16000", {200, 100'000'000}, "In each run");
  return
      [study, requests, mixes = read_generated(settings)](const experiment::StudyContext& context) {
        return score_choices(study, mixes, requests, context);
      };
}

}  // namespace ssdvp::techniques::ssdkeeper
