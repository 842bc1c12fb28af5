#include "ssdvp/tlm/cache/cache_controller.h"

#include "ssdvp/models/regs/cache.h"
#include "ssdvp/tlm/cache/lender_registers.h"

namespace ssdvp::hw {

CacheController::CacheController(const sc_core::sc_module_name& name,
                                 const cache::CacheConfig& config, const CacheWiring& wiring,
                                 Interconnect& bus, const WaveScope& waves)
    : sc_module(name),
      flash_mailbox_(wiring.flash_mailbox),
      forwards_flushes_(wiring.forwards_flushes),
      tags_per_page_(wiring.check_data ? config.sectors_per_page : 0),
      site_of_(wiring.site_of),
      cache_(config, wiring.modes, wiring.check_data, *this),
      port_("port"),
      commands_("commands", [this](PageOp& op) { receive(op); }),
      completions_("completions", [this](TransferOp& op) { finish(op); }),
      registers_("registers"),
      alarm_("idle", [this] {
        cache_.wake();
        show();
      }) {
  add_registers(config, wiring);
  add_probes(wiring, waves);
  bus.attach(port_);
  bus.map(regs::cache::base, regs::cache::size, registers_.socket);
  bus.map(regs::cache::command_mailbox, mailbox_size, commands_.socket);
  bus.map(regs::cache::completion_mailbox, mailbox_size, completions_.socket);
}

void CacheController::receive(PageOp& op) {
  if (op.range_pages > 0) trim_cached(op);
  arriving_ = &op;
  charged_ = {};
  hand_over(op);
  arriving_ = nullptr;
  show();
}

void CacheController::hand_over(PageOp& op) {
  advisor_ != nullptr ? advisor_->arrive(op) : cache_.access(op);
}

// A page with requests under way gets a trim of its own, which takes its turn behind them.
void CacheController::trim_cached(const PageOp& range) {
  const Lpn end = range.page + range.range_pages;
  std::vector<Lpn> busy = cache_.discard(range.page, end);
  if (advisor_ != nullptr) advisor_->list_held(range.page, end, busy);
  std::ranges::sort(busy);
  for (const Lpn page : busy) {
    PageOp& trim = own_trims_.acquire() = {};
    trim.kind = PageRequest::Kind::trim;
    trim.tenant = range.tenant;
    trim.page = page;
    hand_over(trim);
  }
}

// The policy does one thing at a time. Like a bus crossing, the wait for it goes into the
// request's lag and costs no kernel event.
void CacheController::spend(Time time) {
  policy_time_ += time;
  policy_free_ = std::max(policy_free_, now()) + time;
  if (arriving_ == nullptr) return;
  const Time wait = policy_free_ - now();
  arriving_->lag += wait - std::exchange(charged_, wait);
}

void CacheController::start(const cache::Transfer& transfer, std::span<const Tag> tags) {
  TransferOp& op = flash_ops_.acquire();
  op.transfer = transfer;
  op.lag = {};
  op.reply_to = regs::cache::completion_mailbox;
  op.kind = transfer.kind;
  op.background = transfer.background;
  op.tenant = transfer.tenant;
  op.page = transfer.page;
  op.sectors = transfer.sectors;
  op.spent = {};
  const PageRequest* origin = transfer.origin;
  op.force_unit_access = origin != nullptr && origin->force_unit_access;
  op.more_follow = origin != nullptr && origin->more_follow;
  op.range_pages = origin != nullptr ? origin->range_pages : 0;
  if (tags_per_page_ > 0) {
    op.tag_store.assign(tags.begin(), tags.end());
    op.tag_store.resize(tags_per_page_);
    op.tags = op.tag_store;
  }
  port_.post(flash_mailbox_, op, op.tenant);
}

void CacheController::finish(TransferOp& op) {
  if (op.transfer.origin != nullptr) static_cast<PageOp*>(op.transfer.origin)->lag += op.lag;
  cache_.finish(op.transfer, op.spent, op.tags);
  flash_ops_.release(op);
  show();
}

void CacheController::complete(PageRequest& request) {
  auto& op = static_cast<PageOp&>(request);
  if (&op == arriving_) arriving_ = nullptr;
  if (op.reply_to == 0) return own_trims_.release(op);
  const bool onward = op.kind == PageRequest::Kind::flush && forwards_flushes_;
  port_.post(onward ? flash_mailbox_ : op.reply_to, op, op.tenant);
}

std::uint32_t CacheController::status(TenantId id) const {
  const cache::Tenant& tenant = cache_.tenant(id);
  if (!cache_.has_own_partition(id) || tenant.slots == tenant.quota) {
    return regs::cache::status_state_stable;
  }
  return tenant.slots < tenant.quota ? regs::cache::status_state_demand
                                     : regs::cache::status_state_supply;
}

void CacheController::add_registers(const cache::CacheConfig& config, const CacheWiring& wiring) {
  namespace reg = regs::cache;
  const auto tenants = static_cast<std::uint32_t>(wiring.modes.size());
  const auto reports = [this, tenants](auto value) {
    const auto read = [this, value](std::uint32_t index) {
      return static_cast<std::uint32_t>(value(cache_.tenant(static_cast<TenantId>(index))));
    };
    return RegisterFile::Behaviour{.read = read, .count = tenants};
  };
  const auto controls = [this](std::uint32_t count, auto apply) {
    const auto written = [this, apply](std::uint32_t index, std::uint32_t value) {
      apply(static_cast<TenantId>(index), value);
      show();
    };
    return RegisterFile::Behaviour{.written = written, .count = count};
  };

  registers_.add(reg::control, controls(1, [this](TenantId /*none*/, std::uint32_t value) {
                   cache_.set_partitioned(reg::control_partitioned.get(value) != 0);
                 }));
  registers_.add(reg::partition, controls(tenants, [this](TenantId id, std::uint32_t pages) {
                   cache_.set_quota(id, pages);
                 }));
  registers_.add(reg::mode, controls(tenants, [this](TenantId id, std::uint32_t value) {
                   const std::uint32_t bits = reg::mode_writes.mask() | reg::mode_reads.mask();
                   cache_.set_mode(id, static_cast<cache::Mode>(value & bits));
                 }));
  registers_.add(reg::capacity);
  registers_.add(reg::unowned, {.read = [this](std::uint32_t) { return cache_.free_slots(); }});
  registers_.add(reg::status,
                 {.read = [this](std::uint32_t i) { return status(static_cast<TenantId>(i)); },
                  .count = tenants});
  registers_.add(reg::occupancy, reports([](const auto& tenant) { return tenant.slots; }));
  registers_.add(reg::dirty, reports([](const auto& tenant) { return tenant.dirty.size(); }));
  registers_.add(reg::accesses, reports([](const auto& t) { return t.stats.page_accesses; }));
  registers_.add(reg::hits, reports([](const auto& t) { return t.stats.page_hits; }));
  add_lender_registers(registers_, cache_, tenants, [this] { show(); });

  registers_.value(reg::capacity) = config.slots;
  for (std::uint32_t id = 0; id < tenants; ++id) {
    registers_.value(reg::mode, id) = static_cast<std::uint32_t>(wiring.modes[id]);
  }
}

void CacheController::add_probes(const CacheWiring& wiring, const WaveScope& waves) {
  free_probe_ = waves.probe("free_slots");
  flash_ops_probe_ = waves.probe("flash_ops");
  bool recorded = free_probe_ || flash_ops_probe_;
  for (const std::string& name : wiring.names) {
    const WaveScope scope = waves.scope(name);
    probes_.push_back({scope.probe("partition"), scope.probe("occupancy"), scope.probe("dirty"),
                       scope.state("status", {"stable", "demand", "supply"})});
    recorded = recorded || probes_.back().partition;
  }
  if (!recorded) probes_.clear();
}

// One tenant's request can evict another's page, so all are shown.
void CacheController::show_tenants() const {
  free_probe_.set(cache_.free_slots());
  flash_ops_probe_.set(flash_ops_.in_use());
  for (TenantId id = 0; id < probes_.size(); ++id) {
    const cache::Tenant& tenant = cache_.tenant(id);
    probes_[id].partition.set(cache_.has_own_partition(id) || cache_.lends() ? tenant.quota : 0);
    probes_[id].occupancy.set(tenant.slots);
    probes_[id].dirty.set(tenant.dirty.size());
    probes_[id].status.set(status(id));
  }
}

}  // namespace ssdvp::hw
