// A whole drive and its host, wired from a scenario. It can be part of any SystemC top level.
#pragma once

#include "ssdvp/platforms/counters.h"
#include "ssdvp/platforms/firmware/processor.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tlm/accel/accelerator.h"
#include "ssdvp/tlm/cache/advisor_block.h"
#include "ssdvp/tlm/host/block_port.h"
#include "ssdvp/tlm/host/host.h"
#include "ssdvp/tlm/host/host_interface.h"
#include "ssdvp/tlm/host/pcie_link.h"

namespace ssdvp {

// Firmware's timer stops once every workload has ended, and the kernel then runs dry. If a socket
// drives a tenant, the timer runs until halt().
class Drive : public sc_core::sc_module {
 public:
  Drive(const sc_core::sc_module_name& name, Scenario given, const hw::WaveScope& waves = {},
        RequestLog* log = nullptr);

  // Of a tenant with `socket: true`. See BlockPort.
  tlm::tlm_target_socket<>& socket(std::string_view tenant);

  void halt() { processor.halt(); }

  // From the end of the warm-up to the last completion, or with a socket to the present.
  [[nodiscard]] DriveCounters measured() const;
  // The end of the warm-up: when the first tenant's statistics begin.
  [[nodiscard]] Time measured_from() const { return measured_from_; }

  // Each block that still holds work, with what it holds; empty if none does.
  [[nodiscard]] std::vector<std::string> stuck() const;

  const Scenario scenario;
  hw::Host host;
  hw::PcieLink link;
  hw::Interconnect bus;
  hw::Dram dram;
  hw::HostInterface host_interface;
  hw::CacheController cache;
  hw::FlashBackend flash;
  hw::Accelerator accelerator;
  Processor processor;
  std::unique_ptr<hw::AdvisorBlock> advisor;  // under rc-rnn

 private:
  void add_advisor(const hw::WaveScope& waves);
  void start_tenants();
  void close_window();

  sc_core::sc_signal<bool> accelerator_irq_{"accelerator_irq"};
  sc_core::sc_signal<bool> host_irq_{"host_irq"};
  sc_core::sc_signal<bool> advisor_irq_{"advisor_irq"};
  std::unique_ptr<cache::Advisor> offline_advisor_;    // under belady
  std::vector<std::unique_ptr<hw::BlockPort>> ports_;  // a tenant; null unless it has a socket

  Time measured_from_{};
  hw::Alarm warmed_up_{"warmed_up", [this] { at_start_ = DriveCounters::of(*this); }};
  std::optional<DriveCounters> at_start_;
  std::optional<DriveCounters> at_end_;
};

}  // namespace ssdvp
