#include "ssdvp/tlm/bus/interconnect.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace ssdvp::hw {
namespace {

constexpr std::uint64_t burst_boundary = 4 * KiB;
constexpr std::uint32_t short_transfer_bytes = 64;

}  // namespace

BusConfig BusConfig::read(Settings settings) {
  const std::uint32_t bits = settings.count("width", "256", {8, 1024}, "Data width in bits");
  settings.require(std::has_single_bit(bits), "width", "AXI allows powers of two from 8 to 1024");
  return {.width_bytes = bits / 8, .cycle = settings.clock_period("clock", "800MHz", "Bus clock")};
}

std::uint64_t BusConfig::burst_beats(std::uint64_t most) const {
  return std::min(burst_boundary >> std::countr_zero(width_bytes), std::bit_floor(most));
}

Time BusConfig::channel_time(Address first, std::uint32_t bytes, std::uint64_t burst) const {
  const Address last = first + std::max(bytes, 1U) - 1;
  const int width_shift = std::countr_zero(width_bytes);
  const int burst_shift = width_shift + std::countr_zero(burst);
  const std::uint64_t beats = (last >> width_shift) - (first >> width_shift) + 1;
  const std::uint64_t bursts = (last >> burst_shift) - (first >> burst_shift) + 1;
  return static_cast<std::int64_t>(beats + bursts) * cycle;
}

Interconnect::Interconnect(const sc_core::sc_module_name& name, const BusConfig& config,
                           const WaveScope& waves)
    : sc_module(name),
      config_(config),
      read_channel_(waves.probe("read_busy", 1)),
      write_channel_(waves.probe("write_busy", 1)),
      address_probe_(waves.probe("address")),
      bytes_probe_(waves.probe("bytes")),
      id_probe_(waves.probe("id", 16)),
      tenant_probe_(waves.probe("tenant", 16)) {}

void Interconnect::attach(AxiPort& manager) {
  manager.set_id(static_cast<std::uint16_t>(managers_.size()));
  attach(manager.socket);
}

void Interconnect::attach(tlm::tlm_initiator_socket<>& manager) {
  managers_.push_back(std::make_unique<TargetSocket>(
      sc_core::sc_gen_unique_name("axi_from"),
      [this](Payload& payload, sc_core::sc_time& delay) { transport(payload, delay); }));
  manager.bind(*managers_.back());
}

void Interconnect::map(Address base, Address size, tlm::tlm_target_socket<>& target) {
  for (const Window& window : windows_) {
    if (base < window.base + window.size && window.base < base + size) {
      throw std::logic_error(fmt::format("{} at {:#x} overlaps the window at {:#x}", target.name(),
                                         base, window.base));
    }
  }
  auto socket = std::make_unique<InitiatorSocket>(sc_core::sc_gen_unique_name("axi_to"));
  socket->bind(target);
  windows_.push_back({base, size, std::move(socket)});
}

inline Interconnect::Window* Interconnect::decode(Address address, std::uint32_t bytes) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  Window*& recent = recent_[address * golden_ratio >> 56];
  if (recent == nullptr || !recent->holds(address, bytes)) [[unlikely]] {
    const auto found = std::ranges::find_if(
        windows_, [&](const Window& window) { return window.holds(address, bytes); });
    recent = found != windows_.end() ? &*found : nullptr;
  }
  return recent;
}

inline Time Interconnect::occupy(const Payload& payload) {
  const auto* axi = payload.get_extension<AxiExtension>();
  const std::uint64_t burst_beats =
      axi != nullptr ? config_.burst_beats(axi->burst_beats) : config_.burst_beats();
  const Time duration =
      config_.channel_time(payload.get_address(), payload.get_data_length(), burst_beats);

  SharedPath& channel = payload.is_read() ? read_channel_ : write_channel_;
  const bool urgent =
      payload.get_data_length() <= short_transfer_bytes || (axi != nullptr && axi->qos > 0);
  return urgent ? channel.overtake(duration, static_cast<std::int64_t>(burst_beats) * config_.cycle)
                : channel.book(duration);
}

void Interconnect::transport(Payload& payload, sc_core::sc_time& delay) {
  if (address_probe_) show(payload);
  const Address address = payload.get_address();
  Window* window = decode(address, payload.get_data_length());
  if (window == nullptr) {
    payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    delay += to_sc(config_.pipeline_time());
    return;
  }
  delay += to_sc(occupy(payload) + config_.pipeline_time());
  payload.set_address(address - window->base);
  (*window->socket)->b_transport(payload, delay);
}

void Interconnect::show(const Payload& payload) const {
  const auto* axi = payload.get_extension<AxiExtension>();
  address_probe_.set(payload.get_address());
  bytes_probe_.set(payload.get_data_length());
  id_probe_.set(axi != nullptr ? axi->id : 0);
  tenant_probe_.set(axi != nullptr ? axi->tenant : 0);
}

}  // namespace ssdvp::hw
