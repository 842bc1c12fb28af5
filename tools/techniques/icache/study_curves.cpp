// The study of kind `curves`: each test workload's latency against cache size, with MBP and OAP.
#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/experiment/plot.h"
#include "ssdvp/tools/techniques/icache/preparation.h"
#include "ssdvp/tools/techniques/icache/technique.h"
#include "ssdvp/tools/training/measure.h"

namespace ssdvp::techniques::icache {
namespace {

constexpr std::size_t panels_across = 5;
constexpr std::size_t panel_width = 190;
constexpr std::size_t panel_height = 150;

std::string panel(std::size_t index, const std::string& name, const std::vector<double>& latency,
                  learn::Knees knees, const std::string& cache_size) {
  const double highest = std::max(std::ranges::max(latency), 1.0);
  const auto x = [&](std::size_t step) {
    return 42 + 130 * static_cast<double>(step) / static_cast<double>(latency.size());
  };
  const auto y = [&](std::size_t step) { return 125 - 90 * latency[step - 1] / highest; };
  const auto mark = [&](std::size_t step, const char* text, const char* colour, int offset) {
    return fmt::format(R"(<circle cx="{0:.1f}" cy="{1:.1f}" r="3.5" fill="{2}"/>)"
                       R"(<text x="{0:.1f}" y="{1:.1f}" dy="{3}" fill="{2}">{4}</text>)",
                       x(step), y(step), colour, offset, text);
  };
  std::string points;
  for (std::size_t step = 1; step <= latency.size(); ++step) {
    points += fmt::format("{:.1f},{:.1f} ", x(step), y(step));
  }
  return fmt::format(
      R"svg(<g transform="translate({},{})"><text x="107" y="16" font-weight="bold">{}</text>)svg"
      R"(<path d="M42 35V125H172" fill="none" stroke="#999"/>)"
      R"(<g text-anchor="end" fill="#555"><text x="38" y="39">{:.0f}</text><text x="38" y="51">µs</text>)"
      R"(<text x="38" y="129">0</text><text x="172" y="139">{}</text></g>)"
      R"(<polyline points="{}" fill="none" stroke="#333" stroke-width="1.5"/>{}{}</g>)"
      "\n",
      index % panels_across * panel_width, index / panels_across * panel_height,
      experiment::xml_text(name), highest, cache_size, points,
      mark(knees.oap, "OAP", "#1f6fb5", -7),
      mark(knees.mbp, "MBP", "#c4401b", y(knees.mbp) > 108 ? -19 : 15));
}

experiment::Findings run(const experiment::Study& study, const experiment::StudyContext& context) {
  const Labels labels =
      label_tenants(context, context.library().mixes(), context.scenario(study.scenario));
  std::vector<std::string> headings{"Workload"};
  for (std::uint32_t step = 1; step <= labels.granularity; ++step) {
    headings.push_back(fmt::format("{}/{}", step, labels.granularity));
  }
  cli::Table table(headings);
  std::string panels;
  std::size_t count = 0;
  for (const Recording& recording : labels.recordings) {
    const LatencyCurve curve = labels.curve(recording, 0, recording.periods());
    const std::vector<double> latency = curve.at_steps(labels.granularity);
    const learn::Knees knees = curve.knees(labels.granularity, labels.threshold);
    std::vector<std::string> row{recording.name};
    for (const double each : latency) row.push_back(fmt::format("{:.0f}", each));
    row[knees.oap].insert(0, "OAP ");
    row[knees.mbp].insert(0, "MBP ");
    table.add_row(row);
    panels += panel(count++, recording.name, latency, knees, format_size(labels.cache_bytes()));
  }
  const std::string picture = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" font-family="sans-serif" )"
      R"(font-size="11" text-anchor="middle"><rect width="100%" height="100%" fill="white"/>)"
      "\n{}</svg>\n",
      std::min(count, panels_across) * panel_width,
      (count + panels_across - 1) / panels_across * panel_height, panels);
  return {fmt::format("Mean latency in µs over the whole run, alone, with each part of the {} "
                      "cache.\n\n{}\n![Latency against cache size]({}.svg)\n",
                      format_size(labels.cache_bytes()), table.markdown(), study.name),
          {{".svg", picture}, {".csv", training::intervals_csv(labels)}}};
}

}  // namespace

experiment::Experiment read_curves(const experiment::Study& study, Settings /*settings*/) {
  return [study](const experiment::StudyContext& context) { return run(study, context); };
}

}  // namespace ssdvp::techniques::icache
