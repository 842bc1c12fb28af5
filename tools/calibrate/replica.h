// Repeats measurements on a simulated drive.
#pragma once

#include "ssdvp/tools/calibrate/evidence.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::calibrate {

struct Trial {
  const Document* device;
  const Measurement* measurement;
};

// For each trial, what the simulation gives for each of its measurement's figures.
std::vector<std::vector<double>> replicate(std::span<const Trial> trials,
                                           const runner::Runner& runner);

}  // namespace ssdvp::calibrate
