#include "ssdvp/tools/metrics/tiers.h"

#include <fmt/core.h>

#include "ssdvp/models/base/json.h"
#include "ssdvp/platforms/scenario.h"

namespace ssdvp::metrics {
namespace {

constexpr std::uint32_t long_pages = 16;

// It goes over the same pages often enough for the median to be a hit, if there is a cache.
runner::Point probe(const Document& device, std::uint64_t page_bytes, bool cached, const char* rw,
                    std::uint32_t pages) {
  Document scenario =
      parse_yaml(fmt::format("tenants: [{{synthetic: {{rw: {}, bs: {}, size: {}, loops: 8}}}}]", rw,
                             pages * page_bytes, long_pages * page_bytes));
  scenario.put("device", device);
  scenario["device"].put(
      "cache", parse_yaml(fmt::format("size: {}", cached ? 2 * long_pages * page_bytes : 0)));
  return {fmt::format("{} of {} pages{}", rw, pages, cached ? ", cached" : ""), scenario};
}

cache::Tier::Cost fit_line(const std::filesystem::path& one, const std::filesystem::path& many) {
  const auto median = [](const std::filesystem::path& results) {
    return from_seconds(load_json(results).at_pointer("/total/latency_us/p50").to_number<double>() /
                        1e6);
  };
  const Time first = median(one);
  const Time per_page = std::clamp((median(many) - first) / (long_pages - 1), Time{}, first);
  return {first - per_page, per_page};
}

}  // namespace

cache::Tiers find_tiers(TierKind kind, const Document& scenario, const runner::Runner& runner) {
  const Scenario given = read_scenario(scenario);
  if (kind == TierKind::ssd_disk) return cache::Tiers::ssd_and_disk(given.device.page_bytes());

  std::vector<runner::Point> points;
  for (const bool cached : {true, false}) {
    for (const char* rw : {"read", "write"}) {
      for (const std::uint32_t pages : {1U, long_pages}) {
        points.push_back(
            probe(*given.resolved.find("device"), given.device.page_bytes(), cached, rw, pages));
      }
    }
  }
  const std::vector<std::filesystem::path> runs = runner.results(points);
  return {{fit_line(runs[0], runs[1]), fit_line(runs[2], runs[3])},
          {fit_line(runs[4], runs[5]), fit_line(runs[6], runs[7])}};
}

std::string describe(const cache::Tiers& tiers) {
  const auto times = [](const cache::Tier& tier) {
    return fmt::format("read in {} and written in {}", format_time(tier.time_for(false, 1)),
                       format_time(tier.time_for(true, 1)));
  };
  return fmt::format("A cached page is {}; any other is {}.", times(tiers.fast), times(tiers.slow));
}

}  // namespace ssdvp::metrics
