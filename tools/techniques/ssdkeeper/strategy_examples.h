// Ranked mixes as examples for the SSDKeeper network, and how good its choices are.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/learn/examples.h"
#include "ssdvp/models/learn/loss.h"
#include "ssdvp/models/nn/quantised_network.h"
#include "ssdvp/tools/techniques/ssdkeeper/ranking.h"

namespace ssdvp::techniques::ssdkeeper {

// The network's inputs, as firmware would make them.
std::vector<float> features_of(const ChannelMix& mix);

// The strategy with the highest score, on the accelerator's arithmetic; but Shared, unless that one
// is `hysteresis` times likelier.
std::uint32_t choose(const nn::QuantisedNetwork& network, const ChannelMix& mix,
                     double hysteresis = 1);

// The same mix with its tenants in another order: tenant i is the old tenant order[i].
Ranking reordered(const Ranking& ranking, std::span<const sw::Strategy> strategies,
                  std::span<const std::uint32_t> order);

// As in the paper, each mix is an example and its target is the best strategy.
learn::Examples plain_examples(std::span<const Ranking> mixes);

// Each mix also with its tenants in other orders. For cross-entropy near ties share the target;
// for expected cost it is each strategy's excess over the best, in percent.
learn::Examples enriched_examples(std::span<const Ranking> mixes,
                                  std::span<const sw::Strategy> strategies, learn::Loss loss);

// A choice for each mix, judged by the mixes' rankings.
struct ChoiceScore {
  double accuracy = 0;     // of choices that are the best, or equivalent to it
  double mean_regret = 0;  // latency above the best strategy's
  double worst_regret = 0;
  double gain_by_channels = 0;  // the mean saving, with hybrid placement on both sides
  double gain_over_baseline = 0;
  double worst_over_baseline = 0;  // the largest ratio of latencies
  std::size_t much_slower = 0;     // the mixes in which that is over 1.05

  static ChoiceScore of(std::span<const Ranking> mixes, std::span<const std::uint32_t> choices);

  // For a table, after a first cell of the caller's.
  static std::vector<std::string> headings(std::string first);
  [[nodiscard]] std::vector<std::string> row(std::string first) const;
};

}  // namespace ssdvp::techniques::ssdkeeper
