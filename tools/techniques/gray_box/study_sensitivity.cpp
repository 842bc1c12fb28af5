// The study of kind `sensitivity`: what one job loses as one property of its neighbour changes.
#include <fmt/core.h>

#include "ssdvp/models/techniques/gray_box/performance.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/metrics/solo.h"
#include "ssdvp/tools/techniques/gray_box/technique.h"

namespace ssdvp::techniques::gray_box {
namespace {

using namespace interference;

struct Case {
  std::string experiment;
  std::string name;
  std::vector<Document> tenants;
};

// A synthetic tenant: the study's job under `key`, with the case's changes.
Document tenant_of(Settings study, Settings each, const char* key) {
  Document job = study.raw(key, "A synthetic job");
  const Document changes = each.raw(key, "Changes to that job");
  if (changes.kind != Document::Kind::null) job.merge(changes);
  Document tenant;
  tenant.put("name", Document::scalar(key));
  tenant.put("synthetic", std::move(job));
  return tenant;
}

experiment::Findings run(const experiment::Study& study, const std::vector<Case>& cases,
                         const experiment::StudyContext& context) {
  std::vector<runner::Point> points;
  for (const Case& each : cases) {
    const Document both = context.scenario(corpus::with_tenants(study.scenario, each.tenants));
    points.push_back({each.name, both});
    points.push_back({each.name + ", alone", metrics::solo_scenario(both, 0)});
  }
  const std::vector<std::filesystem::path> files = context.runner.results(points);

  cli::Table table({"Property", "Neighbour", "Its MB/s", "Bandwidth lost", "Latency × alone"}, 2);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const auto value = [&](std::size_t file, std::size_t tenant, Metric metric) {
      const json::value results = load_json(files[file]);
      return Performance::of_tenant(results.at("tenants").at(tenant))[{Direction::all, metric}]
          .value_or(0);
    };
    const auto lost = [&](Metric metric) {
      return loss(metric, value(2 * i, 0, metric), value(2 * i + 1, 0, metric));
    };
    table.add_row(
        {i > 0 && cases[i - 1].experiment == cases[i].experiment ? "" : cases[i].experiment,
         cases[i].name, fmt::format("{:.0f}", value(2 * i, 1, Metric::bandwidth)),
         fmt::format("{:.1f}%", 100 * lost(Metric::bandwidth)),
         fmt::format("{:.2f}", 1 + lost(Metric::mean))});
  }
  return {table.markdown()};
}

}  // namespace

experiment::Experiment read_sensitivity(const experiment::Study& study, Settings settings) {
  std::vector<Case> cases;
  for (Settings experiment : settings.sections("experiments")) {
    const std::string property = experiment.text("property", Settings::required, "What varies");
    for (Settings each : experiment.sections("cases")) {
      cases.push_back(
          {property,
           each.text("name", Settings::required, "Its row"),
           {tenant_of(settings, each, "subject"), tenant_of(settings, each, "neighbour")}});
    }
  }
  return [study, cases](const experiment::StudyContext& context) {
    return run(study, cases, context);
  };
}

}  // namespace ssdvp::techniques::gray_box
