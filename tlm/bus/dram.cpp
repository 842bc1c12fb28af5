#include "ssdvp/tlm/bus/dram.h"

#include <algorithm>
#include <stdexcept>

#include "ssdvp/models/regs/dram.h"

namespace ssdvp::hw {
namespace {

// The scheduler lets an access this short in after this much of a long one.
constexpr std::uint32_t short_access_bytes = 64;
constexpr std::uint32_t scheduling_bytes = 1 * KiB;

std::size_t firmware_offset(Address address, std::size_t bytes) {
  const Address offset = address - regs::dram::firmware_base;
  if (offset > regs::dram::firmware_size || bytes > regs::dram::firmware_size - offset) {
    throw std::out_of_range("an access outside firmware's memory");
  }
  return offset;
}

}  // namespace

DramConfig DramConfig::read(Settings settings) {
  return {.latency = settings.time("latency", "50ns", {0s, 1ms}, "Time to the first byte"),
          .bandwidth = settings.rate("bandwidth", "25.6GB/s", "Shared by reads and writes")};
}

Time idle_access_time(const BusConfig& bus, const DramConfig& dram, Address address,
                      std::uint32_t bytes) {
  const Time on_bus = bus.channel_time(address, bytes, bus.burst_beats()) + bus.pipeline_time();
  if (address < regs::dram::base) return on_bus;
  return dram.access_time(on_bus, dram.bandwidth.time_for(bytes));
}

Dram::Dram(const sc_core::sc_module_name& name, const DramConfig& config, Interconnect& bus,
           const WaveScope& waves)
    : sc_module(name),
      config_(config),
      socket_("socket",
              [this](Payload& payload, sc_core::sc_time& delay) { transport(payload, delay); }),
      pins_(waves.probe("busy", 1)),
      chunks_(regs::dram::firmware_size / chunk_bytes) {
  bus.map(regs::dram::base, regs::dram::size, socket_);
}

void Dram::load(Address address, std::span<const std::byte> data) {
  for (std::size_t offset = firmware_offset(address, data.size()); !data.empty();) {
    std::unique_ptr<Chunk>& chunk = chunks_[offset / chunk_bytes];
    if (!chunk) chunk = std::make_unique<Chunk>();
    const std::size_t count = std::min(data.size(), chunk_bytes - offset % chunk_bytes);
    std::copy_n(data.data(), count, chunk->data() + offset % chunk_bytes);
    data = data.subspan(count);
    offset += count;
  }
}

void Dram::peek(Address address, std::span<std::byte> data) const {
  for (std::size_t offset = firmware_offset(address, data.size()); !data.empty();) {
    const std::size_t count = std::min(data.size(), chunk_bytes - offset % chunk_bytes);
    if (const std::unique_ptr<Chunk>& chunk = chunks_[offset / chunk_bytes]) {
      std::copy_n(chunk->data() + offset % chunk_bytes, count, data.data());
    } else {
      std::fill_n(data.data(), count, std::byte{0});
    }
    data = data.subspan(count);
    offset += count;
  }
}

void Dram::transport(Payload& payload, sc_core::sc_time& delay) {
  if (!accept_plain(payload)) return;
  payload.set_response_status(tlm::TLM_OK_RESPONSE);
  if (payload.get_address() < regs::dram::firmware_size) copy(payload);

  const std::uint32_t bytes = payload.get_data_length();
  const Time duration = config_.bandwidth.time_for(bytes);
  const Time on_pins = bytes <= short_access_bytes
                           ? pins_.overtake(duration, config_.bandwidth.time_for(scheduling_bytes))
                           : pins_.book(duration);
  delay = to_sc(config_.access_time(from_sc(delay), on_pins));
}

void Dram::copy(Payload& payload) {
  const auto data = std::as_writable_bytes(
      std::span<unsigned char>(payload.get_data_ptr(), payload.get_data_length()));
  const Address address = regs::dram::base + payload.get_address();
  if (payload.get_address() + data.size() > regs::dram::firmware_size) {
    payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
  } else if (payload.is_read()) {
    peek(address, data);
  } else if (payload.is_write()) {
    load(address, data);
  }
}

}  // namespace ssdvp::hw
