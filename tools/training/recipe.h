// Training on the labels of `ssdvp label`: which recordings, and from which weights.
#pragma once

#include <functional>
#include <optional>

#include "ssdvp/platforms/firmware/labels.h"
#include "ssdvp/sw/model_role.h"
#include "ssdvp/tools/training/delivery.h"
#include "ssdvp/tools/training/fit.h"

namespace ssdvp::training {

struct Selection {
  std::function<bool(const Recording&)> wanted = [](const Recording&) { return true; };
  Time from{};           // the labelled interval starts no earlier
  Time to = max_time;    // and ends no later
  std::size_t most = 0;  // windows from one recording, evenly spread; 0 is no limit
  std::size_t stride = 1;
};

struct LabelledData {
  const Labels* labels;
  Selection selection{};

  // Those that the selection takes; none if it does not want the recording.
  [[nodiscard]] std::span<const sw::Sample> samples_of(const Recording& recording) const;
};

struct Recipe {
  LabelledData training;
  std::optional<LabelledData> test{};
  std::optional<nn::Network> start{};  // to fine-tune, in the place of random weights
  Schedule schedule{};
};

// The whole of `ssdvp train` for a role that learns from those labels.
int train_on_labels(cli::Arguments& arguments, const sw::ModelRole& role,
                    Trained (*train)(const Recipe&));

}  // namespace ssdvp::training
