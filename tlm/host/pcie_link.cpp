#include "ssdvp/tlm/host/pcie_link.h"

#include "ssdvp/models/host/nvme.h"

namespace ssdvp::hw {

PcieLink::PcieLink(const sc_core::sc_module_name& name, const nvme::LinkConfig& config,
                   const WaveScope& waves)
    : sc_module(name),
      from_host("from_host",
                [this](Payload& payload, sc_core::sc_time& delay) {
                  cross(payload, delay, downstream_, upstream_);
                  to_drive->b_transport(payload, delay);
                }),
      to_drive("to_drive"),
      from_drive("from_drive",
                 [this](Payload& payload, sc_core::sc_time& delay) {
                   cross(payload, delay, upstream_, downstream_);
                   to_host->b_transport(payload, delay);
                 }),
      to_host("to_host"),
      config_(config),
      packet_time_(config.time_for(config.max_payload)),
      downstream_(waves.probe("to_drive_busy", 1)),
      upstream_(waves.probe("to_host_busy", 1)) {}

void PcieLink::cross(Payload& payload, sc_core::sc_time& delay, SharedPath& outward,
                     SharedPath& back) {
  SharedPath& path = payload.is_read() ? back : outward;
  const std::uint32_t bytes = payload.get_data_length();
  // A read's data comes no faster than its requests, which are packets with no payload.
  const std::uint32_t requests = payload.is_read() ? (bytes - 1) / config_.max_read_request + 1 : 0;
  const Time asking = config_.rate.time_for(config_.packet_overhead) * requests;
  const Time duration = std::max(config_.time_for(bytes), asking);
  const Time on_wire =
      bytes <= sizeof(nvme::Command) ? path.overtake(duration, packet_time_) : path.book(duration);
  delay += to_sc(on_wire + config_.latency);
  if (requests == 0) return;
  // Only the first adds to the latency; the others cross while data comes back.
  const Time waited = outward.overtake(asking, packet_time_) - asking;
  delay += to_sc(waited + asking / requests + config_.latency);
}

}  // namespace ssdvp::hw
