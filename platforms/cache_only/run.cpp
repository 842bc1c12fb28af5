#include "ssdvp/platforms/cache_only/run.h"

#include "ssdvp/models/techniques/rc_rnn/oracle.h"
#include "ssdvp/platforms/advisors.h"
#include "ssdvp/platforms/cache_only/untimed_firmware.h"

namespace ssdvp {
namespace {

cache::UntimedCache make_cache(const CacheOnlyRun& run, const cache::CacheConfig& config) {
  std::vector<cache::Mode> modes(run.scenario.tenants.size());
  std::ranges::transform(run.scenario.tenants, modes.begin(), &TenantConfig::cache_mode);
  return {config, modes, run.tiers, run.scenario.device.backend.flash.geometry.channels};
}

CacheOnlyResult play(const CacheOnlyRun& run, cache::UntimedCache& untimed,
                     cache::Advisor* advisor) {
  double latency_us = 0;
  for (const cache::Command& command : run.commands) {
    latency_us += to_microseconds(untimed.play(command, advisor));
    if (run.observer) run.observer(untimed.totals());
  }
  const auto requests = static_cast<double>(std::max<std::size_t>(run.commands.size(), 1));
  const cache::Thrashing* thrashing = untimed.cache().thrashing();
  return {.cache = untimed.totals(),
          .requests = run.commands.size(),
          .flash_reads = untimed.flash_reads(),
          .flash_writes = untimed.flash_writes(),
          .mean_latency_us = latency_us / requests,
          .controller_us = to_microseconds(untimed.policy_time()) / requests,
          .thrashing =
              thrashing != nullptr ? std::optional(thrashing->events().total()) : std::nullopt};
}

}  // namespace

CacheOnlyResult CacheOnlyRun::replay() const {
  const cache::CacheConfig& config = scenario.device.cache;
  cache::UntimedCache untimed = make_cache(*this, config);
  std::unique_ptr<cache::Advisor> advisor;
  if (const OfflineAdvisorMaker make = offline_advisor(config)) {
    advisor = make(commands, config, untimed.cache());
  } else if (advised_by_firmware(config)) {
    advisor = std::make_unique<UntimedFirmware>(scenario, untimed);
  }
  return play(*this, untimed, advisor.get());
}

CacheOnlyResult CacheOnlyRun::replay_oracle(std::vector<cache::Verdict>* tags) const {
  cache::CacheConfig config = scenario.device.cache;
  config.replacement = cache::replacement_policies().choose(
      Settings(Document::of_kind(Document::Kind::map)), "replacement", "belady", {});
  cache::UntimedCache untimed = make_cache(*this, config);
  cache::Oracle oracle(commands, config, tiers, untimed.cache());
  const CacheOnlyResult result = play(*this, untimed, &oracle);
  if (tags != nullptr) *tags = oracle.tags();
  return result;
}

}  // namespace ssdvp
