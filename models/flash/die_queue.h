// The operations that wait for one die, and the order in which they get it.
//
// Out of order, reads pass programs and programs pass erases, and operations at one page offset on
// different planes leave as one command. Two orders are always kept, and the FTL relies on them:
// the programs of a plane stay in order, and an erase never passes a read.
#pragma once

#include <cstdint>

#include "ssdvp/models/flash/flash_config.h"
#include "ssdvp/models/flash/flash_op.h"

namespace ssdvp::flash {

class DieQueue {
 public:
  DieQueue(const Scheduling& scheduling, std::uint32_t planes);

  void push(FlashOp& op) {
    op.arrival = arrivals_++;
    waiting_[op.command].push_back(op);
    ++size_;
    host_reads_ += is_host_read(op) ? 1U : 0U;
  }

  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] bool has(Command command) const { return !waiting_[command].empty(); }

  // The kind of command whose turn it is. The queue must not be empty.
  [[nodiscard]] Command next() const;

  // Moves the oldest operation of a kind into `batch`, with those that can share its command.
  void take(Command command, Batch& batch);

  // Which reads a die can begin.
  struct ReadFilter {
    std::uint32_t busy_planes = 0;  // a mask
    bool host_only = false;         // not those of garbage collection
  };
  [[nodiscard]] bool has_read(const ReadFilter& filter) const {
    return find_read(filter) != nullptr;
  }
  // As take(), with the oldest read that passes the filter. There must be one.
  void take_read(const ReadFilter& filter, Batch& batch);

 private:
  static bool is_host_read(const FlashOp& op) {
    return op.command == Command::read && !is_housekeeping(op.origin);
  }

  [[nodiscard]] const FlashOp* find_read(const ReadFilter& filter) const;
  void take_from(const FlashOp& first, std::uint32_t busy_planes, Batch& batch);
  [[nodiscard]] Command oldest() const;
  void add_other_planes(List<FlashOp>& candidates, std::uint32_t busy_planes, Batch& batch) const;

  bool in_order_;
  std::uint32_t max_overtakes_;
  std::uint32_t max_batch_;
  std::uint32_t size_ = 0;
  std::uint32_t host_reads_ = 0;
  std::uint32_t overtakes_ = 0;  // commands that have passed the oldest operation
  std::uint64_t arrivals_ = 0;
  PerCommand<List<FlashOp>> waiting_;
};

}  // namespace ssdvp::flash
