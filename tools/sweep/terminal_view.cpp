#include "ssdvp/tools/sweep/terminal_view.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/terminal.h"

namespace ssdvp::sweep {
namespace {

using Row = std::vector<std::string>;

constexpr std::size_t max_rows = 48;

Row default_headings(bool alone) {
  if (alone) return {"mean_us", "p99_us", "iops", "max_slowdown", "fairness"};
  return {"mean_us", "p99_us", "iops", "hit_ratio"};
}

std::string short_key(const std::string& key) {
  const bool has_prefix =
      key.starts_with("device.") || key.starts_with("firmware.") || key.starts_with("tenants.");
  return has_prefix ? key.substr(key.find('.') + 1) : key;
}

std::string busiest(const Design& design) {
  const auto peak = design.drive.find("peak_utilisation");
  if (peak == design.drive.end()) return "-";
  return fmt::format("{} {:3.0f}%", design.bottleneck, 100 * peak->second.mean);
}

}  // namespace

TerminalView::TerminalView(const Plan& plan, const SweepConfig& config) {
  const std::vector<Column> known = all_columns(plan, config.alone);
  for (const std::string& heading :
       config.show.empty() ? default_headings(config.alone) : config.show) {
    const auto found = std::ranges::find(known, heading, &Column::heading);
    if (found != known.end()) {
      columns_.push_back(*found);
      continue;
    }
    Row of_drive;
    Row of_tenant;
    for (const Column& column : known) {
      if (!column.tenant) of_drive.push_back(column.heading);
      if (column.tenant && column.tenant == known.back().tenant)
        of_tenant.push_back(column.heading);
    }
    throw InputError(fmt::format(
        "cannot show '{}': this sweep has no such column\n  of the drive: {}\n  of a tenant: {}{}",
        heading, join(of_drive), join(of_tenant),
        config.alone ? "" : "\n  --alone adds slowdown and fairness"));
  }
}

std::vector<TerminalView::Column> TerminalView::all_columns(const Plan& plan, bool alone) {
  std::set<std::string> tenants;
  for (const runner::Point& point : plan.points) {
    const Document* listed = point.scenario.find("tenants");
    for (std::size_t i = 0; listed != nullptr && i < listed->children.size(); ++i) {
      tenants.insert(tenant_name(listed->children, i));
    }
  }
  std::vector<Column> columns;
  for (const std::string_view metric : metrics::metric_names(metrics::Metric::Of::drive, alone)) {
    columns.push_back({std::string(metric), std::nullopt, metric});
  }
  for (const std::string& tenant : tenants) {
    for (const std::string_view metric :
         metrics::metric_names(metrics::Metric::Of::tenant, alone)) {
      columns.push_back({fmt::format("{}.{}", tenant, metric), tenant, metric});
    }
  }
  return columns;
}

std::string TerminalView::Column::cell(const Design& design) const {
  const auto own = std::ranges::find(design.tenants, tenant.value_or(""), &Design::Tenant::name);
  if (tenant && own == design.tenants.end()) return "-";
  const Estimates& estimates = tenant ? own->estimates : design.drive;
  const auto found = estimates.find(metric);
  if (found == estimates.end()) return "-";
  const auto [mean, ci95] = found->second;
  return cli::format_figure(mean) + (ci95 ? " ± " + cli::format_figure(*ci95) : "");
}

std::string TerminalView::table(const Summary& summary) const {
  std::vector<std::size_t> varied;
  Row headings;
  for (std::size_t i = 0; i < summary.axes.size(); ++i) {
    if (summary.axes[i].key() == seed_key) continue;
    varied.push_back(i);
    headings.push_back(short_key(summary.axes[i].key()));
  }
  for (const Column& column : columns_) headings.push_back(column.heading);
  headings.emplace_back("busiest");

  cli::Table table(headings, varied.size());
  const std::size_t rows = std::min(summary.designs.size(), max_rows);
  for (const Design& design : std::span(summary.designs).first(rows)) {
    Row row;
    for (const std::size_t i : varied) row.push_back(summary.axes[i].labels()[design.at[i]]);
    for (const Column& column : columns_) row.push_back(column.cell(design));
    row.push_back(busiest(design));
    table.add_row(row);
  }
  const std::size_t hidden = summary.designs.size() - rows;
  return table.text() + (hidden > 0 ? fmt::format("... and {} more\n", hidden) : "");
}

std::string tally(std::span<const runner::Outcome> outcomes) {
  std::set<std::filesystem::path> seen;
  std::size_t reused = 0;
  std::size_t failed = 0;
  for (const runner::Outcome& outcome : outcomes) {
    if (!seen.insert(outcome.folder).second) continue;
    reused += outcome.reused ? 1 : 0;
    failed += outcome.error ? 1 : 0;
  }
  return fmt::format("{} simulated, {} reused, {} failed", seen.size() - reused - failed, reused,
                     failed);
}

void warn_of_runs(const Summary& summary) {
  const auto warned = [](const RunSummary& each) { return !each.figures.warnings.empty(); };
  const RunSummary& worst = *std::ranges::max_element(
      summary.runs, {}, [](const RunSummary& each) { return each.figures.warnings.size(); });
  if (!warned(worst)) return;
  cli::warn(fmt::format("{} of {} runs gave warnings, which sweep.csv lists. With {}:\n  {}",
                        std::ranges::count_if(summary.runs, warned), summary.runs.size(),
                        worst.label.empty() ? "all tenants" : worst.label,
                        join(worst.figures.warnings, "\n  ")));
}

}  // namespace ssdvp::sweep
