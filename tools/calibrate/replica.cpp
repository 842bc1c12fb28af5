#include "ssdvp/tools/calibrate/replica.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/calibrate/parameters.h"

namespace ssdvp::calibrate {
namespace {

using State = Measurement::State;

// Clones matter only to the host's limit on a queue, which so many never reach.
constexpr std::uint32_t most_clones = 8;

void add_tenants(const Job& job, Document& tenants) {
  const std::uint32_t clones = job.paced ? 1 : std::min(job.clones, most_clones);
  const char* mode = job.read_share == 1 ? "read" : job.read_share == 0 ? "write" : "rw";
  const std::uint64_t depth =
      std::min<std::uint64_t>(std::uint64_t{job.depth} * job.clones / clones, 65535);
  Document tenant = parse_yaml(
      fmt::format("synthetic: {{rw: {}{}, bs: {}, iodepth: {}, rwmixread: {:g}}}",
                  job.random ? "rand" : "", mode, job.block_bytes, depth, 100 * job.read_share));
  if (job.paced) {
    tenant.assign(fmt::format("synthetic.rate_iops=[{:f}, {:f}]", job.iops * job.read_share,
                              job.iops * (1 - job.read_share)));
    if (job.poisson) tenant.assign("synthetic.rate_process=poisson");
  }
  tenants.children.insert(tenants.children.end(), clones, tenant);
}

// Long enough for a steady mean, or a p99 where there are two jobs, and for dies that write to go
// round many times. The measured rates say how long that is.
void set_length(const Measurement& measurement, const DeviceConfig& device, Document& scenario) {
  const bool caches =
      device.cache.mode == cache::Mode::both || device.cache.mode == cache::Mode::write;
  const auto held =
      static_cast<double>(device.backend.ftl.write_buffer.bytes +
                          (caches ? std::uint64_t{device.cache.slots} * device.page_bytes() : 0));
  double warmup = 0;
  double length = 0;
  for (const Job& job : measurement.jobs) {
    const auto bytes = static_cast<double>(job.block_bytes);
    const double queued = static_cast<double>(job.depth) * job.clones;
    if (!job.paced) warmup = std::max(warmup, 2 * queued / job.iops);
    if (job.read_share > 0 || measurement.jobs.size() == 1) {
      length = std::max(
          length, std::max(std::clamp(50e6 / bytes, 400.0, 5000.0), job.paced ? 0 : 10 * queued) /
                      job.iops);
    }
    const double written = job.iops * bytes * (1 - job.read_share);
    if (written == 0 || bytes < 4096) continue;
    warmup = std::max(warmup, std::min(2 * held / written, job.paced ? 0.05 : 10));
    length = std::max(length, measurement.state == State::steady ? 0.15 : 0.05);
  }
  scenario.assign(fmt::format("warmup={:.0f}us", 1e6 * warmup));
  scenario.assign(fmt::format("duration={:.0f}us", 1e6 * (warmup + length) + 1));
}

runner::Point replica_of(const Trial& trial) {
  const Measurement& measurement = *trial.measurement;
  const DeviceConfig device = read_device(*trial.device);
  Document scenario;
  scenario.put("device", *trial.device);
  scenario.put("tenants", Document::of_kind(Document::Kind::list));
  for (const Job& job : measurement.jobs) add_tenants(job, scenario["tenants"]);
  set_length(measurement, device, scenario);

  const bool steady = measurement.state == State::steady;
  scenario.assign(steady ? "device.ftl.precondition=steady" : "device.ftl.precondition=filled");
  if (measurement.state == State::filled) {
    scenario["device"]["ftl"].erase("slc_cache");
    scenario["device"]["ftl"].erase("slc_static");
  }
  // What holds no data is as good as spare.
  if (measurement.span_bytes) {
    const auto capacity = static_cast<double>(device.backend.logical_pages() * device.page_bytes());
    const double used =
        static_cast<double>(*measurement.span_bytes) / capacity * (1 - device.backend.ftl.spare);
    scenario["device"]["flash"].erase("blocks");
    scenario.assign(fmt::format("device.capacity={}", *measurement.span_bytes));
    scenario.assign(fmt::format("device.ftl.spare={:.5f}", std::clamp(1 - used, 0.02, 0.95)));
  }
  return {measurement.label(), scenario};
}

// A drive too slow to complete anything is merely very far off.
double simulated(const json::value& results, Quantity quantity) {
  constexpr std::array pointers{"/total/reads",
                                "/total/writes",
                                "/total/read_latency_us/mean",
                                "/total/write_latency_us/mean",
                                "/total/read_latency_us/p99",
                                "/flash/write_amplification"};
  const json::value& value = results.at_pointer(pointers.at(static_cast<std::size_t>(quantity)));
  const double figure = value.is_number() ? value.to_number<double>() : 0;
  if (quantity != Quantity::read_iops && quantity != Quantity::write_iops)
    return figure > 0 ? figure : 1e6;
  return std::max(figure, 1.0) / std::max(results.at("measured_s").to_number<double>(), 1e-6);
}

}  // namespace

std::vector<std::vector<double>> replicate(std::span<const Trial> trials,
                                           const runner::Runner& runner) {
  std::vector<runner::Point> points(trials.size());
  std::ranges::transform(trials, points.begin(), replica_of);
  const std::vector<std::filesystem::path> files = runner.results(points);
  std::vector<std::vector<double>> figures(trials.size());
  for (std::size_t i = 0; i < trials.size(); ++i) {
    const json::value results = load_json(files[i]);
    for (const Figure& figure : trials[i].measurement->figures)
      figures[i].push_back(simulated(results, figure.quantity));
  }
  return figures;
}

}  // namespace ssdvp::calibrate
