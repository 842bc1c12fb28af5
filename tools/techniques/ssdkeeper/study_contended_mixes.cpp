// The study of kind `contended-mixes`: real mixes, replayed so fast that they contend for flash,
// under each row's keys and under every fixed channel strategy.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/csv.h"
#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/platforms/firmware/channels.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/metrics/comparison.h"
#include "ssdvp/tools/techniques/ssdkeeper/pace.h"
#include "ssdvp/tools/techniques/ssdkeeper/ranking.h"
#include "ssdvp/tools/techniques/ssdkeeper/technique.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

constexpr double top_speed = 65536;

struct Spec {
  experiment::Study study;
  std::uint32_t tenants = 0;
  double requests = 0;
  double slowdown = 0;
  Document tenant;
  Document fixed;
  std::vector<std::pair<std::string, Document>> rows{};
};

// One mix, at the first speed, doubling, at which the first row is so much slower than at speed 1.
class ContendedMix {
 public:
  ContendedMix(const Spec& spec, const corpus::Mix& mix, const experiment::StudyContext& context)
      : context_(context),
        base_(
            corpus::with_tenants(spec.study.scenario, corpus::tenants_of(mix, context.library()))) {
    base_.assign("tenants.*.trace.loop=false");
    for (Document& tenant : base_["tenants"].children) {
      if (spec.tenant.kind != Document::Kind::null) tenant.merge(spec.tenant);
    }
    const Scenario scenario = read_scenario(context.scenario(base_));
    target_ = scenario.firmware.target;
    if (target_.flash.channels < target_.tenants.size()) {
      throw InputError(mix.name + ": this study needs a channel for each tenant");
    }
    double rate = 0;
    for (const auto& outlook : check_inputs(scenario).outlooks) rate += outlook.rate().value_or(0);
    span_s_ = spec.requests / std::max(rate, 1.0);
    base_.assign("tenants.*.trace.loop=true");

    const Document& first = spec.rows.front().second;
    const auto calm =
        context.runner.results(std::vector{runner::Point{mix.name, with(first)}}).front();
    note_characters(load_json(calm));
    const double contended_us = spec.slowdown * metrics::Measures::load(calm).mean_us;
    while (speed_ < top_speed && mean_us(first) < contended_us) speed_ *= 2;
  }

  [[nodiscard]] double mean_us(const Document& keys) const { return run({with(keys)}).front(); }

  // Of those that divide the channels.
  [[nodiscard]] std::pair<std::string, double> best_division(const Document& keys) const {
    std::vector<std::string> names;
    std::vector<Document> scenarios;
    for (const sw::Strategy& strategy :
         list_of({target_.flash.channels, sw::count_of(std::span(characters_))})) {
      if (!strategy.divides(characters_)) continue;
      names.push_back(name_of(strategy));
      Document& firmware = scenarios.emplace_back(with(keys))["firmware"];
      firmware.put("channel_allocator", Document::scalar("split"));
      firmware["split"].put("strategy", Document::scalar(names.back(), true));
      firmware["split"].put("writers", writers_);
    }
    const std::vector<double> latencies = run(scenarios);
    const auto best = std::ranges::min_element(latencies);
    return {names[static_cast<std::size_t>(best - latencies.begin())], *best};
  }

  [[nodiscard]] double speed() const { return speed_; }
  [[nodiscard]] double span_s() const { return span_s_; }

 private:
  [[nodiscard]] Document with(const Document& keys) const {
    Document scenario = base_;
    const Time duration = from_seconds(span_s_ / speed_);
    scenario.assign(fmt::format("duration={}ns", duration / 1ns));
    scenario.assign(fmt::format("tenants.*.trace.speed={}", speed_));
    pace_firmware(scenario, duration);
    return context_.scenario(scenario, keys);
  }

  // A stored point would read its traces to their ends, which takes longer than these runs do.
  [[nodiscard]] std::vector<double> run(const std::vector<Document>& documents) const {
    std::vector<Scenario> scenarios;
    for (const Document& document : documents) scenarios.push_back(read_scenario(document));
    const auto results =
        context_.runner.latencies(scenarios.size(), [&](std::size_t i) { return scenarios[i]; });
    std::vector<double> latencies(results.size());
    std::ranges::transform(results, latencies.begin(), &runner::BriefResult::mean_latency_us);
    return latencies;
  }

