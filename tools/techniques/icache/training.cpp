#include "ssdvp/tools/techniques/icache/training.h"

#include <fmt/core.h>

#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/techniques/icache/scores.h"
#include "ssdvp/tools/techniques/icache/technique.h"
#include "ssdvp/tools/training/fit.h"

namespace ssdvp::techniques::icache {
namespace {

std::string size_of(const Windows& windows) {
  return fmt::format("{} windows of {} recordings",
                     cli::format_figure(static_cast<double>(windows.all().size())),
                     windows.recordings());
}

std::string errors(const nn::Model& model, const training::Recipe& recipe,
                   const Windows& training) {
  const Windows test = test_windows(*recipe.test);
  const learn::Matrix real = learn::predict(model.network, test.examples());
  const learn::Matrix quantised = training::predict_quantised(model.quantised, test.examples());

  cli::Table table(Score::headings());
  const auto add = [&](const char* name, const learn::Matrix& predictions) {
    table.add_row(Score::of(predictions, test).row(name));
  };
  add("This model, quantised", quantised);
  add("This model, in floating point", real);
  if (recipe.start) {
    add("The model it started from", learn::predict(*recipe.start, test.examples()));
  }
  add("Always the training mean", guess_the_mean(training, test));
  add("The last interval's true label", repeat_the_last_label(test));
  return fmt::format(
      "\nErrors on {} that it was not trained on. MSE is in shares of the cache.\n\n{}\n"
      "The quantised model gives the same MBP and OAP steps as the float one in {:.2f}% of them.\n",
      size_of(test), table.markdown(), 100 * agreement(real, quantised, test.granularity()));
}

}  // namespace

nn::Network icache_network(std::uint64_t seed) {
  constexpr std::size_t units = 128;
  nn::Network network{{nn::Layer::lstm(sw::icache::role.inputs, units),
                       nn::Layer::dense(units, sw::icache::role.outputs, nn::Activation::sigmoid)}};
  learn::initialise(network, seed);
  return network;
}

learn::TrainingConfig icache_training(const training::Recipe& recipe) {
  return recipe.schedule.over({.optimiser = {.weight_decay = 0.01F},
                               .updates = recipe.start ? 100U : 2000U,
                               .learning_rate = recipe.start ? 5e-4F : 5e-3F});
}

Windows training_windows(training::LabelledData data) {
  data.selection.most = 1200;
  return {*data.labels, data.selection};
}

Windows test_windows(training::LabelledData data) {
  data.selection.stride = std::max(data.labels->samples_per_interval / 18, 1U);
  return {*data.labels, data.selection};
}

training::Trained train_icache(const training::Recipe& recipe) {
  const Labels& labels = *recipe.training.labels;
  const Windows training = training_windows(recipe.training);
  const learn::TrainingConfig config = icache_training(recipe);
  nn::Model model =
      training::fit(recipe.start ? *recipe.start : icache_network(recipe.schedule.seed),
                    training.examples(), config, "train");
  model.metadata[model_key::cache_bytes] = std::to_string(labels.cache_bytes());

  std::string report = fmt::format(
      "From {} samples of {} each, it predicts the next interval's MBP and OAP as shares of the "
      "cache.\nIts labels come from simulation, with a {} cache in {} steps and intervals of {}.\n"
      "It was trained on {}, in {} updates of {} (MSE, Adam).\n",
      labels.window, format_time(labels.sampling_period), format_size(labels.cache_bytes()),
      labels.granularity, format_time(labels.sampling_period * labels.samples_per_interval),
      size_of(training), config.updates, config.batch);
  if (recipe.test) report += errors(model, recipe, training);
  return {std::move(model), report};
}

int train_command(cli::Arguments& arguments) {
  return training::train_on_labels(arguments, sw::icache::role, train_icache);
}

}  // namespace ssdvp::techniques::icache
