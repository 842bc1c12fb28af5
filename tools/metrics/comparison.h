// The iCache paper's measures of a mix, and tables that set one allocator beside another.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ssdvp::metrics {

struct Measures {
  double mean_us = 0;  // over all requests
  double p99_us = 0;
  double hit_ratio = 0;
  double flash_writes = 0;
  std::vector<double> tenant_mean_us{};  // 0 for a tenant that made no request
  std::optional<double> max_slowdown{};
  std::optional<double> fairness{};

  static Measures load(const std::filesystem::path& results);
  // Given each tenant's mean latency alone.
  void compare_with(std::span<const double> alone_us);
};

struct Row {
  std::string name;
  std::vector<Measures> by_mix;
};

// Geometric means over the mixes, relative to the first row; hit ratio is a plain mean.
std::string summary_table(std::span<const Row> rows);

// Mean latency in each mix: the first row's in microseconds, and the others' relative to it.
std::string mix_table(std::span<const Row> rows, std::span<const std::string> mixes);

std::string csv_heading();
std::string csv_rows(const std::string& table, std::span<const Row> rows,
                     std::span<const std::string> mixes);

}  // namespace ssdvp::metrics
