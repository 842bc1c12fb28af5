#include "ssdvp/tools/training/measure.h"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "ssdvp/models/base/csv.h"
#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/firmware/samples.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/metrics/solo.h"

namespace ssdvp::training {
namespace {

Labels settings_of(Document scenario) {
  scenario["firmware"].erase("cache_allocator");
  const FirmwareConfig firmware = read_scenario(scenario).firmware;
  const std::uint64_t pages = firmware.target.cache_pages;
  if (pages < firmware.granularity) {
    throw InputError(fmt::format(
        "device.cache.size: {} pages cannot be divided into firmware.granularity = {} steps", pages,
        firmware.granularity));
  }
  Labels labels;
  labels.page_bytes = firmware.target.page_bytes;
  labels.sampling_period = firmware.sampling_period;
  labels.samples_per_interval = firmware.samples_per_interval();
  labels.window = firmware.window;
  labels.granularity = firmware.granularity;
  labels.threshold = firmware.threshold;
  if (firmware.floor_pages < pages / firmware.granularity) {
    labels.sizes.push_back(firmware.floor_pages);
  }
  for (std::uint32_t step = 1; step <= firmware.granularity; ++step) {
    labels.sizes.push_back(static_cast<std::uint32_t>(pages * step / firmware.granularity));
  }
  return labels;
}

// A closed loop's pace depends on its cache, so samples come from a run in the middle.
std::size_t sampled_size(const Labels& labels) { return labels.sizes.size() / 2; }

runner::Point point_for(const corpus::LabelledWorkload& workload, const Labels& labels,
                        std::size_t size) {
  Document scenario = metrics::solo_scenario(workload.scenario, workload.tenant);
  const std::uint64_t bytes = std::uint64_t{labels.sizes[size]} * labels.page_bytes;
  const std::int64_t period_us = labels.sampling_period / 1us;
  scenario.put("output", parse_yaml(fmt::format("timeline_step: {}us", period_us)));
  scenario.put(
      "firmware",
      parse_yaml(fmt::format("{{cache_allocator: static, static: {{shares: []}}, log_samples: {1},"
                             " sampling_period: {0}us, interval: {0}us}}",
                             period_us, size == sampled_size(labels))));
  for (std::size_t i = 0; i < scenario["tenants"].children.size(); ++i) {
    scenario["firmware"]["static"]["shares"].children.push_back(
        Document::scalar(std::to_string(i == workload.tenant ? bytes : 0)));
  }
  return {fmt::format("{} with {}", workload.name, format_size(bytes)), std::move(scenario)};
}

Measurement measurement_from(const json::value& timelines, std::size_t tenant,
                             const Labels& labels) {
  if (from_seconds(timelines.at("step_s").to_number<double>()) != labels.sampling_period) {
    throw InputError(
        "a workload has more sampling periods than a timeline holds; shorten it with `duration`, "
        "or lengthen firmware.sampling_period");
  }
  const json::value& timeline = timelines.at("tenants").at(tenant);
  Measurement measurement;
  const json::array& means = timeline.at("mean_latency_us").as_array();
  for (std::size_t period = 0; period < means.size(); ++period) {
    const auto requests = timeline.at("arrived").at(period).to_number<std::uint64_t>();
    const double mean = requests == 0 ? 0 : means[period].to_number<double>();
    measurement.requests.push_back(requests);
    measurement.latency_us.push_back(
        static_cast<std::uint64_t>(std::llround(mean * static_cast<double>(requests))));
  }
  return measurement;
}

}  // namespace

Labels measure(std::span<const corpus::LabelledWorkload> workloads, runner::Runner runner) {
  Labels labels = settings_of(workloads.front().scenario);
  std::vector<runner::Point> points;
  std::set<std::string> names;
  for (const corpus::LabelledWorkload& workload : workloads) {
    if (!names.insert(workload.name).second) {
      throw InputError(fmt::format("two workloads are called '{}'", workload.name));
    }
    for (std::size_t size = 0; size < labels.sizes.size(); ++size) {
      points.push_back(point_for(workload, labels, size));
    }
  }
  runner.title = "label";
  const std::vector<std::filesystem::path> files = runner.results(points);

  auto file = files.begin();
  for (const corpus::LabelledWorkload& workload : workloads) {
    Recording& recording = labels.recordings.emplace_back();
    recording.name = workload.name;
    recording.source = workload.source;
    for (std::size_t size = 0; size < labels.sizes.size(); ++size) {
      const json::value results = load_json(*file++);
      recording.measurements.push_back(
          measurement_from(results.at("timeline"), workload.tenant, labels));
      if (size != sampled_size(labels)) continue;
      recording.samples = samples_from(results.at("firmware").at("samples").at(workload.tenant));
    }
  }
  return labels;
}

std::string intervals_csv(const Labels& labels) {
  std::vector<std::string> row{"workload", "start_s", "requests", "mbp_step", "oap_step"};
  for (std::uint32_t step = 1; step <= labels.granularity; ++step) {
    row.push_back(fmt::format("latency_us_step_{}", step));
  }
  std::string text = csv_line(row);
  const std::size_t periods = labels.samples_per_interval;
  for (const Recording& recording : labels.recordings) {
    for (std::size_t first = 0; first < recording.periods(); first += periods) {
      const LatencyCurve curve = labels.curve(recording, first, periods);
      const learn::Knees knees = curve.knees(labels.granularity, labels.threshold);
      const double start = to_seconds(labels.sampling_period * static_cast<std::int64_t>(first));
      row = {recording.name, fmt::format("{}", start), std::to_string(curve.requests),
             std::to_string(knees.mbp), std::to_string(knees.oap)};
      for (const double latency : curve.at_steps(labels.granularity)) {
        row.push_back(curve.requests == 0 ? "" : fmt::format("{:.2f}", latency));
      }
      text += csv_line(row);
    }
  }
  return text;
}

}  // namespace ssdvp::training
