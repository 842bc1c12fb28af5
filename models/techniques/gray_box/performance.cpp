#include "ssdvp/models/techniques/gray_box/performance.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/units.h"

namespace ssdvp::interference {
namespace {

constexpr double megabyte = 1e6;

std::optional<double> positive(const json::value& value) {
  if (value.is_null() || value.to_number<double>() <= 0) return std::nullopt;
  return value.to_number<double>();
}

}  // namespace

std::string Target::name() const {
  return fmt::format("{}_{}", direction_names.at(static_cast<std::size_t>(direction)),
                     metric_names.at(static_cast<std::size_t>(metric)));
}

Performance Performance::of_tenant(const json::value& tenant) {
  constexpr std::array<std::string_view, 3> latencies{"read_latency_us", "write_latency_us",
                                                      "latency_us"};
  const auto read = tenant.at("read_bytes").to_number<double>();
  const auto written = tenant.at("write_bytes").to_number<double>();
  const std::array<double, 3> bytes{read, written, read + written};

  Performance performance;
  for (const Target target : targets) {
    const auto direction = static_cast<std::size_t>(target.direction);
    const auto metric = static_cast<std::size_t>(target.metric);
    performance[target] = positive(
        target.metric == Metric::bandwidth
            ? ratio_or_null(bytes[direction] / megabyte, tenant.at("active_s").to_number<double>())
            : tenant.at(latencies[direction]).at(metric_names[metric]));
  }
  return performance;
}

Performance Performance::from_json(const json::value& stored) {
  Performance performance;
  for (const Target target : targets) performance[target] = positive(stored.at(target.name()));
  return performance;
}

json::object Performance::to_json() const {
  json::object stored;
  for (const Target target : targets) {
    stored[target.name()] = (*this)[target] ? json::value(*(*this)[target]) : nullptr;
  }
  return stored;
}

Slo Slo::parse(std::string_view text, Metric metric) {
  const bool bandwidth = metric == Metric::bandwidth;
  if (const std::optional<double> share = parse_fraction(text)) {
    // A bare 10 could be 10% or ten times.
    if (text.ends_with('%') || *share < 1) return {metric, true, *share};
  } else if (const std::optional<double> rate = parse_rate(text); rate && bandwidth) {
    return {metric, false, *rate / megabyte};
  } else if (const std::optional<Time> time = parse_time(text); time && !bandwidth) {
    return {metric, false, to_microseconds(*time)};
  }
  throw InputError(fmt::format(
      "expected a loss against running alone, such as 10%, or {}",
      bandwidth ? "a least bandwidth, such as 100MB/s" : "a greatest latency, such as 500us"));
}

}  // namespace ssdvp::interference
