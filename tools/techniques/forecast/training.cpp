// The forecast allocator's network.

#include <fmt/core.h>

#include <cmath>

#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/techniques/forecast/stretches.h"
#include "ssdvp/tools/techniques/forecast/technique.h"

namespace ssdvp::techniques::forecast {
namespace {

using sw::forecast::Activity;
using sw::forecast::history_periods;
using sw::forecast::horizon_periods;

// Root mean square, over `count` outputs from `first`.
std::string octaves_off(const learn::Matrix& forecasts, const learn::Matrix& truth,
                        std::size_t first, std::size_t count) {
  double squares = 0;
  for (std::size_t row = 0; row < truth.rows(); ++row) {
    for (std::size_t i = first; i < first + count; ++i) {
      squares += std::pow(forecasts.row(row)[i] - truth.row(row)[i], 2);
    }
  }
  const double mean = squares / static_cast<double>(truth.rows() * count);
  return fmt::format("{:.2f}", std::sqrt(mean) * sw::forecast::octaves_per_one);
}

std::string errors(const nn::Model& model, const training::LabelledData& data) {
  const Stretches test(data);
  const learn::Examples examples = test.plain();
  const learn::Matrix truth = test.means(history_periods, horizon_periods);
  cli::Table table({"Forecast", "Read hits", "Rewrites", "Burst"});
  const auto score = [&](const std::string& name, const learn::Matrix& forecasts) {
    table.add_row({name, octaves_off(forecasts, truth, Activity::reads, sw::ghost_bins - 1),
                   octaves_off(forecasts, truth, Activity::writes, sw::ghost_bins - 1),
                   octaves_off(forecasts, truth, Activity::burst, 1)});
  };
  score("With this model, quantised",
        test.corrected(training::predict_quantised(model.quantised, examples)));
  score("With this model, in floating point",
        test.corrected(learn::predict(model.network, examples)));
  score(fmt::format("The mean of the last {} periods alone", history_periods),
        test.means(0, history_periods));
  score("The last period", test.means(history_periods - 1, 1));
  return fmt::format(
      "\nRoot-mean-square errors, in octaves, on {} stretches that it was not trained on:\n\n{}",
      cli::format_figure(static_cast<double>(examples.count)), table.markdown());
}

training::Trained train_forecast(const training::Recipe& recipe) {
  constexpr std::size_t units = 32;
  constexpr std::size_t most_examples = 1 << 22;
  nn::Network network{{nn::Layer::lstm(Activity::size, units),
                       nn::Layer::dense(units, Activity::size, nn::Activation::none)}};
  learn::initialise(network, recipe.schedule.seed);

  const Stretches training(recipe.training);
  const learn::TrainingConfig config =
      recipe.schedule.over({.optimiser = {.weight_decay = 0.05F},
                            .updates = recipe.start ? 200U : 2500U,
                            .learning_rate = recipe.start ? 1e-3F : 1e-2F});
  const learn::Examples examples =
      training.varied(std::min(config.updates * config.batch, most_examples));
  nn::Model model = training::fit(recipe.start.value_or(network), examples, config, "train");
  std::string report = fmt::format(
      "From a tenant's last {} periods of {} samples, it corrects their mean toward that of the "
      "next {}:\nread hits and rewrites at each size of cache, and the largest write burst. Its "
      "labels are the ghost\nlists' counts, from simulation. It was trained on {} stretches, "
      "rescaled and blended at random, in\n{} updates of {} (MSE of logarithms, Adam).\n",
      history_periods, sw::forecast::default_period, horizon_periods,
      cli::format_figure(static_cast<double>(training.size())), config.updates, config.batch);
  if (recipe.test) report += errors(model, *recipe.test);
  return {std::move(model), report};
}

}  // namespace

int train_command(cli::Arguments& arguments) {
  return training::train_on_labels(arguments, sw::forecast::role, train_forecast);
}

}  // namespace ssdvp::techniques::forecast
