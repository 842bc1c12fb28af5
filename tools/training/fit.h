// The steps that every model for the accelerator goes through: training, quantising and running.
#pragma once

#include <optional>
#include <string>

#include "ssdvp/models/learn/trainer.h"
#include "ssdvp/models/nn/model_file.h"
#include "ssdvp/tools/cli/arguments.h"

namespace ssdvp::training {

// What a user may change of any training. What is left out takes the role's own default.
struct Schedule {
  std::optional<std::size_t> updates{};
  std::optional<float> learning_rate{};
  std::uint64_t seed = 1;

  // --updates, --learning-rate and --seed.
  void declare(cli::Arguments& arguments);
  [[nodiscard]] learn::TrainingConfig over(learn::TrainingConfig defaults) const;
};

// Trains with a progress bar, and quantises with some of the examples as calibration.
nn::Model fit(nn::Network network, const learn::Examples& examples,
              const learn::TrainingConfig& config, const std::string& title);

// What the accelerator would answer, to the bit.
learn::Matrix predict_quantised(const nn::QuantisedNetwork& network,
                                const learn::Examples& examples);

}  // namespace ssdvp::training
