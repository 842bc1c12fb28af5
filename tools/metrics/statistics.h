// The arithmetic that compares runs: slowdown, fairness and confidence intervals.
#pragma once

#include <optional>
#include <span>

namespace ssdvp::metrics {

// One tenant's mean latency with its neighbours and without them.
struct Interference {
  double shared_us = 0;
  double alone_us = 0;

  [[nodiscard]] double slowdown() const { return shared_us / alone_us; }
  // iCache's equation 1, as a fraction: 1 is no loss.
  [[nodiscard]] double performance_ratio() const { return alone_us / shared_us; }
};

// These two need at least one tenant.
double max_slowdown(std::span<const Interference> tenants);
// iCache's equation 2: the lowest performance ratio over the highest.
double fairness(std::span<const Interference> tenants);

struct Estimate {
  double mean = 0;
  // Half the width of the mean's 95% confidence interval (Student's t). One sample has none.
  std::optional<double> ci95;
};

// Needs at least one sample.
Estimate estimate(std::span<const double> samples);

}  // namespace ssdvp::metrics