  void note_characters(const json::value& results) {
    for (const json::value& tenant : results.at("tenants").as_array()) {
      const bool writes =
          tenant.at("writes").to_number<double>() > tenant.at("reads").to_number<double>();
      characters_.push_back(writes ? sw::Character::writer : sw::Character::reader);
      if (!writes) continue;
      writers_.children.push_back(Document::scalar(tenant.at("name").as_string().c_str(), true));
    }
  }

  const experiment::StudyContext& context_;
  Document base_;
  FirmwareTarget target_;
  double span_s_ = 0;  // of the traces' own time
  double speed_ = 1;
  std::vector<sw::Character> characters_;
  Document writers_ = Document::of_kind(Document::Kind::list);
};

void add_geometric_mean(metrics::Row& row) {
  double logarithms = 0;
  for (const metrics::Measures& mix : row.by_mix) logarithms += std::log(mix.mean_us);
  row.by_mix.push_back({.mean_us = std::exp(logarithms / static_cast<double>(row.by_mix.size()))});
}

experiment::Findings run(const Spec& spec, const experiment::StudyContext& context) {
  std::vector<std::string> names;
  std::vector<metrics::Row> rows;
  std::vector<const Document*> keys;
  for (std::size_t i = 0; i < spec.rows.size(); ++i) {
    if (!context.wants_row(spec.rows[i].first, i)) continue;
    rows.push_back({spec.rows[i].first, {}});
    keys.push_back(&spec.rows[i].second);
  }
  rows.push_back({"best division", {}});

  cli::Table details({"Mix", "Best division", "Speed", "Seconds of trace"}, 2);
  for (const corpus::Mix& mix : context.library().mixes()) {
    if (mix.workloads.size() != spec.tenants) continue;
    const ContendedMix contended(spec, mix, context);
    names.push_back(mix.name);
    for (std::size_t i = 0; i < keys.size(); ++i) {
      rows[i].by_mix.push_back({.mean_us = contended.mean_us(*keys[i])});
    }
    const auto [strategy, mean_us] = contended.best_division(spec.fixed);
    rows.back().by_mix.push_back({.mean_us = mean_us});
    details.add_row({mix.name, strategy, fmt::format("{}", contended.speed()),
                     fmt::format("{:.0f}", contended.span_s())});
  }
  if (names.empty()) return {"No mix has the number of tenants that this study asks for.\n"};

  std::string csv = "row,mix,mean_latency_us\n";
  for (const metrics::Row& row : rows) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      csv += fmt::format("{},{},{:.2f}\n", csv_text(row.name), csv_text(names[i]),
                         row.by_mix[i].mean_us);
    }
  }
  std::ranges::for_each(rows, add_geometric_mean);
  names.emplace_back("Geometric mean");
  return {fmt::format("Mean latency, relative to {}. The best division is the fastest fixed "
                      "strategy other than\nShared, chosen with hindsight.\n\n{}\n{}",
                      rows.front().name, metrics::mix_table(rows, names), details.markdown()),
          {{".csv", csv}}};
}

}  // namespace

experiment::Experiment read_contended_mixes(const experiment::Study& study, Settings settings) {
  Spec spec{study,
            settings.count("tenants", "4", {2, sw::max_channels}, "Only the mixes with so many"),
            settings.number("requests", "100000", {1000, 1e9},
                            "A run takes as much of the traces as holds so many, on average"),
            settings.number("slowdown", "2", {1, 1000},
                            "The speed doubles until the first row is so many times slower"),
            settings.raw("tenant", "Keys for every tenant"),
            settings.raw("fixed", "Keys for the runs of the fixed strategies")};
  for (Settings row : settings.sections("rows")) {
    std::string name = row.text("name", Settings::required, "The row's heading");
    spec.rows.emplace_back(name, row.raw("scenario", "Keys that differ in this row"));
  }
  settings.require(!spec.rows.empty(), "rows", "must list at least one row");
  return [spec](const experiment::StudyContext& context) { return run(spec, context); };
}

}  // namespace ssdvp::techniques::ssdkeeper
