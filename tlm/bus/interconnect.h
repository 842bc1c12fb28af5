// The AXI interconnect: address decoding, and a read and a write data channel that all share.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "ssdvp/models/base/settings.h"
#include "ssdvp/tlm/common/axi_port.h"
#include "ssdvp/tlm/common/shared_path.h"

namespace ssdvp::hw {

struct BusConfig {
  std::uint32_t width_bytes;
  Time cycle;

  static BusConfig read(Settings settings);

  // The beats of the longest burst, for a manager that issues up to `most`.
  [[nodiscard]] std::uint64_t burst_beats(std::uint64_t most = 256) const;
  // How long a transfer in such bursts holds its channel.
  [[nodiscard]] Time channel_time(Address first, std::uint32_t bytes, std::uint64_t burst) const;
  // Address in, decode, response out.
  [[nodiscard]] Time pipeline_time() const { return 3 * cycle; }
};

// One call covers all the bursts of a transfer. Each burst takes a cycle of arbitration and a cycle
// a beat, and none crosses 4 KiB. Bulk transfers take turns in the order that they came; one of
// up to 64 bytes, or one with QoS, waits for the burst in progress only.
class Interconnect : public sc_core::sc_module {
 public:
  Interconnect(const sc_core::sc_module_name& name, const BusConfig& config,
               const WaveScope& waves = {});

  // During elaboration. A target sees addresses relative to its base.
  void attach(AxiPort& manager);
  void attach(tlm::tlm_initiator_socket<>& manager);
  void map(Address base, Address size, tlm::tlm_target_socket<>& target);

  [[nodiscard]] const BusConfig& config() const { return config_; }
  [[nodiscard]] Time read_busy() const { return read_channel_.busy(); }
  [[nodiscard]] Time write_busy() const { return write_channel_.busy(); }
  // Of each channel, up to the present.
  [[nodiscard]] std::vector<Time> busy_so_far() const {
    return {read_channel_.busy_so_far(), write_channel_.busy_so_far()};
  }

 private:
  struct Window {
    Address base;
    Address size;
    std::unique_ptr<InitiatorSocket> socket;

    [[nodiscard]] bool holds(Address address, std::uint32_t bytes) const {
      return address - base < size && bytes <= size - (address - base);
    }
  };

  void transport(Payload& payload, sc_core::sc_time& delay);
  Window* decode(Address address, std::uint32_t bytes);
  Time occupy(const Payload& payload);
  void show(const Payload& payload) const;

  BusConfig config_;
  std::vector<std::unique_ptr<TargetSocket>> managers_;
  std::vector<Window> windows_;
  std::array<Window*, 256> recent_{};  // by a hash of the address; nearly all traffic repeats a few
  SharedPath read_channel_;
  SharedPath write_channel_;
  Probe address_probe_;
  Probe bytes_probe_;
  Probe id_probe_;
  Probe tenant_probe_;
};

}  // namespace ssdvp::hw
