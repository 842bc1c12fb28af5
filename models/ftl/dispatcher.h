// Addresses flash operations, sends them out, and counts what each bank's dies have yet to finish.
#pragma once

#include <cstdint>
#include <vector>

#include "ssdvp/models/ftl/packer.h"
#include "ssdvp/models/ftl/reader.h"

namespace ssdvp::ftl {

class Dispatcher {
 public:
  Dispatcher(const Layout& layout, Port& port);
  // `patience` is how long anything that is partly filled waits for more data.
  Dispatcher(const Layout& layout, Port& port, Time patience);

  [[nodiscard]] Time now() const { return port_.now(); }
  [[nodiscard]] Time patience() const { return patience_; }
  void wake_at(Time when) { port_.wake_at(when); }

  // Jobs reach flash through these two.
  Reader& reader() { return reader_; }
  Packer& packer() { return packer_; }
  [[nodiscard]] const Packer& packer() const { return packer_; }

  // A read that was held back goes first, so that no erase can pass it.
  void issue(flash::FlashOp& op, flash::Command command, const PageSite& site) {
    reader_.release();
    op.command = command;
    op.channel = site.die / ways_;
    op.way = site.die % ways_;
    op.address = site.address;
    ++count_of(op);
    port_.issue(op);
  }
  void issue(flash::FlashOp& op, flash::Command command, const Location& location) {
    issue(op, command, layout_.site_of(location));
  }
  void retire(const flash::FlashOp& op) { --count_of(op); }

  // Writes that wait for a bank to free some space.
  [[nodiscard]] const flash::List<PageJob>& stalled(BankId bank) const {
    return sites_[bank].stalled;
  }
  [[nodiscard]] std::size_t stalled_writes() const;
  void stall(PageJob& job);
  PageJob& unstall(BankId bank);

  [[nodiscard]] std::uint32_t channel_of(BankId bank) const { return sites_[bank].channel; }
  // Whether a bank's dies are working for the host.
  [[nodiscard]] bool serving_host(BankId bank) const { return loads_[sites_[bank].load].host > 0; }
  // Everything that waits for a bank's dies or is on them.
  [[nodiscard]] std::uint32_t load(BankId bank) const {
    const Load& die = loads_[sites_[bank].load];
    return die.host + die.housekeeping + die.stalled;
  }

 private:
  struct Site {
    std::uint32_t load = 0;  // banks that share a die share their entry
    std::uint32_t channel = 0;
    flash::List<PageJob> stalled;
  };
  struct Load {
    std::uint32_t host = 0;
    std::uint32_t housekeeping = 0;
    std::uint32_t stalled = 0;
  };

  std::uint32_t& count_of(const flash::FlashOp& op) {
    Load& die = loads_[(op.channel * ways_ + op.way) / layout_.bank_dies];
    return flash::is_housekeeping(op.origin) ? die.housekeeping : die.host;
  }

  const Layout& layout_;
  Port& port_;
  Time patience_;
  std::uint32_t ways_;
  std::vector<Site> sites_;  // by bank
  std::vector<Load> loads_;
  Reader reader_;
  Packer packer_;
};

}  // namespace ssdvp::ftl
