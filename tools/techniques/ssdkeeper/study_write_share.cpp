// The study of kind `write-share`: a writer and a reader under every strategy, as the writer's
// share of a fixed rate of requests grows.
#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/csv.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/platforms/firmware/channels.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/experiment/plot.h"
#include "ssdvp/tools/techniques/ssdkeeper/ranking.h"
#include "ssdvp/tools/techniques/ssdkeeper/technique.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

constexpr int step_percent = 10;

struct WriteShareSpec {
  experiment::Study study;
  double load;
  std::uint64_t requests;
  std::vector<std::pair<std::string, Document>> tables{};
};

class Sweep {
 public:
  Sweep(const WriteShareSpec& spec, const experiment::StudyContext& context)
      : spec_(spec), context_(context), drive_(context.scenario(spec.study.scenario)) {
    for (const sw::Strategy& strategy : list_of({drive_.flash().channels, 2})) {
      names_.push_back(name_of(strategy));
    }
  }

  experiment::Findings run() {
    findings_.markdown = fmt::format(
        "Mean latency relative to shared channels, at {} requests a second; the best is in bold. "
        "A strategy gives\nthe writer's channels first. One that cannot keep up grows slower for "
        "as long as the run lasts.\n",
        cli::format_figure(spec_.load * drive_.flash().full_scale_iops));
    findings_.files[".csv"] =
        "table,write_percent,strategy,mean_latency_us,read_latency_us,write_latency_us\n";
    for (const auto& [name, keys] : spec_.tables) add_table(name, keys);
    findings_.add_picture(spec_.study.name, "Latency against write share", plots_);
    return findings_;
  }

 private:
  [[nodiscard]] runner::Point point(const Document& keys, int percent,
                                    const std::string& strategy) const {
    const double share = percent / 100.0;
    Document scenario =
        drive_.scenario({1, spec_.load, {{share, 1}, {1 - share, 0}}}, spec_.requests);
    scenario.merge(parse_yaml(fmt::format(
        "firmware: {{channel_allocator: split, split: {{strategy: '{}'}}}}", strategy)));
    return {fmt::format("{} at {}% writes", strategy, percent), context_.scenario(scenario, keys)};
  }

  void add_table(const std::string& name, const Document& keys) {
    std::vector<runner::Point> points;
    for (int percent = step_percent; percent < 100; percent += step_percent) {
      for (const std::string& strategy : names_) points.push_back(point(keys, percent, strategy));
    }
    const std::vector<std::filesystem::path> files = context_.runner.results(points);

    experiment::Plot& plot = plots_.emplace_back(
        experiment::Plot{name,
                         {"Writes, %", {10, 30, 50, 70, 90}},
                         {"Mean latency, µs", {100, 200, 400, 800, 1600}, true}});
    for (const std::string& strategy : names_) plot.series.push_back({strategy});
    std::vector<std::string> headings{"Writes", "shared, µs"};
    headings.insert(headings.end(), names_.begin() + 1, names_.end());
    cli::Table table(headings);
    auto file = files.begin();
    for (int percent = step_percent; percent < 100; percent += step_percent) {
      std::vector<double> latencies;
      for (experiment::Plot::Series& series : plot.series) {
        const json::value total = load_json(*file++).at("total");
        const auto mean = [&](const char* key) {
          const json::value& value = total.at(key).at("mean");
          return value.is_null() ? 0 : value.to_number<double>();
        };
        latencies.push_back(mean("latency_us"));
        series.points.emplace_back(percent, latencies.back());
        findings_.files[".csv"] +=
            fmt::format("{},{},{},{:.2f},{:.2f},{:.2f}\n", csv_text(name), percent, series.name,
                        latencies.back(), mean("read_latency_us"), mean("write_latency_us"));
      }
      table.add_row(row(percent, latencies));
    }
    findings_.markdown += fmt::format("\n## {}\n\n{}", name, table.markdown());
  }

  static std::vector<std::string> row(int percent, const std::vector<double>& latencies) {
    std::vector<std::string> cells{fmt::format("{}%", percent)};
    for (const double latency : latencies) {
      const std::string cell = cells.size() == 1 ? fmt::format("{:.0f}", latency)
                                                 : fmt::format("{:.2f}", latency / latencies[0]);
      cells.push_back(latency == std::ranges::min(latencies) ? "**" + cell + "**" : cell);
    }
    return cells;
  }

  const WriteShareSpec& spec_;
  const experiment::StudyContext& context_;
  MixDrive drive_;
  std::vector<std::string> names_;
  std::vector<experiment::Plot> plots_;
  experiment::Findings findings_;
};

}  // namespace

experiment::Experiment read_write_share(const experiment::Study& study, Settings settings) {
  WriteShareSpec spec{
      study, settings.fraction("load", "50%", {0.001, 1}, "Of the rate at which the levels end"),
      settings.integer("requests", "10000", {200, 100'000'000}, "In each run")};
  for (Settings table : settings.sections("tables")) {
    std::string name = table.text("name", Settings::required, "The table's heading");
    spec.tables.emplace_back(name, table.raw("scenario", "Keys that differ in this table"));
  }
  settings.require(!spec.tables.empty(), "tables", "must list at least one table");
  return [spec](const experiment::StudyContext& context) { return Sweep(spec, context).run(); };
}

}  // namespace ssdvp::techniques::ssdkeeper
