// The figures that a sweep compares, and how they come from results.json.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ssdvp::metrics {

struct Metric {
  enum class Of : std::uint8_t { drive, tenant, both };
  enum class Better : std::uint8_t { lower, higher, neither };

  std::string_view name;  // its column in sweep.csv
  std::string_view label;
  std::string_view format;  // one of the report's FORMATS
  Of of;
  Better better;
  bool needs_solo_runs = false;
};

std::span<const Metric> metrics();

// The names of those that the whole drive, or a tenant, has in a sweep with or without solo runs.
std::vector<std::string_view> metric_names(Metric::Of whom, bool alone);

// By metric name. One that does not apply, or has no samples, is absent.
using Figures = std::map<std::string_view, double>;

struct TenantFigures {
  std::string name;
  Figures figures;
};

struct RunFigures {
  Figures drive;
  std::vector<TenantFigures> tenants;
  std::string bottleneck;
  std::vector<std::string> warnings;

  static RunFigures read(const std::filesystem::path& results);

  // Adds slowdown and fairness, from each tenant's solo run.
  void compare_with(std::span<const RunFigures* const> solo_runs);
};

}  // namespace ssdvp::metrics
