#include "ssdvp/tools/metrics/statistics.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace ssdvp::metrics {
namespace {

bool less_slowed(const Interference& a, const Interference& b) {
  return a.slowdown() < b.slowdown();
}

}  // namespace

double max_slowdown(std::span<const Interference> tenants) {
  return std::max_element(tenants.begin(), tenants.end(), less_slowed)->slowdown();
}

double fairness(std::span<const Interference> tenants) {
  const auto [best, worst] = std::minmax_element(tenants.begin(), tenants.end(), less_slowed);
  return worst->performance_ratio() / best->performance_ratio();
}

Estimate estimate(std::span<const double> samples) {
  const auto count = static_cast<double>(samples.size());
  const double mean = std::accumulate(samples.begin(), samples.end(), 0.0) / count;
  if (samples.size() < 2) return {mean, std::nullopt};
  double squares = 0;
  for (const double sample : samples) squares += (sample - mean) * (sample - mean);
  const double standard_error = std::sqrt(squares / (count - 1) / count);
  return {mean, standard_error * boost::math::quantile(boost::math::students_t(count - 1), 0.975)};
}

}  // namespace ssdvp::metrics
