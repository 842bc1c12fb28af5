#include "ssdvp/tools/training/fit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/nn/reference.h"
#include "ssdvp/tools/cli/progress.h"

namespace ssdvp::training {
namespace {

constexpr std::size_t calibration_examples = 256;

std::vector<float> input_of(const learn::Examples& examples, std::size_t index) {
  std::vector<float> input(examples.input_size());
  std::vector<float> target(examples.target_size());
  examples.get(index, input, target);
  return input;
}

}  // namespace

void Schedule::declare(cli::Arguments& arguments) {
  arguments.option("updates", "N", updates, "steps of gradient descent").range(1, 1e9);
  arguments.option("learning-rate", "X", learning_rate, "at the start").range(1e-9, 1);
  arguments.option("seed", "N", seed, "for the first weights and the order of examples");
}

learn::TrainingConfig Schedule::over(learn::TrainingConfig defaults) const {
  defaults.updates = updates.value_or(defaults.updates);
  defaults.learning_rate = learning_rate.value_or(defaults.learning_rate);
  defaults.seed = seed;
  return defaults;
}

nn::Model fit(nn::Network network, const learn::Examples& examples,
              const learn::TrainingConfig& config, const std::string& title) {
  cli::Progress progress(title);
  double recent_loss = 0;
  learn::train(network, examples, config, [&](std::size_t update, double loss) {
    if (!std::isfinite(loss)) throw InputError("training diverged; lower the learning rate");
    recent_loss += (loss - recent_loss) / static_cast<double>(std::min<std::size_t>(update, 50));
    progress.update(static_cast<double>(update) / static_cast<double>(config.updates),
                    fmt::format("loss {:.4f}", recent_loss));
  });

  nn::QuantiseOptions options;
  const std::size_t count = std::min(calibration_examples, examples.count);
  for (std::size_t i = 0; i < count; ++i) {
    options.calibration.push_back(input_of(examples, i * examples.count / count));
  }
  nn::QuantisedNetwork quantised = nn::quantise(network, options);
  return {std::move(network), std::move(quantised), {}};
}

learn::Matrix predict_quantised(const nn::QuantisedNetwork& network,
                                const learn::Examples& examples) {
  nn::Reference reference(network);
  learn::Matrix predictions;
  predictions.reshape(examples.count, examples.outputs);
  for (std::size_t i = 0; i < examples.count; ++i) {
    const std::vector<float> input = input_of(examples, i);
    std::ranges::copy(reference.infer(std::span(input)), predictions.row(i).begin());
  }
  return predictions;
}

}  // namespace ssdvp::training
