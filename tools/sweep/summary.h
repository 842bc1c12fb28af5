// What a sweep found: the figures of each run, and their means over seeds.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ssdvp/tools/metrics/figures.h"
#include "ssdvp/tools/metrics/statistics.h"
#include "ssdvp/tools/sweep/plan.h"

namespace ssdvp::sweep {

struct RunSummary {
  std::vector<std::size_t> at;
  std::string label;
  std::string folder;                // relative to the sweep's
  std::optional<std::string> error;  // its own, or that of one of its solo runs
  metrics::RunFigures figures;
};

using Estimates = std::map<std::string_view, metrics::Estimate>;

// The successful runs that differ in nothing but the seed.
struct Design {
  struct Tenant {
    std::string name;
    Estimates estimates;
  };

  std::vector<std::size_t> at;  // with 0 for the seed
  std::size_t runs = 0;
  Estimates drive;
  std::vector<Tenant> tenants;
  // Of the first run.
  std::string folder;
  std::string bottleneck;
};

struct Summary {
  // `outcomes` are those of plan.points.
  Summary(const Plan& plan, std::span<const runner::Outcome> outcomes);

  [[nodiscard]] bool has_seeds() const;

  std::vector<Axis> axes;
  bool alone = false;
  std::vector<RunSummary> runs;
  std::vector<Design> designs;
};

// sweep.csv has a row a run, summary.csv a row a design. The report is drawn from sweep.json.
std::string sweep_csv(const Summary& summary);
std::string summary_csv(const Summary& summary);
std::string sweep_json(const Summary& summary, std::string_view scenario_name);

}  // namespace ssdvp::sweep
