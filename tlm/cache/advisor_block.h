// RC-RNN's advisor on the bus: it hears of commands, interrupts firmware and takes its verdicts.
#pragma once

#include "ssdvp/models/techniques/rc_rnn/admission_queue.h"
#include "ssdvp/tlm/cache/cache_controller.h"

namespace ssdvp::hw {

struct AdvisorWiring {
  std::vector<Lpn> first_pages;  // of each tenant's namespace
  std::uint32_t sectors_per_page;
  Address counters_mailbox;  // to which it passes each notice on
};

// It becomes the controller's advisor.
class AdvisorBlock : public sc_core::sc_module, private cache::Advisor {
 public:
  sc_core::sc_out<bool> irq{"irq"};

  SC_HAS_PROCESS(AdvisorBlock);
  AdvisorBlock(const sc_core::sc_module_name& name, AdvisorWiring wiring,
               CacheController& controller, Interconnect& bus, const WaveScope& waves = {});

  [[nodiscard]] const cache::AdmissionQueue::Stats& stats() const { return queue_.stats(); }
  [[nodiscard]] std::string stuck() const;

 private:
  void arrive(PageRequest& request) override { queue_.arrive(request, now()); }
  void list_held(Lpn first, Lpn end, std::vector<Lpn>& pages) const override {
    queue_.list_held(first, end, pages);
  }
  void hear(CommandNotice& notice);
  void write(std::uint32_t offset, std::uint32_t value);
  void update();
  void drive_irq();

  AdvisorWiring wiring_;
  CacheController& controller_;
  cache::AdmissionQueue queue_;
  AxiPort port_{"port"};
  Mailbox<CommandNotice> notices_;
  RegisterFile registers_{"registers"};
  bool level_ = false;
  sc_core::sc_event level_changed_;
  Probe irq_probe_;
  Probe undecided_probe_;
  Probe verdict_probe_;
};

}  // namespace ssdvp::hw
