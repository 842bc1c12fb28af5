#include "ssdvp/tools/metrics/comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/csv.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/metrics/figures.h"
#include "ssdvp/tools/metrics/statistics.h"

namespace ssdvp::metrics {
namespace {

// In each mix where both rows have the measure and it is not zero.
template <class Measure>
std::vector<double> ratios(const Row& row, const Row& baseline, Measure Measures::*measure) {
  std::vector<double> ratios;
  for (std::size_t mix = 0; mix < row.by_mix.size(); ++mix) {
    const double value = std::optional<double>(row.by_mix[mix].*measure).value_or(0);
    const double base = std::optional<double>(baseline.by_mix[mix].*measure).value_or(0);
    if (value > 0 && base > 0) ratios.push_back(value / base);
  }
  return ratios;
}

std::string geometric_mean(const std::vector<double>& values) {
  if (values.empty()) return "-";
  double logarithms = 0;
  for (const double value : values) logarithms += std::log(value);
  return fmt::format("{:.2f}", std::exp(logarithms / static_cast<double>(values.size())));
}

std::string range(const std::vector<double>& values) {
  if (values.empty()) return "-";
  return fmt::format("{:.2f} to {:.2f}", std::ranges::min(values), std::ranges::max(values));
}

std::string cell(std::optional<double> value) { return value ? fmt::format("{:.9g}", *value) : ""; }

}  // namespace

Measures Measures::load(const std::filesystem::path& results) {
  RunFigures run = RunFigures::read(results);
  Measures measures{.mean_us = run.drive["mean_us"],
                    .p99_us = run.drive["p99_us"],
                    .hit_ratio = run.drive["hit_ratio"],
                    .flash_writes = run.drive["page_programs"]};
  for (TenantFigures& tenant : run.tenants) {
    measures.tenant_mean_us.push_back(tenant.figures["mean_us"]);
  }
  return measures;
}

void Measures::compare_with(std::span<const double> alone_us) {
  std::vector<Interference> tenants;
  for (std::size_t i = 0; i < alone_us.size(); ++i) {
    if (alone_us[i] > 0 && tenant_mean_us[i] > 0) {
      tenants.push_back({tenant_mean_us[i], alone_us[i]});
    }
  }
  if (tenants.empty()) return;
  max_slowdown = metrics::max_slowdown(tenants);
  fairness = metrics::fairness(tenants);
}

std::string summary_table(std::span<const Row> rows) {
  cli::Table table({"", "Mean latency", "Best and worst mix", "p99 latency", "Max slowdown",
                    "Fairness", "Flash writes", "Hit ratio"});
  for (const Row& row : rows) {
    const auto relative = [&](auto measure) { return ratios(row, rows.front(), measure); };
    double hits = 0;
    for (const Measures& mix : row.by_mix) hits += mix.hit_ratio;
    table.add_row({row.name, geometric_mean(relative(&Measures::mean_us)),
                   range(relative(&Measures::mean_us)), geometric_mean(relative(&Measures::p99_us)),
                   geometric_mean(relative(&Measures::max_slowdown)),
                   geometric_mean(relative(&Measures::fairness)),
                   geometric_mean(relative(&Measures::flash_writes)),
                   fmt::format("{:.1f}%", 100 * hits / static_cast<double>(row.by_mix.size()))});
  }
  return table.markdown();
}

std::string mix_table(std::span<const Row> rows, std::span<const std::string> mixes) {
  std::vector<std::string> headings{"Mix"};
  for (const Row& row : rows) headings.push_back(row.name);
  headings[1] += ", µs";
  cli::Table table(headings);
  for (std::size_t mix = 0; mix < mixes.size(); ++mix) {
    const double base = rows.front().by_mix[mix].mean_us;
    std::vector<std::string> cells{mixes[mix], cli::format_figure(base)};
    for (const Row& row : rows.subspan(1)) {
      cells.push_back(base == 0 ? "-" : fmt::format("{:.2f}", row.by_mix[mix].mean_us / base));
    }
    table.add_row(cells);
  }
  return table.markdown();
}

std::string csv_heading() {
  return "table,row,mix,mean_latency_us,p99_latency_us,max_slowdown,fairness,flash_writes,"
         "hit_ratio\n";
}

std::string csv_rows(const std::string& table, std::span<const Row> rows,
                     std::span<const std::string> mixes) {
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t mix = 0; mix < mixes.size(); ++mix) {
      const Measures& m = row.by_mix[mix];
      text += csv_line(std::vector{table, row.name, mixes[mix], cell(m.mean_us), cell(m.p99_us),
                                   cell(m.max_slowdown), cell(m.fairness), cell(m.flash_writes),
                                   cell(m.hit_ratio)});
    }
  }
  return text;
}

}  // namespace ssdvp::metrics
