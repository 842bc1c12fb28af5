#include "ssdvp/tools/calibrate/parameters.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/ftl/layout.h"

namespace ssdvp::calibrate {
namespace {

using Reach = Parameter::Reach;

std::vector<Parameter::Key> page_keys(const std::string& key, const flash::Timing& timing,
                                      Time (flash::Timing::*time_of)(std::uint32_t) const) {
  const std::uint32_t bits = timing.bits_per_cell;
  const std::array suffixes{"", bits == 2 ? "_msb" : "_csb", "_msb", "_top"};
  std::vector<Parameter::Key> keys;
  for (std::uint32_t page = 0; page < bits; ++page) {
    keys.push_back({key + suffixes.at(page), to_microseconds((timing.*time_of)(page))});
  }
  return keys;
}

// The first key's value at which the keys' mean is `mean`.
double first_for_mean(std::span<const Parameter::Key> keys, double mean) {
  double sum = 0;
  for (const Parameter::Key& key : keys) sum += key.prior;
  return std::max(mean, 0.0) * keys.front().prior * static_cast<double>(keys.size()) / sum;
}

// Moving a unit costs about 1.3 programs. The valid share v of a victim then gives the user's share
// of the flash, (v - 1) / ln v.
double spare_for(const DeviceConfig& device, const Peaks& peaks) {
  if (peaks.steady_write_iops == 0 ||
      peaks.write_bytes_per_s < 1.1 * 4096 * peaks.steady_write_iops)
    return 0;
  const double amplification =
      1 + (peaks.write_bytes_per_s / 4096 / peaks.steady_write_iops - 1) / 1.3;
  const double valid = 1 - 1 / amplification;
  const auto capacity = static_cast<double>(device.backend.logical_pages() * device.page_bytes());
  const double span = peaks.steady_span_bytes > 0 ? peaks.steady_span_bytes : capacity;
  return std::max(1 - (valid - 1) / std::log(valid) * capacity / span, 0.0);
}

std::vector<Parameter> flash_parameters(const DeviceConfig& device, const Peaks& peaks) {
  const flash::Geometry& geometry = device.backend.flash.geometry;
  const flash::Timing& timing = device.backend.flash.timing;
  const auto page_us = [&geometry](double bytes_per_s) {
    return bytes_per_s > 0 ? 0.96e6 * geometry.total_planes() * geometry.page_bytes / bytes_per_s
                           : 0;
  };
  constexpr double beside_sensing_us = 16;
  const auto reads = page_keys("flash.read", timing, &flash::Timing::read_of);
  const auto programs = page_keys("flash.program", timing, &flash::Timing::program_of);
  std::vector<Parameter> all{
      {reads,
       "us",
       0.3,
       {3, 300},
       Reach::flash_reads,
       first_for_mean(reads, peaks.lone_read_us - beside_sensing_us)},
      {programs,
       "us",
       0.6,
       {50, 10'000},
       Reach::writes,
       first_for_mean(programs, page_us(peaks.write_bytes_per_s))},
      {{{"flash.channel_rate", timing.channel_rate.bytes_per_second() / 1e6}},
       "MB/s",
       0.35,
       {100, 4800},
       Reach::all},
      {{{"ftl.spare", 100 * device.backend.ftl.spare}},
       "%",
       0.6,
       {3, 60},
       Reach::collection,
       100 * spare_for(device, peaks)},
      {{{"flash.suspend_interval", to_microseconds(timing.suspend_interval)}},
       "us",
       0.35,
       {10, 2000},
       Reach::both_directions}};
  if (device.backend.ftl.slc_cache.bytes > 0) {
    all.push_back({{{"flash.program_slc", to_microseconds(timing.program_slc)}},
                   "us",
                   0.5,
                   {30, 1000},
                   Reach::slc_cache,
                   page_us(peaks.slc_bytes_per_s)});
  }
  return all;
}

std::vector<Parameter> controller_parameters(const Document& keys, const DeviceConfig& device,
                                             const Peaks& peaks) {
  const nvme::HostConfig& host = device.host;
  const double lanes = parse_number(Document(keys)["host"]["lanes"].text).value_or(4);
  const double lane_mb_s = host.link.rate.bytes_per_second() / lanes / 1e6;
  const double software_us = to_microseconds(host.software_latency);
  constexpr double on_link_us = 3;
  std::vector<Parameter> all{
      {{{"host.lane_rate", lane_mb_s}},
       "MB/s",
       0.15,
       {lane_mb_s / 3, lane_mb_s},
       Reach::all,
       0.95 * lane_mb_s},
      {{{"host.software_latency", software_us}}, "us", 0.6, {0.1, 200}, Reach::all},
      {{{"ftl.read_cost", to_microseconds(host.cores.read_cost)}},
       "us",
       0.8,
       {0.2, 200},
       Reach::reads,
       peaks.read_iops > 100e3 ? 0.97e6 * host.cores.count / peaks.read_iops : 0},
      {{{"ftl.write_cost", to_microseconds(host.cores.write_cost)}},
       "us",
       0.6,
       {0.2, 200},
       Reach::writes,
       std::clamp(peaks.lone_write_us - software_us - on_link_us, 0.0,
                  0.8e6 * host.cores.count / (1 + peaks.write_bytes_per_s / 4096))}};
  if (peaks.lone_job_iops > 0)
    all.push_back(
        {{{"host.software_iops", peaks.lone_job_iops}}, "", 0.5, {1000, 1e8}, Reach::reads});
  return all;
}

}  // namespace

double Parameter::start() const {
  return bounded(guess > 0 ? std::log(guess / keys.front().prior) : 0);
}

double Parameter::bounded(double log_scale) const {
  const double prior = keys.front().prior;
  return std::clamp(log_scale, std::log(bounds.min / prior), std::log(bounds.max / prior));
}

void Parameter::put(double log_scale, Document& device) const {
  for (const Key& key : keys) {
    const double value = std::stod(fmt::format("{:.4g}", key.prior * std::exp(bounded(log_scale))));
    device.assign(fmt::format("{}={}{}", key.path, value, unit));
    if (key.path == "host.lane_rate") device["host"].erase("pcie");
  }
}

bool Parameter::reaches(const Measurement& measurement) const {
  const bool reads =
      std::ranges::any_of(measurement.jobs, [](const Job& job) { return job.read_share > 0; });
  const bool writes =
      std::ranges::any_of(measurement.jobs, [](const Job& job) { return job.read_share < 1; });
  const bool collects = writes && measurement.state == Measurement::State::steady;
  const std::array by_reach{true,
                            reads,
                            writes,
                            reads || collects,
                            collects,
                            reads && writes,
                            measurement.state == Measurement::State::in_slc_cache};
  return by_reach.at(static_cast<std::size_t>(reach));
}

DeviceConfig read_device(const Document& device) { return DeviceConfig::read(Settings(device)); }

std::vector<Parameter> parameters_of(const Document& device,
                                     std::span<const Measurement> measurements,
                                     const Peaks& peaks) {
  const DeviceConfig config = read_device(device);
  std::vector<Parameter> all = flash_parameters(config, peaks);
  std::ranges::move(controller_parameters(device, config, peaks), std::back_inserter(all));
  std::erase_if(all, [&](const Parameter& parameter) {
    return parameter.keys.front().prior == 0 ||
           std::ranges::none_of(measurements,
                                [&](const Measurement& each) { return parameter.reaches(each); });
  });
  return all;
}

}  // namespace ssdvp::calibrate
