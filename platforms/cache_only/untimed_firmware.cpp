#include "ssdvp/platforms/cache_only/untimed_firmware.h"

#include <cstring>

#include "ssdvp/models/base/error.h"
#include "ssdvp/sw/alloc/table.h"
#include "ssdvp/tlm/cpu/cpu.h"

namespace ssdvp {
namespace {

bool within(sw::Address address, sw::Address base, std::uint32_t size) {
  return address - base < size;
}

}  // namespace

UntimedFirmware::UntimedFirmware(const Scenario& scenario, cache::UntimedCache& untimed)
    : device_(scenario.device),
      cpu_cycle_(scenario.firmware.cpu_cycle),
      host_(untimed.host()),
      queue_(untimed.cache(), scenario.tenants.size(), device_.cache.sectors_per_page),
      registers_(device_.accelerator.lanes),
      accelerator_(device_.accelerator.lanes),
      local_memory_(hw::Cpu::local_memory_bytes) {
  constexpr sw::Address base = PlainMemory::base;
  dram_.write(base, scenario.firmware.boot_image(base, base + regs::dram::firmware_size));
  sw::Hal& hal = *this;
  policy_ = sw::start_advisor(context_.emplace(hal, base, local_memory_));
}

void UntimedFirmware::announce(const cache::Command& command) {
  const Time before = queue_.stats().verdict_time;
  now_ = command.at;
  queue_.announce(command);
  while (queue_.interrupting()) policy_->on_advisor_interrupt();
  uncharged_ = queue_.stats().verdict_time - before;
}

void UntimedFirmware::arrive(PageRequest& request) {
  if (uncharged_ > Time::zero() && queue_.needs_verdict(request)) {
    host_.spend(std::exchange(uncharged_, {}));
  }
  queue_.arrive(request);
}

Time UntimedFirmware::bus_time(sw::Address address, std::size_t bytes) const {
  return hw::idle_access_time(device_.bus, device_.dram, address,
                              static_cast<std::uint32_t>(bytes));
}

void UntimedFirmware::read(sw::Address address, std::span<std::byte> into) {
  now_ += cpu_cycle_ + bus_time(address, into.size());
  if (address >= PlainMemory::base) return dram_.read(address, into);
  const std::uint32_t word = within(address, regs::advisor::base, regs::advisor::size)
                                 ? queue_.read(address - regs::advisor::base)
                                 : registers_.read(address - regs::accelerator::base).value();
  std::memcpy(into.data(), &word, sizeof word);
}

// The log goes nowhere.
void UntimedFirmware::write(sw::Address address, std::span<const std::byte> from) {
  now_ += cpu_cycle_ + bus_time(address, from.size());
  if (address >= PlainMemory::base) return dram_.write(address, from);
  std::uint32_t word = 0;
  std::memcpy(&word, from.data(), sizeof word);
  if (within(address, regs::advisor::base, regs::advisor::size)) {
    queue_.write(address - regs::advisor::base, word, now_);
  } else if (within(address, regs::accelerator::base, regs::accelerator::size)) {
    registers_.write(address - regs::accelerator::base, word);
  }
}

std::uint32_t UntimedFirmware::wait_for_interrupt(std::uint32_t lines) {
  if (lines != sw::irq::accelerator) {
    throw CheckError("firmware stopped; `ssdvp run` on the same scenario says why");
  }
  const nn::Outcome outcome = accelerator_.run(registers_.job(), *this);
  registers_.finish(outcome);
  now_ += static_cast<Time::rep>(outcome.cycles) * device_.accelerator.cycle;
  return lines;
}

nn::Memory::Reply UntimedFirmware::reply_for(sw::Address address, std::size_t bytes) const {
  const Time cycle = device_.accelerator.cycle;
  return {true, static_cast<std::uint64_t>((bus_time(address, bytes) + cycle - Time{1}) / cycle)};
}

nn::Memory::Reply UntimedFirmware::read(std::uint64_t /*cycle*/, std::uint32_t address,
                                        std::span<std::byte> data) {
  dram_.read(address, data);
  return reply_for(address, data.size());
}

nn::Memory::Reply UntimedFirmware::write(std::uint64_t /*cycle*/, std::uint32_t address,
                                         std::span<const std::byte> data) {
  dram_.write(address, data);
  return reply_for(address, data.size());
}

}  // namespace ssdvp
