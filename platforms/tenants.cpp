#include "ssdvp/platforms/tenants.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "ssdvp/models/base/random.h"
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

void lay_out(std::vector<TenantConfig>& tenants, const Settings& scenario,
             const DeviceConfig& device) {
  const std::uint64_t grain = device.backend.grain_bytes();
  const std::uint64_t total = device.backend.logical_pages() * device.page_bytes() / grain;
  std::uint64_t claimed = 0;
  std::uint64_t sharers = 0;
  for (const TenantConfig& tenant : tenants) {
    claimed += tenant.capacity_bytes / grain;
    sharers += tenant.capacity_bytes == 0 ? 1 : 0;
  }
  scenario.require(
      claimed + sharers <= total, "tenants",
      fmt::format("their capacities add up to {}{}, and the drive has {}",
                  format_size(claimed * grain), sharers > 0 ? " before those without one" : "",
                  format_size(total * grain)));
  Lpn next = 0;
  for (TenantConfig& tenant : tenants) {
    if (tenant.capacity_bytes == 0) tenant.capacity_bytes = (total - claimed) / sharers * grain;
    tenant.first_page = next;
    tenant.flash.first_page = next;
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
  const std::vector<Settings> entries = scenario.sections("tenants");
  scenario.require(
      !entries.empty() && entries.size() <= regs::max_tenants, "tenants",
      fmt::format("expected a list of 1 to {} tenants, not {}", regs::max_tenants, entries.size()));
  std::vector<TenantConfig> tenants;
  tenants.reserve(entries.size());
  for (const Settings& entry : entries) {
    tenants.push_back(read_tenant(entry, tenants, device, has_duration));
  }
  lay_out(tenants, scenario, device);
  return tenants;
}

std::vector<std::string> names_of(const std::vector<TenantConfig>& tenants) {
  std::vector<std::string> names(tenants.size());
  std::ranges::transform(tenants, names.begin(), &TenantConfig::name);
  return names;
}

}  // namespace ssdvp
