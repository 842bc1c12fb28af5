// A sweep's summary as CSV files.

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/csv.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/sweep/summary.h"

namespace ssdvp::sweep {
namespace {

using Row = std::vector<std::string>;
using Names = std::vector<std::string_view>;

// The columns are the same whichever figures a sweep happens to lack.
Names drive_columns(const Summary& summary) {
  return metrics::metric_names(metrics::Metric::Of::drive, summary.alone);
}

Names tenant_columns(const Summary& summary) {
  return metrics::metric_names(metrics::Metric::Of::tenant, summary.alone);
}

Row tenant_names(const Summary& summary) {
  Row names;
  for (const RunSummary& run : summary.runs) {
    for (const metrics::TenantFigures& tenant : run.figures.tenants) {
      if (std::ranges::find(names, tenant.name) == names.end()) names.push_back(tenant.name);
    }
  }
  return names;
}

// The axes' keys, or with `at` their values.
Row axis_cells(const Summary& summary, const std::vector<std::size_t>* at, bool with_seed) {
  Row cells;
  for (std::size_t i = 0; i < summary.axes.size(); ++i) {
    const Axis& axis = summary.axes[i];
    if (!with_seed && axis.key() == seed_key) continue;
    cells.push_back(at != nullptr ? axis.labels()[(*at)[i]] : axis.key());
  }
  return cells;
}

void add_headings(Row& row, const std::string& prefix, const Names& names, bool intervals) {
  for (const std::string_view name : names) {
    row.push_back(fmt::format("{}{}", prefix, name));
    if (intervals) row.push_back(row.back() + "_ci95");
  }
}

void add_all_headings(Row& row, const Summary& summary, bool intervals) {
  add_headings(row, "", drive_columns(summary), intervals);
  for (const std::string& tenant : tenant_names(summary)) {
    add_headings(row, tenant + '.', tenant_columns(summary), intervals);
  }
}

std::string exact(double value) { return fmt::format("{}", value); }

void add_cells(Row& row, const metrics::Figures& figures, const Names& names) {
  for (const std::string_view name : names) {
    row.push_back(figures.contains(name) ? exact(figures.at(name)) : "");
  }
}

void add_cells(Row& row, const Estimates& estimates, const Names& names) {
  for (const std::string_view name : names) {
    const auto found = estimates.find(name);
    const bool known = found != estimates.end();
    row.push_back(known ? exact(found->second.mean) : "");
    row.push_back(known && found->second.ci95 ? exact(*found->second.ci95) : "");
  }
}

// A tenant that a mix leaves out has empty cells.
template <class Tenant>
Tenant named(const std::vector<Tenant>& tenants, const std::string& name) {
  const auto found = std::ranges::find(tenants, name, &Tenant::name);
  return found != tenants.end() ? *found : Tenant{};
}

}  // namespace

std::string sweep_csv(const Summary& summary) {
  Row headings = axis_cells(summary, nullptr, true);
  add_all_headings(headings, summary, false);
  headings.insert(headings.end(), {"bottleneck", "folder", "warnings", "error"});
  std::string text = csv_line(headings);

  const Row tenants = tenant_names(summary);
  for (const RunSummary& run : summary.runs) {
    Row row = axis_cells(summary, &run.at, true);
    add_cells(row, run.figures.drive, drive_columns(summary));
    for (const std::string& name : tenants) {
      add_cells(row, named(run.figures.tenants, name).figures, tenant_columns(summary));
    }
    std::string error = run.error.value_or("");
    std::ranges::replace(error, '\n', ' ');  // a run stays one line
    row.insert(row.end(),
               {run.figures.bottleneck, run.folder, join(run.figures.warnings, " | "), error});
    text += csv_line(row);
  }
  return text;
}

std::string summary_csv(const Summary& summary) {
  Row headings = axis_cells(summary, nullptr, false);
  headings.emplace_back("runs");
  add_all_headings(headings, summary, true);
  std::string text = csv_line(headings);

  const Row tenants = tenant_names(summary);
  for (const Design& design : summary.designs) {
    Row row = axis_cells(summary, &design.at, false);
    row.push_back(std::to_string(design.runs));
    add_cells(row, design.drive, drive_columns(summary));
    for (const std::string& name : tenants) {
      add_cells(row, named(design.tenants, name).estimates, tenant_columns(summary));
    }
    text += csv_line(row);
  }
  return text;
}

}  // namespace ssdvp::sweep
