// The controller's end of the NVMe queues: doorbells, fetching entries and posting completions.
#pragma once

#include <functional>
#include <vector>

#include "ssdvp/models/host/nvme.h"
#include "ssdvp/tlm/host/host_memory.h"

namespace ssdvp::hw {

class QueueEngine {
 public:
  // Hears that a submission doorbell rang, and how far the write runs ahead of the present.
  using Rung = std::function<void(std::uint16_t queue, Time lag)>;

  QueueEngine(std::size_t io_queues, std::uint32_t depth, Rung rung);
  QueueEngine(const QueueEngine&) = delete;
  QueueEngine& operator=(const QueueEngine&) = delete;
  ~QueueEngine() { completion_payload_.clear_extension(&timing_); }

  TargetSocket doorbells;
  InitiatorSocket dma;

  // Entries submitted and not yet fetched.
  [[nodiscard]] std::uint32_t pending(std::uint16_t queue) const {
    const Rings& rings = queues_[queue];
    return rings.submission_tail - rings.submission_head +
           (rings.submission_tail < rings.submission_head ? rings.entries : 0);
  }

  // When the doorbell for the next entry to be fetched reaches the drive, which may be ahead.
  [[nodiscard]] Time announced_at(std::uint16_t queue) const {
    return queues_[queue].announced[queues_[queue].submission_head];
  }

  // These give the time that the link takes.
  Time fetch(std::uint16_t queue, nvme::Command& command);
  Time transfer(tlm::tlm_command direction, std::uint64_t address, void* data, std::uint32_t bytes);

  // The host may ring doorbells from inside this call.
  void complete(std::uint16_t queue, std::uint16_t id, nvme::Status status, Time fetched = {},
                const LatencyBreakdown& spent = {});

 private:
  struct Rings {
    std::uint32_t entries;
    std::uint32_t submission_head = 0;
    std::uint32_t submission_tail = 0;
    std::uint32_t completion_head = 0;
    std::uint32_t completion_tail = 0;
    bool phase = true;
    std::vector<Time> announced = std::vector<Time>(entries);
  };

  void ring(Payload& payload, Time lag);
  Time send(Payload& payload);

  std::vector<Rings> queues_;
  Rung rung_;
  Payload payload_;
  Payload completion_payload_;
  TimingExtension timing_;
};

}  // namespace ssdvp::hw
