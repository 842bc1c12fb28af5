// The study of kind `curves`: each test workload's latency against cache size, with MBP and OAP.
#include <fmt/core.h>

#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/experiment/plot.h"
#include "ssdvp/tools/techniques/icache/preparation.h"
#include "ssdvp/tools/techniques/icache/technique.h"
#include "ssdvp/tools/training/measure.h"

namespace ssdvp::techniques::icache {
namespace {

experiment::Plot plot_of(const std::string& name, const std::vector<double>& latency,
                         learn::Knees knees, const std::string& cache_size) {
  std::vector<std::pair<double, double>> points;
  const double step = 100.0 / static_cast<double>(latency.size());
  for (const double us : latency) points.emplace_back(step * double(points.size() + 1), us);
  return {name,
          {"% of " + cache_size, {0, 50, 100}},
          {"µs"},
          true,
          {{"MBP", {points[knees.mbp - 1]}}, {"OAP", {points[knees.oap - 1]}}, {"Mean", points}}};
}

experiment::Findings run(const experiment::Study& study, const experiment::StudyContext& context) {
  const Labels labels =
      label_tenants(context, context.library().mixes(), context.scenario(study.scenario));
  std::vector<std::string> headings{"Workload"};
  for (std::uint32_t step = 1; step <= labels.granularity; ++step) {
    headings.push_back(fmt::format("{}/{}", step, labels.granularity));
  }
  cli::Table table(headings);
  std::vector<experiment::Plot> plots;
  for (const Recording& recording : labels.recordings) {
    const LatencyCurve curve = labels.curve(recording, 0, recording.periods());
    const std::vector<double> latency = curve.at_steps(labels.granularity);
    const learn::Knees knees = curve.knees(labels.granularity, labels.threshold);
    std::vector<std::string> row{recording.name};
    for (const double each : latency) row.push_back(fmt::format("{:.0f}", each));
    row[knees.oap].insert(0, "OAP ");
    row[knees.mbp].insert(0, "MBP ");
    table.add_row(row);
    plots.push_back(plot_of(recording.name, latency, knees, format_size(labels.cache_bytes())));
  }
  experiment::Findings findings{
      fmt::format("Mean latency in µs over the whole run, alone, with each part of the {} "
                  "cache.\n\n{}",
                  format_size(labels.cache_bytes()), table.markdown()),
      {{".csv", training::intervals_csv(labels)}}};
  findings.add_picture(study.name, "Latency against cache size", plots);
  return findings;
}

}  // namespace

experiment::Experiment read_curves(const experiment::Study& study, Settings /*settings*/) {
  return [study](const experiment::StudyContext& context) { return run(study, context); };
}

}  // namespace ssdvp::techniques::icache
