// The host's end of one NVMe queue pair.
#pragma once

#include <vector>

#include "ssdvp/models/host/nvme.h"
#include "ssdvp/tlm/host/host_memory.h"

namespace ssdvp::hw {

// Keeps the two rings and rings the doorbells. A driver derives from it, and supplies the data of
// its commands. The host polls, so it sees a completion entry as soon as the entry lands.
class QueuePair {
 public:
  QueuePair(std::uint16_t queue, std::uint32_t depth, InitiatorSocket& link);
  QueuePair(const QueuePair&) = delete;
  QueuePair& operator=(const QueuePair&) = delete;
  virtual ~QueuePair() = default;

  // The drive reads or writes this queue's part of the host's memory, at `when`.
  void serve(const HostAddress& address, Payload& payload, Time when);

  [[nodiscard]] std::size_t outstanding() const { return depth_ - free_ids_.size(); }

 protected:
  [[nodiscard]] bool full() const { return free_ids_.empty(); }
  // The identifier that the next command gets; they run from 0 to below the depth.
  [[nodiscard]] std::uint16_t next_id() const { return free_ids_.back(); }
  // Fills in the identifier and the data pointer. `when` may be a little ahead of the present.
  void submit(nvme::Command command, Time when);
  // How long a command's doorbell took to reach the drive.
  [[nodiscard]] Time doorbell_time(std::uint16_t id) const { return doorbell_times_[id]; }

  // False if the command has no such data.
  virtual bool serve_data(std::uint16_t id, std::uint32_t offset, Payload& payload) = 0;
  virtual void completed(const nvme::Completion& entry, const TimingExtension* timing,
                         Time when) = 0;

 private:
  bool take_completion(std::uint32_t offset, const Payload& payload, Time when);
  Time ring(std::uint64_t doorbell, std::uint32_t value, Time when);

  std::uint16_t queue_;
  std::uint32_t depth_;
  InitiatorSocket& link_;
  std::vector<nvme::Command> submissions_;
  std::vector<std::uint16_t> free_ids_;
  std::vector<Time> doorbell_times_;
  std::uint32_t submission_tail_ = 0;
  std::uint32_t completion_head_ = 0;
  bool phase_ = true;
  Payload doorbell_;
};

}  // namespace ssdvp::hw
