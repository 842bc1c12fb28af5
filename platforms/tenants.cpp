#include "ssdvp/platforms/tenants.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/ftl/layout.h"
#include "ssdvp/models/regs/register.h"

namespace ssdvp {
namespace {

constexpr std::size_t max_name_bytes = 200;

std::string read_name(Settings tenant, const std::vector<TenantConfig>& earlier) {
  std::string name =
      tenant.text("name", tenant.describing() ? "tenantN" : fmt::format("tenant{}", earlier.size()),
                  "Names the tenant in results, waveforms and --set");
  const auto control = [](char c) { return static_cast<unsigned char>(c) < ' '; };
  tenant.require(
      !name.empty() && name.size() <= max_name_bytes && std::ranges::none_of(name, control), "name",
      fmt::format("expected one line of 1 to {} bytes", max_name_bytes));
  tenant.require(std::ranges::find(earlier, name, &TenantConfig::name) == earlier.end(), "name",
                 "another tenant has this name");
  return name;
}

TenantConfig read_tenant(Settings settings, const std::vector<TenantConfig>& earlier,
                         const DeviceConfig& device, bool has_duration) {
  TenantConfig tenant;
  tenant.name = read_name(settings, earlier);
  if (settings.has("capacity")) {
    const std::uint64_t page = device.page_bytes();
    const std::uint64_t most =
        settings.describing() ? 1024 * TiB : device.backend.logical_pages() * page;
    const std::uint64_t bytes =
        settings.size("capacity", Settings::required, {page, most},
                      "Size of its namespace; tenants without one share what is left equally");
    const std::uint64_t grain = device.backend.grain_bytes();
    tenant.capacity_bytes = (bytes + grain - 1) / grain * grain;
  }
  tenant.priority =
      settings.choice<nvme::Priority>("priority", "medium", {"urgent", "high", "medium", "low"},
                                      "Its queue's class under weighted arbitration");
  tenant.cache_mode = device.cache.mode;
  if (settings.has("cache")) {
    tenant.cache_mode = cache::read_mode(settings, "cache", Settings::required,
                                         "What is cached for it, in place of device.cache.mode");
  }
  tenant.flash = ftl::TenantSetup::read(settings, device.backend.flash.geometry);
  const ftl::Layout layout(device.backend.flash.geometry, device.backend.ftl);
  const auto own = static_cast<std::uint32_t>(std::popcount(tenant.flash.channels));
  const auto reached =
      static_cast<std::uint32_t>(std::popcount(layout.leading_channels(tenant.flash.channels))) *
      layout.bank_channels();
  settings.warn_if(reached > own, "channels",
                   fmt::format("a reclaim unit spans {} channels, so it uses {} and not {}",
                               layout.bank_channels(), reached, own));
  tenant.active = settings.flag("active", true, "If false it keeps its namespace but does no I/O");

  if (settings.has("socket") &&
      settings.flag("socket", false, "Your own SystemC model drives it, through Drive::socket")) {
    return tenant;
  }
  tenant.workload = workload::WorkloadSpec::read(settings, has_duration);
  if (!settings.describing() && tenant.active && !has_duration && !tenant.workload->ends()) {
    settings.fail({}, "this tenant never ends; give it an end, or the scenario a `duration`");
  }
  return tenant;
}

void share_namespaces(std::vector<Settings>& entries, std::vector<TenantConfig>& tenants) {
  std::map<std::string, TenantId> owners;
  for (TenantId id = 0; id < tenants.size(); ++id) {
    if (!entries[id].has("namespace")) continue;
    const std::string name =
        entries[id].text("namespace", Settings::required,
                         "Tenants that give the same name here share one namespace");
    const auto [first, is_new] = owners.emplace(name, id);
    if (is_new) continue;
    tenants[id].namespace_owner = first->second;
    const std::uint64_t own = std::exchange(tenants[id].capacity_bytes, 0);
    std::uint64_t& shared = tenants[first->second].capacity_bytes;
    entries[id].require(own == 0 || shared == 0 || own == shared, "capacity",
                        fmt::format("its namespace has {} already", format_size(shared)));
    shared = std::max(shared, own);
  }
}

Ties read_ties(Settings tenant, std::span<const std::string> names, TenantId own) {
  const auto read_tenants = [&](std::string_view key, std::span<const std::string> allowed,
                                std::string_view where, std::string_view help) {
    std::vector<TenantId> ids;
    if (!tenant.has(key)) return ids;
    for (const std::string& name : tenant.texts(key, help)) {
      const auto found = std::ranges::find(allowed, name);
      tenant.require(
          found != allowed.end(), key,
          fmt::format("no tenant{} is called '{}'{}", where, name, suggestion(name, allowed)));
      ids.push_back(static_cast<TenantId>(found - allowed.begin()));
    }
    return ids;
  };
  Ties ties{read_tenants("after", names.first(own), " above it",
                         "Tenants above it, by name. Its time starts when they have all ended"),
            read_tenants("stops", names, "", "Tenants that stop issuing when this one ends")};
  if (tenant.has("flow")) {
    ties.flow = tenant.count("flow", Settings::required, {1, 1000},
                             "Tenants with a flow issue requests in the ratio of their flows");
  }
  return ties;
}

void lay_out(std::vector<TenantConfig>& tenants, const Settings& scenario,
             const DeviceConfig& device) {
  const std::uint64_t grain = device.backend.grain_bytes();
  const std::uint64_t total = device.backend.logical_pages() * device.page_bytes() / grain;
  std::uint64_t claimed = 0;
  std::uint64_t sharers = 0;
  for (const TenantConfig& tenant : tenants) {
    claimed += tenant.capacity_bytes / grain;
    sharers += tenant.capacity_bytes == 0 && !tenant.namespace_owner ? 1 : 0;
  }
  scenario.require(
      claimed + sharers <= total, "tenants",
      fmt::format("their capacities add up to {}{}, and the drive has {}",
                  format_size(claimed * grain), sharers > 0 ? " before those without one" : "",
                  format_size(total * grain)));
  Lpn next = 0;
  for (TenantConfig& tenant : tenants) {
    tenant.flash.first_page = next;
    if (tenant.namespace_owner) {
      tenant.first_page = tenants[*tenant.namespace_owner].first_page;
      tenant.capacity_bytes = tenants[*tenant.namespace_owner].capacity_bytes;
      continue;
    }
    if (tenant.capacity_bytes == 0) tenant.capacity_bytes = (total - claimed) / sharers * grain;
    tenant.first_page = next;
    tenant.flash.pages = tenant.capacity_bytes / device.page_bytes();
    next += tenant.flash.pages;
  }
}

}  // namespace

std::uint64_t TenantConfig::seed(std::uint64_t scenario_seed) const {
  std::uint64_t stream = 0;
  for (const char c : name) stream = scramble(stream + static_cast<unsigned char>(c));
  return Random(scenario_seed, stream).next();
}

std::vector<TenantConfig> read_tenants(Settings scenario, const DeviceConfig& device,
                                       bool has_duration) {
  std::vector<Settings> entries = scenario.sections("tenants");
  scenario.require(
      !entries.empty() && entries.size() <= regs::max_tenants, "tenants",
      fmt::format("expected a list of 1 to {} tenants, not {}", regs::max_tenants, entries.size()));
  std::vector<TenantConfig> tenants;
  tenants.reserve(entries.size());
  for (const Settings& entry : entries) {
    tenants.push_back(read_tenant(entry, tenants, device, has_duration));
  }
  const std::vector<std::string> names = names_of(tenants);
  for (TenantId id = 0; id < tenants.size(); ++id) {
    tenants[id].ties = read_ties(entries[id], names, id);
  }
  share_namespaces(entries, tenants);
  lay_out(tenants, scenario, device);
  return tenants;
}

std::vector<std::string> names_of(const std::vector<TenantConfig>& tenants) {
  std::vector<std::string> names(tenants.size());
  std::ranges::transform(tenants, names.begin(), &TenantConfig::name);
  return names;
}

}  // namespace ssdvp
