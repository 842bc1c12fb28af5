#include "ssdvp/tools/datasheet/datasheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ssdvp/models/base/error.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/datasheet/load.h"

namespace ssdvp::datasheet {
namespace {

constexpr int datasheet_version = 1;

struct Curve {
  std::string_view key;
  std::string_view name;
  bool steady;
  bool random;
  double read_share;
};

// A lone writer may already outrun a steady drive, so its latency is rated on a fresh one.
constexpr std::array curves{Curve{"seq_read", "128 KiB sequential reads", false, false, 1},
                            Curve{"seq_write", "128 KiB sequential writes", false, false, 0},
                            Curve{"rand_read", "4 KiB random reads", true, true, 1},
                            Curve{"rand_write", "4 KiB random writes", true, true, 0},
                            Curve{"mixed", "4 KiB random, 70% reads", true, true, 0.7},
                            Curve{"fresh_write", "4 KiB random writes, fresh", false, true, 0}};

// The lone reads are many, so that one in 10,000 is still twenty.
std::vector<Load> loads_of(const Curve& curve, std::uint32_t queue_depth) {
  const std::vector<std::uint32_t> depths = curve.random
                                                ? std::vector<std::uint32_t>{1, 4, 16, 64, 256, 512}
                                                : std::vector<std::uint32_t>{1, 8, 64};
  std::vector<Load> loads;
  for (const std::uint32_t depth : depths) {
    const bool lone_reads = depth == 1 && curve.read_share == 1;
    loads.push_back({.steady = curve.steady,
                     .random = curve.random,
                     .read_share = curve.read_share,
                     .block_bytes = curve.random ? 4 * KiB : 128 * KiB,
                     .depth = std::min(depth, queue_depth),
                     .requests = !curve.random ? 2000U
                                 : lone_reads  ? 200'000U
                                               : 40'000U});
    if (depth >= queue_depth) break;
  }
  return loads;
}

double number_at(const json::value& root, std::string_view pointer) {
  return root.at_pointer(pointer).to_number<double>();
}

json::object point_json(const Load& load, const json::value& results) {
  const json::value& total = results.at("total");
  const double joules = number_at(results, "/flash/energy_j/total");
  return {{"depth", load.depth},
          {"iops", total.at("iops")},
          {"bytes_per_s", total.at("bytes_per_s")},
          {"latency_us", total.at("latency_us")},
          {"byte_amplification", results.at_pointer("/flash/byte_amplification")},
          {"flash_w", joules / number_at(results, "/measured_s")},
          {"flash_j_per_gb", 1e9 * joules / static_cast<double>(load.requests * load.block_bytes)},
          {"bottleneck", results.at_pointer("/bottleneck/sentence")}};
}

// Of the depths within 2% of the best rate, the least, whose latency is not mere queueing.
const json::value& peak_of(const json::array& points) {
  const auto iops = [](const json::value& point) { return number_at(point, "/iops"); };
  const double best = iops(*std::ranges::max_element(points, {}, iops));
  return *std::ranges::find_if(points,
                               [&](const json::value& each) { return iops(each) >= 0.98 * best; });
}

json::object curves_json(const Scenario& drive, const runner::Runner& runner) {
  const std::uint32_t queue_depth = drive.device.host.queue_depth;
  std::vector<Load> loads;
  for (const Curve& curve : curves)
    std::ranges::copy(loads_of(curve, queue_depth), std::back_inserter(loads));
  const std::vector<json::value> results = measure(drive, loads, runner);

  json::object all;
  auto next = results.begin();
  for (const Curve& curve : curves) {
    json::array points;
    for (const Load& load : loads_of(curve, queue_depth))
      points.push_back(point_json(load, *next++));
    all[curve.key] = {{"name", curve.name}, {"peak", peak_of(points)}, {"points", points}};
  }
  return all;
}

}  // namespace

Scenario load_drive(const std::string& platform, const std::vector<std::string>& overrides) {
  Document scenario = parse_yaml("tenants: [synthetic: {number_ios: 1}]");
  Document name = Document::scalar(platform, true);
  name.origin = {"PLATFORM", std::filesystem::current_path()};
  scenario.put("platform", name);
  for (const std::string& assignment : overrides) {
    if (!assignment.starts_with("device.") && !assignment.starts_with("seed=")) {
      throw InputError(fmt::format(
          "--set {}: a datasheet has its own workloads; expected a key under `device`, or `seed`",
          assignment));
    }
    scenario.assign(assignment);
  }
  return read_scenario(std::move(scenario));
}

json::object rate(const Scenario& drive, const runner::Runner& runner) {
  const json::value measured = curves_json(drive, runner);
  json::object sheet{{"version", datasheet_version},
                     {"capacity", drive.tenants.front().capacity_bytes}};
  for (const auto& [key, pointer] :
       {std::pair{"seq_read", "/seq_read/peak/bytes_per_s"},
        {"seq_write", "/seq_write/peak/bytes_per_s"},
        {"rand_read_iops", "/rand_read/peak/iops"},
        {"rand_write_iops", "/rand_write/peak/iops"},
        {"mixed_iops", "/mixed/peak/iops"},
        {"read_latency_us", "/rand_read/points/0/latency_us/mean"},
        {"write_latency_us", "/fresh_write/points/0/latency_us/mean"},
        {"read_p9999_us", "/rand_read/points/0/latency_us/p9999"},
        {"write_p9999_us", "/fresh_write/points/0/latency_us/p9999"},
        {"byte_amplification", "/rand_write/peak/byte_amplification"}}) {
    sheet[key] = measured.at_pointer(pointer);
  }
  sheet["curves"] = measured;
  sheet["device"] = to_json(*drive.resolved.find("device"));
  return sheet;
}

std::string describe(const json::object& sheet) {
  const auto figure = [](const json::value& root, std::string_view pointer, double scale = 1) {
    const json::value& value = root.at_pointer(pointer);
    return value.is_null() ? "-" : cli::format_figure(value.to_number<double>() * scale);
  };
  cli::Table peaks({"at its peak", "depth", "IOPS", "MB/s", "p99 us", "amplification", "flash W"});
  cli::Table lone({"at depth 1", "mean us", "p99 us", "p99.99 us"});
  for (const Curve& curve : curves) {
    const json::value& each = sheet.at("curves").at(curve.key);
    const json::value& peak = each.at("peak");
    peaks.add_row({std::string(curve.name), figure(peak, "/depth"), figure(peak, "/iops"),
                   figure(peak, "/bytes_per_s", 1e-6), figure(peak, "/latency_us/p99"),
                   figure(peak, "/byte_amplification"), figure(peak, "/flash_w")});
    if (!curve.random) continue;
    const json::value& latency = each.at_pointer("/points/0/latency_us");
    lone.add_row({std::string(curve.name), figure(latency, "/mean"), figure(latency, "/p99"),
                  figure(latency, "/p9999")});
  }
  return fmt::format(
      "{:.5g} GB. Random I/O is in the steady state, unless it is called fresh.\n\n{}\n{}",
      sheet.at("capacity").to_number<double>() / 1e9, peaks.text(), lone.text());
}

}  // namespace ssdvp::datasheet
