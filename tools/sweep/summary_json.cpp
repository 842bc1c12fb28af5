// A sweep's summary as sweep.json.

#include <array>

#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/sweep/range.h"
#include "ssdvp/tools/sweep/summary.h"

namespace ssdvp::sweep {
namespace {

constexpr int format_version = 1;
constexpr std::array better_names{"lower", "higher", "neither"};

template <class Element>
json::array list_of(const std::vector<Element>& elements) {
  json::array list;
  for (const Element& element : elements) list.emplace_back(element);
  return list;
}

template <class Value>
json::value or_null(const std::optional<Value>& value) {
  return value ? json::value(*value) : json::value();
}

// Null unless every value is a quantity.
json::value magnitudes(const Axis& axis) {
  json::array numbers;
  for (const std::string& label : axis.labels()) {
    const std::optional<double> number = magnitude(label);
    if (!number) return nullptr;
    numbers.emplace_back(*number);
  }
  return numbers;
}

json::object estimates_json(const Estimates& estimates) {
  json::object object;
  for (const auto& [name, figure] : estimates) {
    object[name] = json::object{{"mean", figure.mean}, {"ci95", or_null(figure.ci95)}};
  }
  return object;
}

json::object design_json(const Design& design) {
  json::array tenants;
  for (const Design::Tenant& tenant : design.tenants) {
    tenants.push_back(
        json::object{{"name", tenant.name}, {"metrics", estimates_json(tenant.estimates)}});
  }
  return {{"at", list_of(design.at)},
          {"runs", design.runs},
          {"folder", design.folder},
          {"bottleneck", design.bottleneck},
          {"metrics", estimates_json(design.drive)},
          {"tenants", std::move(tenants)}};
}

}  // namespace

std::string sweep_json(const Summary& summary, std::string_view scenario_name) {
  json::array axes;
  for (const Axis& axis : summary.axes) {
    axes.push_back(json::object{
        {"key", axis.key()}, {"values", list_of(axis.labels())}, {"numbers", magnitudes(axis)}});
  }
  json::array known_metrics;
  for (const metrics::Metric& metric : metrics::metrics()) {
    known_metrics.push_back(
        json::object{{"name", metric.name},
                     {"label", metric.label},
                     {"format", metric.format},
                     {"better", better_names.at(static_cast<std::size_t>(metric.better))}});
  }
  json::array runs;
  for (const RunSummary& run : summary.runs) {
    runs.push_back(json::object{{"at", list_of(run.at)},
                                {"label", run.label},
                                {"folder", run.folder},
                                {"warnings", list_of(run.figures.warnings)},
                                {"error", or_null(run.error)}});
  }
  json::array designs;
  for (const Design& design : summary.designs) designs.push_back(design_json(design));

  return pretty(json::object{{"version", format_version},
                             {"scenario", scenario_name},
                             {"axes", std::move(axes)},
                             {"metrics", std::move(known_metrics)},
                             {"runs", std::move(runs)},
                             {"designs", std::move(designs)}});
}

}  // namespace ssdvp::sweep
