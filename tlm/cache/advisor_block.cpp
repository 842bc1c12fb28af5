#include "ssdvp/tlm/cache/advisor_block.h"

#include <fmt/core.h>

namespace ssdvp::hw {

namespace reg = regs::advisor;

AdvisorBlock::AdvisorBlock(const sc_core::sc_module_name& name, AdvisorWiring wiring,
                           CacheController& controller, Interconnect& bus, const WaveScope& waves)
    : sc_module(name),
      wiring_(std::move(wiring)),
      controller_(controller),
      queue_(controller.model(), wiring_.first_pages.size(), wiring_.sectors_per_page),
      notices_("notices", [this](CommandNotice& notice) { hear(notice); }),
      irq_probe_(waves.probe("irq", 1)),
      undecided_probe_(waves.probe("undecided", 16)),
      verdict_probe_(
          waves.state("verdict", {cache::verdict_names.begin(), cache::verdict_names.end()})) {
  for (const regs::Register& each : cache::AdmissionQueue::registers) {
    const auto read = [this, offset = each.offset](std::uint32_t /*index*/) {
      const std::uint32_t value = queue_.read(offset);
      update();
      return value;
    };
    const auto written = [this, offset = each.offset](std::uint32_t /*index*/,
                                                      std::uint32_t value) {
      write(offset, value);
    };
    registers_.add(each, {.read = read, .written = written});
  }
  controller.set_advisor(*this);
  bus.attach(port_);
  bus.map(reg::base, reg::size, registers_.socket);
  bus.map(reg::notice_mailbox, mailbox_size, notices_.socket);

  SC_METHOD(drive_irq);
  sensitive << level_changed_;
  dont_initialize();
}

std::string AdvisorBlock::stuck() const {
  if (queue_.undecided() == 0) return {};
  return fmt::format("{} commands wait for a verdict", queue_.undecided());
}

void AdvisorBlock::hear(CommandNotice& notice) {
  const Lpn first_page = wiring_.first_pages[notice.tenant];
  queue_.announce({.at = now(),
                   .first_sector = first_page * wiring_.sectors_per_page + notice.first_sector,
                   .sectors = notice.sectors,
                   .tenant = notice.tenant,
                   .kind = notice.write ? PageRequest::Kind::write : PageRequest::Kind::read});
  update();
  port_.post(wiring_.counters_mailbox, notice, notice.tenant);
}

void AdvisorBlock::write(std::uint32_t offset, std::uint32_t value) {
  queue_.write(offset, value, now());
  if (offset == reg::verdict.offset) verdict_probe_.set(reg::verdict_queue.get(value));
  controller_.show();
  update();
}

void AdvisorBlock::update() {
  undecided_probe_.set(queue_.undecided());
  if (std::exchange(level_, queue_.interrupting()) != queue_.interrupting()) {
    notify_at(level_changed_, now());
  }
}

void AdvisorBlock::drive_irq() {
  irq.write(level_);
  irq_probe_.set(level_);
}

}  // namespace ssdvp::hw
