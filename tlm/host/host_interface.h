// The drive's NVMe front end: arbitrates, fetches, decodes and completes commands.
#pragma once

#include <optional>

#include "ssdvp/models/host/config.h"
#include "ssdvp/tlm/host/admin_unit.h"
#include "ssdvp/tlm/host/core_pool.h"
#include "ssdvp/tlm/host/data_mover.h"

namespace ssdvp::hw {

struct HostInterfaceWiring {
  std::vector<nvme::Namespace> namespaces;
  Address cache_mailbox;
  std::optional<Address> counters_mailbox;
  bool check_data;
};

// A queue's writes and trims reach the cache in the order that they were submitted. A trim frees
// the whole pages and mapping units in its range and leaves the ends alone, as NVMe permits.
class HostInterface : public sc_core::sc_module {
 public:
  HostInterface(const sc_core::sc_module_name& name, const nvme::HostConfig& config,
                HostInterfaceWiring wiring, Interconnect& bus, const WaveScope& waves = {});

  TargetSocket& doorbells() { return queues_.doorbells; }
  InitiatorSocket& dma() { return queues_.dma; }
  sc_core::sc_out<bool>& irq() { return admin_.irq; }

  [[nodiscard]] const CorePool& cores() const { return cores_; }
  // What is unfinished, in words; empty if nothing is.
  [[nodiscard]] std::string stuck() const;

 private:
  using Command = HostCommand;

  struct Queue {
    std::uint32_t fetched = 0;  // and not yet completed
    Probe pending_probe;
    Probe fetched_probe;
  };

  void rung(std::uint16_t queue);
  void update(TenantId tenant);
  void fetch_all();
  void fetch(TenantId tenant);
  nvme::Status decode(Command& command);
  void complete(Command& command);

  nvme::HostConfig config_;
  HostInterfaceWiring wiring_;
  QueueEngine queues_;
  nvme::Arbiter arbiter_;
  AdminUnit admin_;
  AxiPort port_;
  CorePool cores_;
  DataMover mover_;
  TimedQueue<Command*> processing_;
  TimedQueue<Command*> finishing_;
  Pool<Command> commands_;
  std::vector<Queue> tenants_;
  std::uint32_t free_slots_;
};

}  // namespace ssdvp::hw
