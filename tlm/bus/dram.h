// The controller's DRAM: a latency, and a bandwidth that reads and writes share.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "ssdvp/models/base/settings.h"
#include "ssdvp/tlm/bus/interconnect.h"

namespace ssdvp::hw {

struct DramConfig {
  Time latency;
  Rate bandwidth;

  static DramConfig read(Settings settings);

  [[nodiscard]] Time access_time(Time on_bus, Time on_pins) const {
    return std::max(on_bus, on_pins) + latency;
  }
};

// What an access to DRAM or to a register takes when it meets no other.
Time idle_access_time(const BusConfig& bus, const DramConfig& dram, Address address,
                      std::uint32_t bytes);

// Data streams between the bus and the pins, so a transfer lasts as long as the slower of the two.
// There are no banks or rows. Firmware's memory reads as zero until it is written.
class Dram : public sc_core::sc_module {
 public:
  // Maps itself on the bus.
  Dram(const sc_core::sc_module_name& name, const DramConfig& config, Interconnect& bus,
       const WaveScope& waves = {});

  // Firmware's memory by bus address, in no time: for loading it and for reading results.
  void load(Address address, std::span<const std::byte> data);
  void peek(Address address, std::span<std::byte> data) const;

  [[nodiscard]] Time busy() const { return pins_.busy(); }
  [[nodiscard]] Time busy_so_far() const { return pins_.busy_so_far(); }

 private:
  static constexpr std::size_t chunk_bytes = 64 * KiB;
  using Chunk = std::array<std::byte, chunk_bytes>;

  void transport(Payload& payload, sc_core::sc_time& delay);
  void copy(Payload& payload);

  DramConfig config_;
  TargetSocket socket_;
  SharedPath pins_;
  std::vector<std::unique_ptr<Chunk>> chunks_;
};

}  // namespace ssdvp::hw
