// The DRAM cache controller: the cache model behind its mailboxes and partition registers.
#pragma once

#include "ssdvp/models/cache/advisor.h"
#include "ssdvp/tlm/bus/interconnect.h"
#include "ssdvp/tlm/common/mailbox.h"
#include "ssdvp/tlm/common/page_op.h"
#include "ssdvp/tlm/common/register_file.h"
#include "ssdvp/tlm/common/timed_queue.h"

namespace ssdvp::hw {

// What the controller is told of the drive around it.
struct CacheWiring {
  std::vector<cache::Mode> modes;  // a tenant
  std::vector<std::string> names;  // a tenant, for the waveform
  Address flash_mailbox;
  bool check_data;
  // Status lines from flash.
  std::function<cache::FlashSite(TenantId, Lpn)> site_of{};
  bool forwards_flushes = false;  // to a write buffer
};

// It moves no data itself: the host interface and the channels reach the slots over the bus.
class CacheController : public sc_core::sc_module, private cache::Environment {
 public:
  CacheController(const sc_core::sc_module_name& name, const cache::CacheConfig& config,
                  const CacheWiring& wiring, Interconnect& bus, const WaveScope& waves = {});

  [[nodiscard]] const cache::TenantStats& stats(TenantId id) const {
    return cache_.tenant(id).stats;
  }
  [[nodiscard]] std::string stuck() const { return cache_.stuck(); }
  [[nodiscard]] const cache::Cache& model() const { return cache_; }
  // What the replacement policy has spent.
  [[nodiscard]] Time policy_time() const { return policy_time_; }

  // For an advisor, which then gets every request in the cache's place.
  cache::Cache& model() { return cache_; }
  void set_advisor(cache::Advisor& advisor) { advisor_ = &advisor; }
  // Brings the waveform up to date.
  void show() const {
    if (!probes_.empty()) show_tenants();
  }

 private:
  struct TransferOp : PageOp {
    cache::Transfer transfer{};
    std::vector<Tag> tag_store;
  };

  struct TenantProbes {
    Probe partition;
    Probe occupancy;
    Probe dirty;
    Probe status;
  };

  [[nodiscard]] Time now() const override { return hw::now(); }
  void start(const cache::Transfer& transfer, std::span<const Tag> tags) override;
  void complete(PageRequest& request) override;
  void wake_at(Time when) override { alarm_.set(when); }
  [[nodiscard]] cache::FlashSite site_of(const cache::Line& line) const override {
    return site_of_ ? site_of_(line.tenant, line.page) : cache::FlashSite{};
  }
  void spend(Time time) override;

  void receive(PageOp& op);
  void hand_over(PageOp& op);
  void trim_cached(const PageOp& range);
  void finish(TransferOp& op);
  void add_registers(const cache::CacheConfig& config, const CacheWiring& wiring);
  void add_probes(const CacheWiring& wiring, const WaveScope& waves);
  [[nodiscard]] std::uint32_t status(TenantId id) const;
  void show_tenants() const;

  Address flash_mailbox_;
  bool forwards_flushes_;
  std::size_t tags_per_page_;
  std::function<cache::FlashSite(TenantId, Lpn)> site_of_;
  cache::Advisor* advisor_ = nullptr;
  PageOp* arriving_ = nullptr;  // from its arrival until it is answered or has to wait
  Time policy_time_{};
  Time policy_free_{};  // when the policy will have done the work that it has
  Time charged_{};      // how much of that `arriving_` has been charged
  cache::Cache cache_;
  Pool<TransferOp> flash_ops_;
  Pool<PageOp> own_trims_;
  AxiPort port_;
  Mailbox<PageOp> commands_;
  Mailbox<TransferOp> completions_;
  RegisterFile registers_;
  Alarm alarm_;
  std::vector<TenantProbes> probes_;  // empty if none is recorded
  Probe free_probe_;
  Probe flash_ops_probe_;
};

}  // namespace ssdvp::hw
