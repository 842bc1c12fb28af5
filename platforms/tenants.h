// The scenario's `tenants`: who uses the drive, and which part of it.
#pragma once

#include <optional>

#include "ssdvp/models/host/ties.h"
#include "ssdvp/models/workload/spec.h"
#include "ssdvp/platforms/device_config.h"

namespace ssdvp {

struct TenantConfig {
  std::string name;
  Lpn first_page = 0;
  std::uint64_t capacity_bytes = 0;  // whole pages
  nvme::Priority priority{};
  cache::Mode cache_mode{};
  ftl::TenantSetup flash;
  bool active = true;
  // Nothing if a TLM socket drives the tenant.
  std::optional<workload::WorkloadSpec> workload;

  // The first tenant of its namespace, if that is another.
  std::optional<TenantId> namespace_owner{};
  Ties ties{};

  [[nodiscard]] bool plays() const { return active && workload; }
  // It goes by the name, so adding or reordering tenants leaves each one's requests as they were.
  [[nodiscard]] std::uint64_t seed(std::uint64_t scenario_seed) const;
};

// Lays the namespaces end to end.
std::vector<TenantConfig> read_tenants(Settings scenario, const DeviceConfig& device,
                                       bool has_duration);

std::vector<std::string> names_of(const std::vector<TenantConfig>& tenants);

}  // namespace ssdvp
