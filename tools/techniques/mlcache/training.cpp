// An example is one tenant of a random mix of recordings: from the mix's write
// reuse distances in one interval, its part of the split that has the most write hits in the next.

#include <fmt/core.h>

#include <numeric>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/random.h"
#include "ssdvp/models/learn/best_split.h"
#include "ssdvp/sw/techniques/mlcache/features.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/techniques/mlcache/technique.h"
#include "ssdvp/tools/training/fit.h"
#include "ssdvp/tools/training/recipe.h"

namespace ssdvp::techniques::mlcache {
namespace {

constexpr std::uint32_t split_units = 40;
constexpr std::size_t training_mixes = 20'000;
constexpr std::size_t test_mixes = 2'000;

using Histograms = std::vector<sw::ReuseHistogram>;
using Shares = std::vector<double>;

struct Mix {
  Histograms last;
  Histograms next;
  Shares best;
};

double hits_with(const sw::ReuseHistogram& histogram, double share) {
  double hits = 0;
  for (std::uint32_t bin = 0; bin + 1 < sw::reuse_bins; ++bin) {
    hits += histogram[bin] * std::clamp(share * (sw::reuse_bins - 1) - bin, 0.0, 1.0);
  }
  return hits;
}

Shares best_shares(const Histograms& histograms) {
  std::vector<std::vector<double>> misses;
  for (const sw::ReuseHistogram& histogram : histograms) {
    std::vector<double>& curve = misses.emplace_back();
    for (double units = 0; units <= split_units; ++units) {
      curve.push_back(hits_with(histogram, 1) - hits_with(histogram, units / split_units));
    }
  }
  Shares shares;
  for (const double units : learn::best_split(misses, 1)) shares.push_back(units / split_units);
  return shares;
}

sw::ReuseHistogram sum_of(std::span<const sw::Sample> samples) {
  sw::ReuseHistogram sum{};
  for (const sw::Sample& sample : samples) {
    std::ranges::transform(sum, sample.write_reuse, sum.begin(), std::plus{});
  }
  return sum;
}

std::vector<Mix> draw_mixes(const training::LabelledData& data, std::size_t count,
                            std::uint64_t seed) {
  const Labels& labels = *data.labels;
  const std::size_t interval = labels.samples_per_interval;
  std::vector<std::span<const sw::Sample>> stretches;
  for (const Recording& recording : labels.recordings) {
    const std::span<const sw::Sample> samples = data.samples_of(recording);
    if (samples.size() >= 2 * interval) stretches.push_back(samples);
  }
  if (stretches.empty()) throw InputError("no example: a chosen workload must last two intervals");

  Random random(seed);
  std::vector<Mix> mixes(count);
  for (Mix& mix : mixes) {
    for (std::uint64_t tenants = random.between(2, 8); tenants > 0; --tenants) {
      const std::span<const sw::Sample> samples = stretches[random.below(stretches.size())];
      const std::size_t start = random.between(0, samples.size() - 2 * interval);
      mix.last.push_back(sum_of(samples.subspan(start, interval)));
      mix.next.push_back(sum_of(samples.subspan(start + interval, interval)));
    }
    mix.best = best_shares(mix.next);
  }
  return mixes;
}

// Refers to `mixes`.
learn::Examples examples_of(std::span<const Mix> mixes) {
  std::vector<std::pair<const Mix*, std::size_t>> tenants;
  for (const Mix& mix : mixes) {
    for (std::size_t i = 0; i < mix.last.size(); ++i) tenants.emplace_back(&mix, i);
  }
  return {.count = tenants.size(),
          .inputs = sw::mlcache::role.inputs,
          .outputs = sw::mlcache::role.outputs,
          .get = [tenants](std::size_t index, std::span<float> input, std::span<float> target) {
            const auto& [mix, tenant] = tenants[index];
            std::ranges::transform(
                sw::mlcache::features_of(mix->last, tenant), input.begin(),
                [](sw::Fixed value) { return static_cast<float>(value) / sw::one; });
            target[0] = static_cast<float>(mix->best[tenant]);
          }};
}

// The mean over mixes of the hits that `choose` gets, as a part of the most that any split gets.
template <class Choose>
std::string share_of_best(const std::vector<Mix>& mixes, Choose choose) {
  double total = 0;
  for (const Mix& mix : mixes) {
    const Shares shares = choose(mix);
    const double whole = std::accumulate(shares.begin(), shares.end(), 1e-9);
    double hits = 0;
    double best = 0;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      hits += hits_with(mix.next[i], shares[i] / whole);
      best += hits_with(mix.next[i], mix.best[i]);
    }
    total += best == 0 ? 1 : hits / best;
  }
  return fmt::format("{:.1f}%", 100 * total / static_cast<double>(mixes.size()));
}

std::string share_errors(const nn::Model& model, const training::LabelledData& test) {
  const std::vector<Mix> mixes = draw_mixes(test, test_mixes, 0);
  const auto predicted = [&](const Mix& mix) {
    const learn::Matrix shares =
        training::predict_quantised(model.quantised, examples_of({&mix, 1}));
    return Shares(shares.values().begin(), shares.values().end());
  };
  cli::Table table({"Split", "Write hits, of the best split's"});
  table.add_row({"This model's, quantised", share_of_best(mixes, predicted)});
  table.add_row(
      {"Even", share_of_best(mixes, [](const Mix& m) { return Shares(m.last.size(), 1); })});
  table.add_row({"The last interval's best",
                 share_of_best(mixes, [](const Mix& m) { return best_shares(m.last); })});
  return fmt::format("\nOn {} mixes of recordings that it was not trained on:\n\n{}",
                     cli::format_figure(test_mixes), table.markdown());
}

training::Trained train_mlcache(const training::Recipe& recipe) {
  constexpr std::size_t width = 32;
  nn::Network network{
      {nn::Layer::dense(sw::mlcache::role.inputs, width, nn::Activation::tanh),
       nn::Layer::dense(width, width, nn::Activation::tanh),
       nn::Layer::dense(width, sw::mlcache::role.outputs, nn::Activation::sigmoid)}};
  learn::initialise(network, recipe.schedule.seed);

  const std::vector<Mix> mixes = draw_mixes(recipe.training, training_mixes, recipe.schedule.seed);
  const learn::TrainingConfig config =
      recipe.schedule.over({.updates = 20'000, .learning_rate = 5e-3F});
  nn::Model model =
      training::fit(recipe.start.value_or(network), examples_of(mixes), config, "train");
  std::string report = fmt::format(
      "From the write reuse distances of a tenant and of its neighbours, it predicts the tenant's "
      "part of the\nsplit that has the most write hits in the next interval. Its labels come from "
      "simulation.\nIt was trained on {} random mixes of 2 to 8 recordings, in {} updates of {} "
      "(MSE, Adam).\n",
      cli::format_figure(training_mixes), config.updates, config.batch);
  if (recipe.test) report += share_errors(model, *recipe.test);
  return {std::move(model), report};
}

}  // namespace

int train_command(cli::Arguments& arguments) {
  return training::train_on_labels(arguments, sw::mlcache::role, train_mlcache);
}

}  // namespace ssdvp::techniques::mlcache
