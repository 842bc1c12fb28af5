#include "ssdvp/tools/sweep/summary.h"

#include <algorithm>

namespace ssdvp::sweep {
namespace {

// Many runs share a solo run, which is read once.
using SoloRuns = std::map<std::filesystem::path, metrics::RunFigures>;

RunSummary summarise(const Run& run, const Plan& plan, std::span<const runner::Outcome> outcomes,
                     SoloRuns& solo_runs) {
  const runner::Outcome& outcome = outcomes[run.point];
  RunSummary summary{run.at,
                     plan.points[run.point].label,
                     "points" / outcome.folder.filename(),
                     outcome.error,
                     {}};
  if (outcome.error) return summary;
  summary.figures = metrics::RunFigures::read(outcome.results());

  std::vector<const metrics::RunFigures*> alone;
  for (const std::size_t point : run.solo_points) {
    const runner::Outcome& solo = outcomes[point];
    if (solo.error) {
      summary.error = summary.figures.tenants.at(alone.size()).name + " alone: " + *solo.error;
      return summary;
    }
    const auto [entry, added] = solo_runs.try_emplace(solo.folder);
    if (added) entry->second = metrics::RunFigures::read(solo.results());
    alone.push_back(&entry->second);
  }
  summary.figures.compare_with(alone);
  return summary;
}

template <class FiguresOf>
Estimates estimate_each(std::span<const RunSummary* const> runs, FiguresOf figures_of) {
  std::map<std::string_view, std::vector<double>> samples;
  for (const RunSummary* run : runs) {
    for (const auto& [name, value] : figures_of(run->figures)) samples[name].push_back(value);
  }
  Estimates estimates;
  for (const auto& [name, values] : samples) estimates[name] = metrics::estimate(values);
  return estimates;
}

Design combine(const std::vector<std::size_t>& at, std::span<const RunSummary* const> runs) {
  const RunSummary& first = *runs.front();
  Design design{at, runs.size(), {}, {}, first.folder, first.figures.bottleneck};
  design.drive = estimate_each(runs, [](const metrics::RunFigures& run) { return run.drive; });
  for (const metrics::TenantFigures& tenant : first.figures.tenants) {
    const auto own = [i = design.tenants.size()](const metrics::RunFigures& run) {
      return run.tenants.at(i).figures;
    };
    design.tenants.push_back({tenant.name, estimate_each(runs, own)});
  }
  return design;
}

}  // namespace

Summary::Summary(const Plan& plan, std::span<const runner::Outcome> outcomes)
    : axes(plan.axes), alone(!plan.runs.front().solo_points.empty()) {
  SoloRuns solo_runs;
  for (const Run& run : plan.runs) runs.push_back(summarise(run, plan, outcomes, solo_runs));

  std::map<std::vector<std::size_t>, std::vector<const RunSummary*>> repeats;
  for (const RunSummary& run : runs) {
    std::vector<std::size_t> at = run.at;
    for (std::size_t i = 0; i < axes.size(); ++i) {
      if (axes[i].key() == seed_key) at[i] = 0;
    }
    if (!run.error) repeats[at].push_back(&run);
  }
  for (const auto& [at, alike] : repeats) designs.push_back(combine(at, alike));
}

bool Summary::has_seeds() const {
  return std::ranges::any_of(axes, [](const Axis& axis) { return axis.key() == seed_key; });
}

}  // namespace ssdvp::sweep
