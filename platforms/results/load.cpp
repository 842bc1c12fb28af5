#include "ssdvp/platforms/results/load.h"

#include <fmt/core.h>

#include <numeric>

#include "ssdvp/platforms/results/tenants.h"

namespace ssdvp {
namespace {

constexpr double saturated = 0.8;

struct Resource {
  std::string_view name;
  std::string_view phrase;
  double mean;  // over its units or directions
  double peak;  // of the busiest
};

Resource resource(std::string_view name, std::string_view phrase, const std::vector<Time>& busy,
                  Time elapsed) {
  Resource result{name, phrase, 0, 0};
  for (const Time time : busy) {
    const double share = to_seconds(time) / to_seconds(std::max(elapsed, Time{1}));
    result.mean += share / static_cast<double>(busy.size());
    result.peak = std::max(result.peak, share);
  }
  return result;
}

std::vector<Resource> resources(const Drive& drive) {
  const DriveCounters counters = drive.measured();
  std::vector<Time> channels;
  std::vector<Time> dies;
  for (const flash::ChannelStats& channel : counters.back_end.flash.channels) {
    channels.push_back(channel.busy);
    for (const flash::DieStats& die : channel.dies) dies.push_back(die.working);
  }
  const Time elapsed = counters.elapsed;
  return {resource("link", "the PCIe link", counters.link, elapsed),
          resource("bus", "the AXI bus", counters.bus, elapsed),
          resource("dram", "DRAM", counters.dram, elapsed),
          resource("cores", "the busiest FTL core", counters.cores, elapsed),
          resource("channels", "the busiest flash channel", channels, elapsed),
          resource("dies", "the busiest NAND die", dies, elapsed)};
}

std::string where_time_went(const Drive& drive, const RequestStats& stats) {
  const bool dirty_victims =
      std::ranges::any_of(drive.measured().cache,
                          [](const cache::TenantStats& each) { return each.dirty_evictions > 0; });
  const std::array<std::string_view, stage_names.size()> phrases{
      "in the host's queue",
      "in the controller",
      "on the PCIe link",
      "crossing the bus to DRAM",
      dirty_victims ? "waiting in the cache, mostly for dirty victims"
                    : "waiting in the cache for pages that others have asked for",
      "waiting for translation pages",
      "waiting for garbage collection",
      "waiting for a die or a channel",
      "in the flash array",
      "on a flash channel",
      "waiting for the write buffer",
      "waiting for earlier writes of their pages"};
  const auto* const most = std::ranges::max_element(stats.spent_ps);
  const double all = std::accumulate(stats.spent_ps.begin(), stats.spent_ps.end(), 0.0);
  return fmt::format("requests spent {:.0f}% of their time {}", 100 * *most / all,
                     phrases.at(static_cast<std::size_t>(most - stats.spent_ps.begin())));
}

}  // namespace

json::object utilisation_json(const Drive& drive) {
  json::object shares;
  for (const Resource& each : resources(drive)) {
    const bool many = each.name == "channels" || each.name == "dies" || each.name == "cores";
    shares[each.name] = many ? each.mean : each.peak;
    if (many) shares[fmt::format("{}_max", each.name)] = each.peak;
  }
  return shares;
}

json::object bottleneck_json(const Drive& drive) {
  const RequestStats stats = total_stats(drive);
  if (stats.completed == 0) {
    return {{"name", nullptr},
            {"utilisation", nullptr},
            {"saturated", false},
            {"sentence", "No request completed."}};
  }
  const Resource top = std::ranges::max(resources(drive), {}, &Resource::peak);
  const std::string sentence =
      top.peak >= saturated
          ? fmt::format("The bottleneck is {}, busy {:.0f}% of the time; {}.", top.phrase,
                        100 * top.peak, where_time_went(drive, stats))
          : fmt::format("Nothing is saturated ({} leads, at {:.2g}%); {}.", top.phrase,
                        100 * top.peak, where_time_went(drive, stats));
  return {{"name", top.name},
          {"utilisation", top.peak},
          {"saturated", top.peak >= saturated},
          {"sentence", sentence}};
}

std::optional<std::string> overload_warning(const Drive& drive, TenantId tenant) {
  const RequestStats& stats = drive.host.driver(tenant).stats();
  const hw::WorkloadPlayer* player = drive.host.player(tenant);
  if (player == nullptr || !player->open_loop() || stats.completed == 0) return std::nullopt;

  // Waiting in the host means that the controller already holds all the commands that it can.
  const double all = std::accumulate(stats.spent_ps.begin(), stats.spent_ps.end(), 0.0);
  const double in_host = stats.spent_ps[static_cast<std::size_t>(Stage::host_queue)] / all;
  const Time offered = stats.last_arrival - stats.first_arrival;
  const Time overrun = stats.last_completion - stats.last_arrival;
  const auto requests = static_cast<double>(stats.completed);
  if (offered > Time::zero() && overrun > std::max<Time>(offered / 10, 20ms)) {
    return fmt::format(
        "the offered load exceeds the drive: {:.0f} requests a second were offered and {:.0f} "
        "served, so latency measures the backlog",
        requests / to_seconds(offered), requests / to_seconds(stats.span()));
  }
  if (in_host > 0.5) {
    return fmt::format(
        "the offered load exceeds the drive in bursts: {:.0f}% of the latency is backlog in the "
        "host",
        100 * in_host);
  }
  return std::nullopt;
}

}  // namespace ssdvp
