// What a tenant gets from a drive, and how much of it a neighbour may take.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "ssdvp/models/base/json.h"

namespace ssdvp::interference {

enum class Direction : std::uint8_t { read, write, all };
// Bandwidth is in MB/s, and the others are latencies in microseconds.
enum class Metric : std::uint8_t { bandwidth, mean, p90, p95, p99 };

inline constexpr std::array<std::string_view, 3> direction_names{"read", "write", "all"};
inline constexpr std::array<std::string_view, 5> metric_names{"bandwidth", "mean", "p90", "p95",
                                                              "p99"};

struct Target {
  Direction direction;
  Metric metric;

  [[nodiscard]] std::string name() const;  // such as "read_p99"
  [[nodiscard]] constexpr std::size_t index() const {
    return static_cast<std::size_t>(direction) * metric_names.size() +
           static_cast<std::size_t>(metric);
  }
};

inline constexpr auto targets = [] {
  std::array<Target, direction_names.size() * metric_names.size()> all{};
  for (std::size_t i = 0; i < all.size(); ++i) {
    all[i] = {static_cast<Direction>(i / metric_names.size()),
              static_cast<Metric>(i % metric_names.size())};
  }
  return all;
}();

// A direction with no requests has no values.
struct Performance {
  std::array<std::optional<double>, targets.size()> values{};

  std::optional<double>& operator[](Target target) { return values[target.index()]; }
  const std::optional<double>& operator[](Target target) const { return values[target.index()]; }

  // From an entry of `tenants` in a results.json.
  static Performance of_tenant(const json::value& tenant);
  static Performance from_json(const json::value& stored);
  [[nodiscard]] json::object to_json() const;
};

// How much worse `value` is than `alone`, as a share of `alone` (equation 1).
inline double loss(Metric metric, double value, double alone) {
  return metric == Metric::bandwidth ? 1 - value / alone : value / alone - 1;
}

// A bound on one metric over all of a tenant's requests: a loss against running alone, or a value.
struct Slo {
  Metric metric = Metric::mean;
  bool relative = true;
  double bound = 0;

  // "10%", or for an absolute bound "500us" or "100MB/s". Throws InputError.
  static Slo parse(std::string_view text, Metric metric);

  [[nodiscard]] Target target() const { return {Direction::all, metric}; }
  // The loss that a tenant may suffer; negative if it misses the SLO even alone.
  [[nodiscard]] double allowed_loss(double alone) const {
    return relative ? bound : loss(metric, bound, alone);
  }
};

}  // namespace ssdvp::interference
