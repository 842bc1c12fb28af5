#include "ssdvp/platforms/advisors.h"

#include <algorithm>
#include <array>

#include "ssdvp/models/cache/belady_advisor.h"
#include "ssdvp/platforms/techniques/rc_rnn/keys.h"

namespace ssdvp {
namespace {

struct AdvisedPolicy {
  std::string_view name;
  OfflineAdvisorMaker offline = nullptr;
  void (*read_firmware_keys)(Settings, const cache::CacheConfig&, FirmwareConfig&) = nullptr;
};

std::unique_ptr<cache::Advisor> make_belady(std::span<const cache::Command> commands,
                                            const cache::CacheConfig& config, cache::Cache& cache) {
  return std::make_unique<cache::BeladyAdvisor>(commands, config.sectors_per_page, cache);
}

constexpr auto advised_policies = std::to_array<AdvisedPolicy>({
    {.name = "belady", .offline = make_belady},
    {.name = "rc-rnn", .read_firmware_keys = read_rc_rnn},
});

AdvisedPolicy advice_for(const cache::CacheConfig& config) {
  const auto* found =
      std::ranges::find(advised_policies, config.replacement.name, &AdvisedPolicy::name);
  return found != advised_policies.end() ? *found : AdvisedPolicy{};
}

}  // namespace

OfflineAdvisorMaker offline_advisor(const cache::CacheConfig& config) {
  return advice_for(config).offline;
}

bool advised_by_firmware(const cache::CacheConfig& config) {
  return advice_for(config).read_firmware_keys != nullptr;
}

void read_advisor_keys(const Settings& firmware, const cache::CacheConfig& cache,
                       FirmwareConfig& config) {
  for (const AdvisedPolicy& policy : advised_policies) {
    if (policy.read_firmware_keys != nullptr) policy.read_firmware_keys(firmware, cache, config);
  }
}

}  // namespace ssdvp
