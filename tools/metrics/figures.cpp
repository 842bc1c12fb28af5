#include "ssdvp/tools/metrics/figures.h"

#include <array>
#include <optional>

#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/metrics/statistics.h"

namespace ssdvp::metrics {
namespace {

using enum Metric::Of;
using enum Metric::Better;

constexpr std::array all_metrics{
    Metric{"mean_us", "Mean latency", "us", both, lower},
    Metric{"p99_us", "p99 latency", "us", both, lower},
    Metric{"p999_us", "p99.9 latency", "us", both, lower},
    Metric{"iops", "IOPS", "count", both, higher},
    Metric{"bytes_per_s", "Throughput", "rate", both, higher},
    Metric{"hit_ratio", "Hit ratio", "share", both, higher},
    Metric{"write_amplification", "Write amplification", "number", drive, lower},
    Metric{"page_programs", "Page programs", "count", drive, lower},
    Metric{"inference_cycles", "Cycles an inference", "count", drive, lower},
    Metric{"max_slowdown", "Max slowdown", "number", drive, lower, true},
    Metric{"fairness", "Fairness", "number", drive, higher, true},
    Metric{"slowdown", "Slowdown", "number", tenant, lower, true},
    Metric{"performance_ratio", "Performance ratio", "share", tenant, higher, true},
    Metric{"peak_utilisation", "Peak utilisation", "share", drive, neither},
    Metric{"p9999_us", "p99.99 latency", "us", both, lower},
    Metric{"byte_amplification", "Byte amplification", "number", drive, lower},
};

std::optional<double> number_at(const json::value& root, std::string_view pointer) {
  json::error_code error;
  const json::value* found = root.find_pointer(pointer, error);
  if (found == nullptr || !found->is_number()) return std::nullopt;
  return found->to_number<double>();
}

void copy(const json::value& root, std::string_view pointer, std::string_view name, Figures& to) {
  if (const auto value = number_at(root, pointer)) to[name] = *value;
}

// A tenant and the drive's total have the same shape.
Figures service_figures(const json::value& service) {
  Figures figures;
  copy(service, "/latency_us/mean", "mean_us", figures);
  copy(service, "/latency_us/p99", "p99_us", figures);
  copy(service, "/latency_us/p999", "p999_us", figures);
  copy(service, "/latency_us/p9999", "p9999_us", figures);
  copy(service, "/iops", "iops", figures);
  copy(service, "/bytes_per_s", "bytes_per_s", figures);
  copy(service, "/cache/hit_ratio", "hit_ratio", figures);
  return figures;
}

}  // namespace

std::span<const Metric> metrics() { return all_metrics; }

std::vector<std::string_view> metric_names(Metric::Of whom, bool alone) {
  std::vector<std::string_view> names;
  for (const Metric& metric : all_metrics) {
    if (metric.needs_solo_runs && !alone) continue;
    if (metric.of == whom || metric.of == both) names.push_back(metric.name);
  }
  return names;
}

RunFigures RunFigures::read(const std::filesystem::path& results) {
  const json::value root = load_json(results);
  RunFigures run{service_figures(root.at("total")), {}, {}, {}};
  copy(root, "/flash/write_amplification", "write_amplification", run.drive);
  copy(root, "/flash/byte_amplification", "byte_amplification", run.drive);
  copy(root, "/flash/page_programs", "page_programs", run.drive);
  copy(root, "/bottleneck/utilisation", "peak_utilisation", run.drive);
  if (const auto inferences = number_at(root, "/accelerator/inferences"); inferences > 0.0) {
    run.drive["inference_cycles"] =
        number_at(root, "/accelerator/cycles").value_or(0) / *inferences;
  }
  for (const json::value& each : root.at("tenants").as_array()) {
    run.tenants.push_back({std::string(each.at("name").as_string()), service_figures(each)});
  }
  if (const json::string* name = root.at("bottleneck").at("name").if_string()) {
    run.bottleneck = *name;
  }
  for (const json::value& warning : root.at("warnings").as_array()) {
    run.warnings.emplace_back(warning.as_string());
  }
  return run;
}

void RunFigures::compare_with(std::span<const RunFigures* const> solo_runs) {
  std::vector<Interference> all;
  for (std::size_t i = 0; i < solo_runs.size(); ++i) {
    Figures& shared = tenants.at(i).figures;
    const Figures& alone = solo_runs[i]->tenants.at(i).figures;
    if (!shared.contains("mean_us") || !alone.contains("mean_us")) continue;  // an idle tenant
    all.push_back({shared.at("mean_us"), alone.at("mean_us")});
    shared["slowdown"] = all.back().slowdown();
    shared["performance_ratio"] = all.back().performance_ratio();
  }
  if (all.empty()) return;
  drive["max_slowdown"] = max_slowdown(all);
  drive["fairness"] = fairness(all);
}

}  // namespace ssdvp::metrics
