// A HAL that is only firmware's DRAM, for running parts of firmware without a kernel.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "ssdvp/models/regs/dram.h"
#include "ssdvp/sw/hal/hal.h"

namespace ssdvp {

// NOLINTNEXTLINE(*-virtual-class-destructor): nothing owns one through its base.
class PlainMemory final : public sw::Hal {
 public:
  static constexpr sw::Address base = regs::dram::firmware_base;

  void read(sw::Address address, std::span<std::byte> into) override {
    std::ranges::copy(at(address, into.size()), into.begin());
  }
  void write(sw::Address address, std::span<const std::byte> from) override {
    std::ranges::copy(from, at(address, from.size()).begin());
  }
  std::uint32_t wait_for_interrupt(std::uint32_t /*lines*/) override {
    throw std::logic_error("plain memory has no interrupts");
  }
  void spend(std::uint32_t /*cycles*/) override {}

 private:
  std::span<std::byte> at(sw::Address address, std::size_t count) {
    const std::size_t offset = address - base;
    if (offset + count > bytes_.size()) bytes_.resize(offset + count);
    return std::span(bytes_).subspan(offset, count);
  }

  std::vector<std::byte> bytes_;
};

}  // namespace ssdvp
