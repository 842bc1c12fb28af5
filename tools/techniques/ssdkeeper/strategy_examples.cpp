#include "ssdvp/tools/techniques/ssdkeeper/strategy_examples.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/nn/reference.h"
#include "ssdvp/sw/techniques/ssdkeeper/features.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

using sw::Strategy;

// Any worse counts as this, in percent.
constexpr float highest_cost = 40;
// Losing to Shared is worse than failing to beat it, by so many times.
constexpr double loss_aversion = 3;
constexpr std::size_t most_orders = 24;

struct Example {
  std::vector<float> input;
  std::vector<float> target;
};

learn::Examples examples_of(std::vector<Example> all) {
  return {.count = all.size(),
          .inputs = all.front().input.size(),
          .outputs = all.front().target.size(),
          .get = [all = std::move(all)](std::size_t index, std::span<float> input,
                                        std::span<float> target) {
            std::ranges::copy(all[index].input, input.begin());
            std::ranges::copy(all[index].target, target.begin());
          }};
}

// All of them, or where they are too many, some at random.
std::vector<std::vector<std::uint32_t>> orders_of(std::uint32_t tenants, Random& random) {
  std::vector<std::uint32_t> order(tenants);
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::vector<std::uint32_t>> orders{order};
  while (orders.size() < most_orders && std::ranges::next_permutation(order).found) {
    orders.push_back(order);
    if (tenants > 4) random.shuffle(std::span(orders.back()));
  }
  return orders;
}

// What gives each tenant, in its new place, as many channels as `strategy` did in its old one.
Strategy carried_over(const Strategy& strategy, std::span<const sw::Character> characters,
                      std::span<const std::uint32_t> order) {
  const bool alike_pair = characters.size() == 2 && characters[0] == characters[1];
  if (strategy.kind != Strategy::Kind::by_tenant && !alike_pair) return strategy;
  Strategy moved = strategy;
  for (std::size_t i = 0; i < order.size(); ++i) moved.parts.at(i) = strategy.parts.at(order[i]);
  return moved;
}

// Strategies that amount to Shared cost the most, so that they do not take its score.
std::vector<float> costs_of(const Ranking& ranking, std::span<const Strategy> strategies) {
  const std::vector<sw::Character> characters = ranking.mix.characters();
  const double best = ranking.best_us();
  std::vector<float> costs(strategies.size(), highest_cost);
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (i != sw::Strategies::shared && !strategies[i].divides(characters)) continue;
    const double latency = ranking.latency_us[i];
    const double harm = std::max(latency - ranking.latency_us[sw::Strategies::shared], 0.0);
    const double excess = (latency - best + (loss_aversion - 1) * harm) / best;
    costs[i] = std::min(static_cast<float>(100 * excess), highest_cost);
  }
  return costs;
}

std::vector<float> odds_from(std::vector<float> costs) {
  for (float& each : costs) each = std::exp(-each);
  const float total = std::reduce(costs.begin(), costs.end());
  for (float& each : costs) each /= total;
  return costs;
}

std::string percent(double fraction) { return fmt::format("{:.1f}%", 100 * fraction); }

}  // namespace

std::vector<float> features_of(const ChannelMix& mix) {
  std::vector<std::uint64_t> requests;
  for (const auto& tenant : mix.tenants) {
    requests.push_back(static_cast<std::uint64_t>(tenant.share * 1e9));
  }
  std::vector<sw::Fixed> fixed(sw::ssdkeeper::feature_count(sw::count_of(std::span(requests))));
  sw::ssdkeeper::fill_features(mix.level(), mix.characters(), requests, fixed);
  std::vector<float> features(fixed.size());
  std::ranges::transform(fixed, features.begin(),
                         [](sw::Fixed value) { return static_cast<float>(value) / sw::one; });
  return features;
}

