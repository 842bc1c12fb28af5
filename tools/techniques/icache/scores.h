// How well MBP and OAP are predicted. Predictions have a row a window, and are shares of the cache.
#pragma once

#include <string>
#include <vector>

#include "ssdvp/models/learn/matrix.h"
#include "ssdvp/tools/techniques/icache/windows.h"

namespace ssdvp::techniques::icache {

struct Score {
  double mse = 0;
  double mbp_steps_off = 0;  // on average, once rounded as firmware rounds
  double oap_steps_off = 0;
  double both_right = 0;  // a share of the windows

  static Score of(const learn::Matrix& predictions, const Windows& windows);

  // For a table whose first column names the predictor.
  static std::vector<std::string> headings();
  [[nodiscard]] std::vector<std::string> row(std::string predictor) const;
};

// The trivial predictors.
learn::Matrix guess_the_mean(const Windows& training, const Windows& test);
learn::Matrix repeat_the_last_label(const Windows& test);

// The share of windows in which two predictors give the same MBP step and the same OAP step.
double agreement(const learn::Matrix& a, const learn::Matrix& b, std::uint32_t granularity);

}  // namespace ssdvp::techniques::icache
