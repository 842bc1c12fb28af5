#include "ssdvp/models/ftl/dispatcher.h"

namespace ssdvp::ftl {

Dispatcher::Dispatcher(const Layout& layout, Port& port) : Dispatcher(layout, port, {}) {}

Dispatcher::Dispatcher(const Layout& layout, Port& port, Time patience)
    : layout_(layout),
      port_(port),
      patience_(patience),
      ways_(layout.geometry.ways()),
      sites_(layout.banks),
      loads_(layout.banks / layout.banks_per_die),
      reader_(layout, *this),
      packer_(layout, *this, patience) {
  for (BankId bank = 0; bank < layout.banks; ++bank) {
    sites_[bank].load = bank / layout.banks_per_die;
    sites_[bank].channel = layout.die_of(bank) / ways_;
  }
}

std::size_t Dispatcher::stalled_writes() const {
  std::size_t total = 0;
  for (const Load& die : loads_) total += die.stalled;
  return total;
}

void Dispatcher::stall(PageJob& job) {
  Site& site = sites_[job.bank];
  site.stalled.push_back(job);
  ++loads_[site.load].stalled;
}

PageJob& Dispatcher::unstall(BankId bank) {
  Site& site = sites_[bank];
  PageJob& job = site.stalled.front();
  site.stalled.pop_front();
  --loads_[site.load].stalled;
  return job;
}

}  // namespace ssdvp::ftl