std::uint32_t choose(const nn::QuantisedNetwork& network, const ChannelMix& mix,
                     double hysteresis) {
  const std::vector<float> features = features_of(mix);
  const std::vector<float> scores = nn::Reference(network).infer(std::span(features));
  const auto best = std::ranges::max_element(scores);
  if (*best - scores[sw::Strategies::shared] < std::log(hysteresis)) return sw::Strategies::shared;
  return static_cast<std::uint32_t>(best - scores.begin());
}

Ranking reordered(const Ranking& ranking, std::span<const Strategy> strategies,
                  std::span<const std::uint32_t> order) {
  Ranking moved = ranking;
  for (std::size_t i = 0; i < order.size(); ++i) {
    moved.mix.tenants[i] = ranking.mix.tenants[order[i]];
  }
  const std::vector<sw::Character> characters = ranking.mix.characters();
  for (std::size_t i = 0; i < strategies.size(); ++i) {
    // An uneven Isolated may have no counterpart, and then stands for itself.
    const auto found =
        std::ranges::find(strategies, carried_over(strategies[i], characters, order));
    if (found == strategies.end()) continue;
    moved.latency_us[static_cast<std::size_t>(found - strategies.begin())] = ranking.latency_us[i];
  }
  return moved;
}

learn::Examples plain_examples(std::span<const Ranking> mixes) {
  std::vector<Example> all;
  for (const Ranking& ranking : mixes) {
    all.push_back({features_of(ranking.mix), std::vector<float>(ranking.latency_us.size())});
    all.back().target[ranking.best()] = 1;
  }
  return examples_of(std::move(all));
}

learn::Examples enriched_examples(std::span<const Ranking> mixes,
                                  std::span<const Strategy> strategies, learn::Loss loss) {
  Random random(0);
  std::vector<Example> all;
  for (const Ranking& ranking : mixes) {
    for (const auto& order : orders_of(sw::count_of(std::span(ranking.mix.tenants)), random)) {
      const Ranking moved = reordered(ranking, strategies, order);
      const std::vector<float> costs = costs_of(moved, strategies);
      all.push_back(
          {features_of(moved.mix), loss == learn::Loss::expected_cost ? costs : odds_from(costs)});
    }
  }
  return examples_of(std::move(all));
}

ChoiceScore ChoiceScore::of(std::span<const Ranking> mixes,
                            std::span<const std::uint32_t> choices) {
  ChoiceScore score;
  const double weight = 1 / static_cast<double>(mixes.size());
  for (std::size_t i = 0; i < mixes.size(); ++i) {
    const Ranking& mix = mixes[i];
    const double chosen = mix.latency_us[choices[i]];
    const double regret = chosen / mix.best_us() - 1;
    score.accuracy += regret == 0 ? weight : 0;
    score.mean_regret += weight * regret;
    score.worst_regret = std::max(score.worst_regret, regret);
    score.gain_by_channels += weight * (1 - chosen / mix.latency_us[sw::Strategies::shared]);
    score.gain_over_baseline += weight * (1 - chosen / mix.baseline_us);
    score.worst_over_baseline = std::max(score.worst_over_baseline, chosen / mix.baseline_us);
    score.much_slower += chosen > 1.05 * mix.baseline_us ? 1 : 0;
  }
  return score;
}

std::vector<std::string> ChoiceScore::headings(std::string first) {
  return {std::move(first),       "Top-1",
          "Above the best",       "At worst",
          "Gain by channels",     "Gain over `shared`",
          "Worst mix / `shared`", "Mixes over 1.05"};
}

std::vector<std::string> ChoiceScore::row(std::string first) const {
  return {std::move(first),
          percent(accuracy),
          fmt::format("{:.2f}%", 100 * mean_regret),
          percent(worst_regret),
          percent(gain_by_channels),
          percent(gain_over_baseline),
          fmt::format("{:.3f}", worst_over_baseline),
          std::to_string(much_slower)};
}

}  // namespace ssdvp::techniques::ssdkeeper
