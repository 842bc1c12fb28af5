// The PCIe link between the host and the drive.
#pragma once

#include "ssdvp/models/host/config.h"
#include "ssdvp/tlm/common/shared_path.h"
#include "ssdvp/tlm/common/sockets.h"

namespace ssdvp::hw {

// Each direction carries data in the order that it came. A queue entry or a doorbell fits one
// packet and waits only for the packet in progress. So do a read's requests, which
// go the other way.
class PcieLink : public sc_core::sc_module {
 public:
  PcieLink(const sc_core::sc_module_name& name, const nvme::LinkConfig& config,
           const WaveScope& waves = {});

  TargetSocket from_host;
  InitiatorSocket to_drive;
  TargetSocket from_drive;
  InitiatorSocket to_host;

  [[nodiscard]] Time busy_to_drive() const { return downstream_.busy(); }
  [[nodiscard]] Time busy_to_host() const { return upstream_.busy(); }
  // Of each direction, up to the present.
  [[nodiscard]] std::vector<Time> busy_so_far() const {
    return {upstream_.busy_so_far(), downstream_.busy_so_far()};
  }

 private:
  void cross(Payload& payload, sc_core::sc_time& delay, SharedPath& outward, SharedPath& back);

  nvme::LinkConfig config_;
  Time packet_time_;
  SharedPath downstream_;
  SharedPath upstream_;
};

}  // namespace ssdvp::hw
