#include "ssdvp/tlm/host/host_interface.h"

#include <fmt/core.h>

#include "ssdvp/models/base/text.h"

namespace ssdvp::hw {
namespace {

std::vector<nvme::Priority> priorities(const std::vector<nvme::Namespace>& namespaces) {
  std::vector<nvme::Priority> result(namespaces.size());
  std::ranges::transform(namespaces, result.begin(), &nvme::Namespace::priority);
  return result;
}

std::uint16_t queue_of(TenantId tenant) { return static_cast<std::uint16_t>(tenant + 1); }

}  // namespace

HostInterface::HostInterface(const sc_core::sc_module_name& name, const nvme::HostConfig& config,
                             HostInterfaceWiring wiring, Interconnect& bus, const WaveScope& waves)
    : sc_module(name),
      config_(config),
      wiring_(std::move(wiring)),
      queues_(wiring_.namespaces.size(), config.queue_depth,
              [this](std::uint16_t queue, Time /*lag*/) { rung(queue); }),
      arbiter_(config.arbitration, priorities(wiring_.namespaces)),
      admin_("admin", queues_, bus, waves),
      port_("port"),
      cores_(config.cores, waves),
      mover_(config_,
             {.namespaces = wiring_.namespaces,
              .cache_mailbox = wiring_.cache_mailbox,
              .check_data = wiring_.check_data,
              .done = [this](Command& command) { finishing_.push(command.finish, &command); }},
             queues_, port_, bus),
      processing_("processing", [this](Command* command) { mover_.start(*command); }),
      finishing_("finishing", [this](Command* command) { complete(*command); }),
      free_slots_(config.command_slots) {
  for (const nvme::Namespace& each : wiring_.namespaces) {
    const WaveScope scope = waves.scope(each.name);
    tenants_.push_back({0, scope.probe("submitted", 16), scope.probe("fetched", 16)});
  }
  bus.attach(port_);
}

void HostInterface::rung(std::uint16_t queue) {
  if (queue == nvme::admin_queue) return admin_.poll();
  update(static_cast<TenantId>(queue - 1));
  fetch_all();
}

void HostInterface::update(TenantId tenant) {
  const Queue& queue = tenants_[tenant];
  const std::uint32_t pending = queues_.pending(queue_of(tenant));
  arbiter_.set_ready(tenant, pending > 0 && queue.fetched < config_.fetch_limit);
  queue.pending_probe.set(pending);
  queue.fetched_probe.set(queue.fetched);
}

void HostInterface::fetch_all() {
  while (free_slots_ > 0 && arbiter_.any_ready()) {
    fetch(static_cast<TenantId>(arbiter_.pick()));
  }
}

void HostInterface::fetch(TenantId tenant) {
  Command& command = commands_.acquire();
  command.tenant = tenant;
  command.fetched = std::max(now(), queues_.announced_at(queue_of(tenant)));
  command.on_link = queues_.fetch(queue_of(tenant), command.entry);
  command.finish = {};
  command.status = decode(command);
  command.lag = command.fetched - now() + command.on_link;
  --free_slots_;
  ++tenants_[tenant].fetched;
  update(tenant);

  const bool read = command.entry.opcode == nvme::Opcode::read;
  const bool moves_data = read || command.entry.opcode == nvme::Opcode::write;
  if (wiring_.counters_mailbox && moves_data && command.status == nvme::Status::success) {
    CommandNotice notice{{}, tenant, !read, command.first_sector, command.sectors};
    port_.post(*wiring_.counters_mailbox, notice, tenant);
  }
  command.processing = cores_.book(read) + (read ? config_.read_overhead : config_.write_overhead);
  if (command.processing > Time::zero()) {
    processing_.push(now() + command.processing, &command);
  } else {
    mover_.start(command);
  }
}

// Finds the sectors that the command covers.
nvme::Status HostInterface::decode(Command& command) {
  const nvme::Command& entry = command.entry;
  command.first_sector = 0;
  command.sectors = 0;
  if (entry.namespace_id != queue_of(command.tenant)) return nvme::Status::invalid_namespace;

  if (entry.opcode == nvme::Opcode::read || entry.opcode == nvme::Opcode::write) {
    command.first_sector = entry.first_sector();
    command.sectors = entry.sectors();
    if (command.sectors > config_.max_transfer_sectors) return nvme::Status::invalid_field;
  } else if (entry.opcode == nvme::Opcode::dataset) {
    const bool one_range = entry.dword10 == 0;
    if (!one_range) return nvme::Status::invalid_field;
    if ((entry.dword11 & nvme::Command::deallocate) == 0) return nvme::Status::success;
    nvme::Range range;
    command.on_link += queues_.transfer(tlm::TLM_READ_COMMAND, entry.data, &range, sizeof range);
    command.first_sector = range.first_sector;
    command.sectors = range.sectors;
  } else if (entry.opcode != nvme::Opcode::flush) {
    return nvme::Status::invalid_opcode;
  }

  const std::uint64_t end = wiring_.namespaces[command.tenant].pages * config_.sectors_per_page;
  if (command.first_sector > end || command.sectors > end - command.first_sector) {
    return nvme::Status::lba_out_of_range;
  }
  return nvme::Status::success;
}

void HostInterface::complete(Command& command) {
  ++free_slots_;
  --tenants_[command.tenant].fetched;
  update(command.tenant);
  fetch_all();
  command.spent[Stage::link] += command.on_link;
  command.spent[Stage::controller] += command.processing;
  queues_.complete(queue_of(command.tenant), command.entry.id, command.status, command.fetched,
                   command.spent);
  commands_.release(command);
}

std::string HostInterface::stuck() const {
  std::vector<std::string> parts;
  for (TenantId id = 0; id < tenants_.size(); ++id) {
    const std::uint32_t pending = queues_.pending(queue_of(id));
    if (pending == 0 && tenants_[id].fetched == 0) continue;
    parts.push_back(fmt::format("'{}' has {} commands in progress and {} unfetched",
                                wiring_.namespaces[id].name, tenants_[id].fetched, pending));
  }
  if (admin_.busy()) parts.emplace_back("an admin command waits for firmware");
  return join(parts);
}

}  // namespace ssdvp::hw
