#include "ssdvp/tools/sweep/plan.h"

#include <fmt/core.h>

#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/metrics/solo.h"
#include "ssdvp/tools/sweep/range.h"

namespace ssdvp::sweep {
namespace {

Axis seed_axis(const Document& scenario, std::uint32_t count) {
  // A seed that is no number is reported when the scenario is read.
  const Document* given = scenario.find(seed_key);
  const auto first = given != nullptr ? parse_integer(given->text) : 1;
  if (!first) return {std::string(seed_key), *given};
  Document seeds = Document::of_kind(Document::Kind::list);
  for (std::uint32_t i = 0; i < count; ++i) {
    seeds.children.push_back(Document::scalar(std::to_string(*first + i)));
  }
  return {std::string(seed_key), seeds};
}

std::size_t count_runs(const std::vector<Axis>& axes) {
  std::set<std::string> keys;
  std::size_t runs = 1;
  for (const Axis& axis : axes) {
    if (!keys.insert(axis.key()).second) throw InputError(axis.key() + " is varied twice");
    runs *= axis.labels().size();
    if (runs > max_runs) {
      throw InputError(fmt::format("with {} the sweep has {} runs, and the limit is {}", axis.key(),
                                   runs, max_runs));
    }
  }
  return runs;
}

}  // namespace

SweepConfig SweepConfig::read(Settings settings) {
  SweepConfig config;
  const Document vary = settings.raw(
      "vary", "Keys to vary, each with a list of values or a range; `mix` chooses among tenants");
  settings.require(vary.kind == Document::Kind::map || vary.kind == Document::Kind::null, "vary",
                   "expected keys with their values, such as device.flash.channels: [4, 8]");
  for (const Document& values : vary.children) config.axes.emplace_back(values.key, values);
  config.seeds = settings.count("seeds", "1", {1, 10'000},
                                "Runs of each design, with seeds counting up from `seed`");
  config.alone =
      settings.flag("alone", false, "Also run each tenant alone, for slowdown and fairness");
  config.show = settings.texts(
      "show", "The columns of sweep.csv to print on the terminal, such as [iops, web.p99_us]");
  return config;
}

Plan::Plan(const Document& scenario, const SweepConfig& config) : axes(config.axes) {
  if (config.seeds > 1) axes.push_back(seed_axis(scenario, config.seeds));
  const std::size_t count = count_runs(axes);
  for (std::size_t number = 0; number < count; ++number) {
    std::vector<std::size_t> at(axes.size());
    for (std::size_t i = axes.size(), rest = number; i-- > 0; rest /= axes[i].labels().size()) {
      at[i] = rest % axes[i].labels().size();
    }
    add_run(scenario, at);
  }
  // Solo runs are short, and so they go last, where they even out the cores' finishing times.
  if (!config.alone) return;
  for (Run& run : runs) add_solo_points(run);
}

void Plan::add_run(const Document& scenario, const std::vector<std::size_t>& at) {
  Document varied = scenario;
  std::vector<std::string> settings;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (axes[i].key() != mix_key) axes[i].apply(at[i], varied);
    settings.push_back(fmt::format("{}={}", axes[i].key(), axes[i].labels()[at[i]]));
  }
  workload::expand_tenants(varied);
  // The mix comes last, so that another key may name a tenant which it leaves out.
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (axes[i].key() == mix_key) axes[i].apply(at[i], varied);
  }
  runs.push_back({at, points.size(), {}});
  points.push_back({join(settings, " "), std::move(varied)});
}

void Plan::add_solo_points(Run& run) {
  runner::Point shared = points[run.point];
  const std::vector<Document>& tenants = shared.scenario["tenants"].children;
  for (std::size_t i = 0; i < tenants.size(); ++i) {
    const std::string label = fmt::format("{} ({} alone)", shared.label, tenant_name(tenants, i));
    run.solo_points.push_back(points.size());
    points.push_back({std::string(trim(label)), metrics::solo_scenario(shared.scenario, i)});
  }
}

}  // namespace ssdvp::sweep
