#include "ssdvp/platforms/drive.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/regs/cache.h"
#include "ssdvp/models/regs/counters.h"
#include "ssdvp/models/regs/ftl.h"
#include "ssdvp/models/regs/host.h"
#include "ssdvp/platforms/advisors.h"
#include "ssdvp/platforms/cache_only/commands.h"

namespace ssdvp {
namespace {

std::vector<nvme::Namespace> namespaces(const Scenario& scenario) {
  std::vector<nvme::Namespace> all;
  for (const TenantConfig& tenant : scenario.tenants) {
    all.push_back({tenant.name, tenant.first_page,
                   tenant.capacity_bytes / scenario.device.page_bytes(), tenant.priority});
  }
  return all;
}

hw::HostWiring host_wiring(const Scenario& scenario, RequestLog* log) {
  std::vector<hw::AdminCommand> commands;
  for (const ModelUpdate& update : scenario.firmware.model_updates) {
    commands.push_back({.at = update.at,
                        .opcode = regs::host::opcode_load_model,
                        .namespace_id = update.tenant + 1U,
                        .argument = 0,
                        .data = update.image});
  }
  return {.namespaces = namespaces(scenario),
          .admin_commands = std::move(commands),
          .check_data = scenario.check_data,
          .timeline_step = scenario.output.timeline_step,
          .log = log};
}

hw::HostInterfaceWiring host_interface_wiring(const Scenario& scenario) {
  return {.namespaces = namespaces(scenario),
          .cache_mailbox = regs::cache::command_mailbox,
          .counters_mailbox = advised_by_firmware(scenario.device.cache)
                                  ? regs::advisor::notice_mailbox
                                  : regs::counters::notice_mailbox,
          .check_data = scenario.check_data};
}

hw::CacheWiring cache_wiring(const Scenario& scenario, const hw::FlashBackend* flash) {
  std::vector<cache::Mode> modes(scenario.tenants.size());
  std::ranges::transform(scenario.tenants, modes.begin(), &TenantConfig::cache_mode);
  return {.modes = modes,
          .names = names_of(scenario.tenants),
          .flash_mailbox = regs::ftl::command_mailbox,
          .check_data = scenario.check_data,
          .site_of =
              [flash](TenantId tenant, Lpn page) {
                const ftl::Outlook outlook = flash->outlook(tenant, page);
                return cache::FlashSite{outlook.channel, outlook.load};
              },
          .forwards_flushes = scenario.device.backend.ftl.write_buffer.bytes > 0};
}

ftl::Options ftl_options(const Scenario& scenario) {
  std::vector<ftl::TenantSetup> setups(scenario.tenants.size());
  std::ranges::transform(scenario.tenants, setups.begin(), &TenantConfig::flash);
  const auto initial_tag = [&scenario](std::uint64_t sector) {
    const std::uint32_t per_page = scenario.device.host.sectors_per_page;
    const auto owner = std::prev(std::ranges::upper_bound(
        scenario.tenants, sector / per_page, {},
        [](const TenantConfig& tenant) { return tenant.flash.first_page; }));
    return DataChecker::initial_tag(static_cast<TenantId>(owner - scenario.tenants.begin()),
                                    sector - owner->first_page * per_page);
  };
  return {.tenants = setups,
          .seed = scenario.seed,
          .check_data = scenario.check_data,
          .initial_tag = initial_tag};
}

}  // namespace

Drive::Drive(const sc_core::sc_module_name& name, Scenario given, const hw::WaveScope& waves,
             RequestLog* log)
    : sc_module(name),
      scenario(std::move(given)),
      host("host", scenario.device.host, host_wiring(scenario, log), waves.scope("host")),
      link("pcie", scenario.device.host.link, waves.scope("pcie")),
      bus("axi", scenario.device.bus, waves.scope("axi")),
      dram("dram", scenario.device.dram, bus, waves.scope("dram")),
      host_interface("nvme", scenario.device.host, host_interface_wiring(scenario), bus,
                     waves.scope("nvme")),
      cache("cache", scenario.device.cache, cache_wiring(scenario, &flash), bus,
            waves.scope("cache")),
      flash("flash", scenario.device.backend, ftl_options(scenario), bus, waves),
      accelerator("accelerator", scenario.device.accelerator, bus, waves.scope("accelerator")),
      processor("processor", scenario.firmware, bus, dram, waves) {
  host.doorbells.bind(link.from_host);
  link.to_drive.bind(host_interface.doorbells());
  host_interface.dma().bind(link.from_drive);
  link.to_host.bind(host.memory);

  accelerator.irq.bind(accelerator_irq_);
  processor.accelerator_irq.bind(accelerator_irq_);
  host_interface.irq().bind(host_irq_);
  processor.host_irq.bind(host_irq_);
  processor.advisor_irq.bind(advisor_irq_);

  add_advisor(waves.scope("advisor"));
  start_tenants();
}

void Drive::add_advisor(const hw::WaveScope& waves) {
  const cache::CacheConfig& config = scenario.device.cache;
  if (const OfflineAdvisorMaker make = offline_advisor(config)) {
    offline_advisor_ = make(foresee_commands(scenario), config, cache.model());
    cache.set_advisor(*offline_advisor_);
  } else if (advised_by_firmware(config)) {
    hw::AdvisorWiring wiring{{}, config.sectors_per_page, regs::counters::notice_mailbox};
    for (const TenantConfig& each : scenario.tenants) wiring.first_pages.push_back(each.first_page);
    advisor = std::make_unique<hw::AdvisorBlock>("advisor", wiring, cache, bus, waves);
    advisor->irq.bind(advisor_irq_);
  }
}

void Drive::start_tenants() {
  bool has_socket = false;
  std::optional<Time> first_measured;
  for (TenantId id = 0; id < scenario.tenants.size(); ++id) {
    const TenantConfig& tenant = scenario.tenants[id];
    const Time from = scenario.measured_from(tenant);
    host.driver(id).measure_from(from);
    if (tenant.active) first_measured = std::min(first_measured.value_or(from), from);
    if (scenario.device.backend.ftl.precondition != ftl::Precondition::empty) {
      host.driver(id).expect_initial_data();
    }
    if (tenant.namespace_owner)
      host.driver(id).share_data_with(host.driver(*tenant.namespace_owner));
    ports_.emplace_back();
    if (tenant.plays()) {
      host.play(id, tenant.workload->open(tenant.capacity_bytes, tenant.seed(scenario.seed)),
                scenario.duration.value_or(max_time));
      host.tie(id, tenant.ties, tenant.workload->ramp_end());
    } else if (tenant.active) {
      ports_.back() =
          std::make_unique<hw::BlockPort>(fmt::format("port{}", id).c_str(), host.driver(id));
      has_socket = true;
    }
  }
  measured_from_ = first_measured.value_or(Time{});
  if (measured_from_ > Time{}) warmed_up_.set(measured_from_);
  if (has_socket) return;
  host.on_last_completion([this] { close_window(); });
  host.on_end([this] { halt(); });
}

void Drive::close_window() {
  warmed_up_.cancel();
  flash.halt();
  at_end_ = DriveCounters::of(*this);
}

DriveCounters Drive::measured() const {
  DriveCounters counters = at_end_ ? *at_end_ : DriveCounters::of(*this);
  counters.elapsed = std::max(counters.elapsed, host.last_completion());
  counters.update_firmware(*this);
  if (measured_from_ > Time{}) counters -= at_start_.value_or(counters);
  return counters;
}

tlm::tlm_target_socket<>& Drive::socket(std::string_view tenant) {
  for (std::size_t id = 0; id < ports_.size(); ++id) {
    if (ports_[id] && scenario.tenants[id].name == tenant) return ports_[id]->socket;
  }
  throw InputError(fmt::format("no tenant named '{}' has `socket: true`", tenant));
}

std::vector<std::string> Drive::stuck() const {
  std::vector<std::string> found;
  const auto note = [&found](std::string_view block, const std::string& held) {
    if (!held.empty()) found.push_back(fmt::format("{}: {}", block, held));
  };
  for (TenantId id = 0; id < scenario.tenants.size(); ++id) {
    const RequestStats& stats = host.driver(id).stats();
    if (stats.completed == stats.issued) continue;
    note(scenario.tenants[id].name, fmt::format("{} of {} requests never completed",
                                                stats.issued - stats.completed, stats.issued));
  }
  note("host interface", host_interface.stuck());
  note("cache", cache.stuck());
  if (advisor) note("advisor", advisor->stuck());
  note("flash", flash.stuck());
  note("accelerator", accelerator.stuck());
  note("firmware", processor.stuck());
  return found;
}

}  // namespace ssdvp
