#include "ssdvp/models/flash/die_queue.h"

#include <limits>

namespace ssdvp::flash {
namespace {

// How far down a queue the scheduler looks for operations on other planes.
constexpr int look_ahead = 32;

}  // namespace

DieQueue::DieQueue(const Scheduling& scheduling, std::uint32_t planes)
    : in_order_(scheduling.order == Order::fifo),
      max_overtakes_(scheduling.max_overtakes),
      max_batch_(scheduling.multi_plane && !in_order_ ? planes : 1) {}

Command DieQueue::next() const {
  if (in_order_ || overtakes_ >= max_overtakes_) return oldest();
  if (has(Command::read)) return Command::read;
  return has(Command::program) ? Command::program : Command::erase;
}

void DieQueue::take(Command command, Batch& batch) {
  take_from(waiting_[command].front(), 0, batch);
}

void DieQueue::take_read(const ReadFilter& filter, Batch& batch) {
  take_from(*find_read(filter), filter.busy_planes, batch);
}

const FlashOp* DieQueue::find_read(const ReadFilter& filter) const {
  if (filter.host_only && host_reads_ == 0) return nullptr;
  int seen = 0;
  for (const FlashOp& op : waiting_[Command::read]) {
    if (filter.host_only && !is_host_read(op)) continue;
    if ((filter.busy_planes >> op.address.plane & 1U) == 0) return &op;
    if (++seen == look_ahead) break;
  }
  return nullptr;
}

void DieQueue::take_from(const FlashOp& first, std::uint32_t busy_planes, Batch& batch) {
  List<FlashOp>& waiting = waiting_[first.command];
  overtakes_ = first.command == oldest() ? 0 : overtakes_ + 1;
  batch.clear();
  batch.push_back(const_cast<FlashOp&>(first));
  waiting.erase(waiting.iterator_to(first));
  if (max_batch_ > 1) add_other_planes(waiting, busy_planes, batch);
  size_ -= batch.size();
  for (const FlashOp* op : batch) host_reads_ -= is_host_read(*op) ? 1U : 0U;
}

Command DieQueue::oldest() const {
  Command oldest = Command::read;
  std::uint64_t earliest = std::numeric_limits<std::uint64_t>::max();
  for (const List<FlashOp>& waiting : waiting_) {
    if (!waiting.empty() && waiting.front().arrival < earliest) {
      earliest = waiting.front().arrival;
      oldest = waiting.front().command;
    }
  }
  return oldest;
}

void DieQueue::add_other_planes(List<FlashOp>& candidates, std::uint32_t busy_planes,
                                Batch& batch) const {
  const Command command = batch.command();
  const std::uint32_t page = batch[0].address.page;
  const List<FlashOp>& reads = waiting_[Command::read];
  std::uint32_t closed_planes = batch.plane_mask() | busy_planes;

  auto op = candidates.begin();
  for (int seen = 0; seen < look_ahead && op != candidates.end(); ++seen) {
    if (command == Command::erase && !reads.empty() && reads.front().arrival < op->arrival) return;
    const std::uint32_t plane = 1U << op->address.plane;
    const bool joins =
        (closed_planes & plane) == 0 && op->address.page == page && op->slc == batch[0].slc;
    if (joins || command == Command::program) closed_planes |= plane;
    if (!joins) {
      ++op;
      continue;
    }
    batch.push_back(*op);
    op = candidates.erase(op);
    if (batch.size() == max_batch_) return;
  }
}

}  // namespace ssdvp::flash
