// The part of the controller that decides policy: the CPU with its firmware, the timer, the trace
// port and the feature counters.
#pragma once

#include <string>

#include "ssdvp/platforms/firmware/config.h"
#include "ssdvp/platforms/firmware/log.h"
#include "ssdvp/tlm/bus/dram.h"
#include "ssdvp/tlm/counters/feature_counters.h"
#include "ssdvp/tlm/cpu/cpu.h"
#include "ssdvp/tlm/cpu/timer.h"
#include "ssdvp/tlm/cpu/trace_port.h"

namespace ssdvp {

class Processor : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> accelerator_irq{"accelerator_irq"};
  sc_core::sc_in<bool> host_irq{"host_irq"};
  sc_core::sc_in<bool> advisor_irq{"advisor_irq"};

  // Loads the boot image. Adds the scopes cpu and counters to `waves`.
  Processor(const sc_core::sc_module_name& name, const FirmwareConfig& config,
            hw::Interconnect& bus, hw::Dram& dram, const hw::WaveScope& waves = {});

  // Stops the timer. Firmware finishes what it is doing, and still answers admin commands.
  void halt() { timer_.halt(); }

  // Why firmware stopped running; empty if it did not.
  [[nodiscard]] std::uint64_t thinning(sw::Record kind) const { return trace_.thinning(kind); }
  [[nodiscard]] std::string stuck() const;

  [[nodiscard]] FirmwareLog log() const { return FirmwareLog::decode(trace_.records()); }
  [[nodiscard]] Time cpu_busy() const { return cpu_.busy(); }

 private:
  sc_core::sc_signal<bool> timer_irq_{"timer_irq"};
  hw::Cpu cpu_;
  hw::Timer timer_;
  hw::TracePort trace_;
  hw::FeatureCounters counters_;
};

}  // namespace ssdvp
