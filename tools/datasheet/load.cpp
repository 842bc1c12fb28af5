#include "ssdvp/tools/datasheet/load.h"

#include <fmt/core.h>

namespace ssdvp::datasheet {
namespace {

runner::Point point_of(const Scenario& drive, const Load& load, std::uint64_t requests, Time ramp) {
  const char* mode = load.read_share == 1 ? "read" : load.read_share == 0 ? "write" : "rw";
  Document scenario = parse_yaml(
      fmt::format("seed: {}\ntenants: [synthetic: {{rw: {}{}, bs: {}, iodepth: {}, number_ios: {}, "
                  "ramp_time: {}ns}}]",
                  drive.seed, load.random ? "rand" : "", mode, load.block_bytes, load.depth,
                  requests, ramp / 1ns));
  if (load.read_share > 0 && load.read_share < 1) {
    scenario.assign(fmt::format("tenants.0.synthetic.rwmixread={:g}", 100 * load.read_share));
  }
  scenario.put("device", *drive.resolved.find("device"));
  // Collection that is not paced has no steady state by formula; an aged drive comes nearest.
  const bool paced = scenario["device"]["ftl"].find("gc_pacing") == nullptr ||
                     drive.device.backend.ftl.pacing == ftl::Pacing::always;
  scenario.assign(fmt::format("device.ftl.precondition={}", !load.steady ? "filled"
                                                            : paced      ? "steady"
                                                                         : "aged"));
  return {load.label(), scenario};
}

// Enough to fill the queue, and to fill twice over all that can hold a write back from flash.
std::uint64_t requests_to_settle(const DeviceConfig& device, const Load& load) {
  const std::uint64_t queue = 8 * std::uint64_t{load.depth};
  if (load.read_share == 1) return queue;
  const bool caches_writes =
      device.cache.mode == cache::Mode::write || device.cache.mode == cache::Mode::both;
  const std::uint64_t pages = caches_writes ? device.cache.slots + device.cache.staging_pages : 0;
  const std::uint64_t held = pages * device.page_bytes() + device.backend.ftl.write_buffer.bytes;
  const std::uint64_t writes =
      2 * held / std::max<std::uint64_t>(load.block_bytes, device.page_bytes());
  return queue + static_cast<std::uint64_t>(static_cast<double>(writes) / (1 - load.read_share));
}

}  // namespace

std::string Load::label() const {
  const std::string mix = read_share == 1   ? "reads"
                          : read_share == 0 ? "writes"
                                            : fmt::format("I/O, {:g}% reads", 100 * read_share);
  return fmt::format("{} {} {}, depth {}", format_size(block_bytes),
                     random ? "random" : "sequential", mix, depth);
}

// A warm-up is a time, so a first run finds how long the requests that settle the drive take.
std::vector<json::value> measure(const Scenario& drive, std::span<const Load> loads,
                                 const runner::Runner& runner) {
  std::vector<runner::Point> points;
  for (const Load& load : loads) {
    points.push_back(point_of(drive, load, requests_to_settle(drive.device, load), {}));
  }
  const std::vector<std::filesystem::path> warm_ups = runner.results(points);
  for (std::size_t i = 0; i < loads.size(); ++i) {
    const Time ramp = from_seconds(load_json(warm_ups[i]).at("simulated_s").to_number<double>());
    points[i] = point_of(drive, loads[i], loads[i].requests, ramp);
  }
  std::vector<json::value> results;
  for (const std::filesystem::path& file : runner.results(points))
    results.push_back(load_json(file));
  return results;
}

}  // namespace ssdvp::datasheet
