// Finds the likeliest parameters, given their priors and the measurements, by Levenberg-Marquardt.
#pragma once

#include "ssdvp/tools/calibrate/parameters.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::calibrate {

struct Fit {
  Document device;
  std::vector<Parameter> parameters;
  std::vector<double> deviations;  // of each one's logarithm, near the best fit
  double cost = 0;

  // Whether the measurements narrowed its prior by much.
  [[nodiscard]] bool settled(std::size_t parameter) const {
    return deviations[parameter] < 0.5 * parameters[parameter].deviation;
  }
};

Fit fit(const Document& prior, std::span<const Measurement> measurements, runner::Runner runner);

}  // namespace ssdvp::calibrate
