// The iCache network and how it is trained.
#pragma once

#include "ssdvp/models/learn/trainer.h"
#include "ssdvp/tools/techniques/icache/windows.h"
#include "ssdvp/tools/training/recipe.h"

namespace ssdvp::techniques::icache {

// 4 > LSTM 128 > 2, with random weights.
nn::Network icache_network(std::uint64_t seed);

learn::TrainingConfig icache_training(const training::Recipe& recipe);

// Windows overlap. For training no recording may give so many that it drowns the others; for
// testing they are spread evenly over time.
Windows training_windows(training::LabelledData data);
Windows test_windows(training::LabelledData data);

training::Trained train_icache(const training::Recipe& recipe);

}  // namespace ssdvp::techniques::icache
