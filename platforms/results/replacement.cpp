#include "ssdvp/platforms/results/replacement.h"

#include "ssdvp/platforms/results/tenants.h"

namespace ssdvp {
namespace {

json::value thrashing_json(const Drive& drive, const DriveCounters& counters) {
  if (drive.cache.model().thrashing() == nullptr) return nullptr;
  std::uint64_t evictions = 0;
  for (const cache::TenantStats& tenant : counters.cache) evictions += tenant.evictions;
  const cache::Thrashing::Events& events = counters.thrashing;
  return json::object{{"events", events.total()},
                      {"neighbouring", events.neighbouring},
                      {"frequent", events.frequent},
                      {"share_of_evictions", ratio_or_null(events.total(), evictions)}};
}

json::value rc_rnn_json(const Drive& drive, const cache::AdmissionQueue::Stats& stats) {
  if (!drive.advisor) return nullptr;
  json::object verdicts;
  std::uint64_t commands = 0;
  for (std::size_t verdict = 0; verdict < stats.verdicts.size(); ++verdict) {
    verdicts[cache::verdict_names.at(verdict)] = stats.verdicts.at(verdict);
    commands += stats.verdicts.at(verdict);
  }
  json::array classifications;
  for (const Classification& each : drive.processor.log().classifications) {
    classifications.push_back(json::object{{"time_s", to_seconds(each.time)},
                                           {"tenant", drive.scenario.tenants[each.tenant].name},
                                           {"class", each.workload_class}});
  }
  return json::object{{"verdicts", verdicts},
                      {"verdict_us", ratio_or_null(to_microseconds(stats.verdict_time), commands)},
                      {"held_pages", stats.held_pages},
                      {"classifications", classifications}};
}

}  // namespace

json::object replacement_json(const Drive& drive) {
  const DriveCounters counters = drive.measured();
  return {{"policy", drive.scenario.device.cache.replacement.name},
          {"controller_us_per_request",
           ratio_or_null(to_microseconds(counters.policy_time), total_stats(drive).completed)},
          {"thrashing", thrashing_json(drive, counters)},
          {"rc_rnn", rc_rnn_json(drive, counters.verdicts)}};
}

}  // namespace ssdvp
