#include "ssdvp/tlm/host/queue_pair.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"

namespace ssdvp::hw {

QueuePair::QueuePair(std::uint16_t queue, std::uint32_t depth, InitiatorSocket& link)
    : queue_(queue), depth_(depth), link_(link), submissions_(depth + 1), doorbell_times_(depth) {
  for (std::uint32_t id = depth; id > 0; --id) {
    free_ids_.push_back(static_cast<std::uint16_t>(id - 1));
  }
}

void QueuePair::submit(nvme::Command command, Time when) {
  command.id = next_id();
  command.data = HostAddress{queue_, HostAddress::Region::data, command.id}.encode();
  free_ids_.pop_back();
  submissions_[submission_tail_] = command;
  if (++submission_tail_ > depth_) submission_tail_ = 0;
  doorbell_times_[command.id] = ring(nvme::submission_doorbell(queue_), submission_tail_, when);
}

Time QueuePair::ring(std::uint64_t doorbell, std::uint32_t value, Time when) {
  prepare(doorbell_, tlm::TLM_WRITE_COMMAND, doorbell, &value, sizeof value);
  sc_core::sc_time delay = to_sc(when - now());
  link_->b_transport(doorbell_, delay);
  if (doorbell_.is_response_error()) {
    throw CheckError(fmt::format("the drive refused the doorbell at {:#x}", doorbell));
  }
  return now() + from_sc(delay) - when;
}

void QueuePair::serve(const HostAddress& address, Payload& payload, Time when) {
  bool served = false;
  if (address.region == HostAddress::Region::data) {
    served = address.command < depth_ && serve_data(address.command, address.offset, payload);
  } else if (address.region == HostAddress::Region::completions) {
    served = take_completion(address.offset, payload, when);
  } else if (const std::size_t index = address.offset / sizeof(nvme::Command); index <= depth_) {
    served = payload.is_read() && payload.get_data_length() == sizeof(nvme::Command);
    if (served) std::memcpy(payload.get_data_ptr(), &submissions_[index], sizeof(nvme::Command));
  }
  payload.set_response_status(served ? tlm::TLM_OK_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

bool QueuePair::take_completion(std::uint32_t offset, const Payload& payload, Time when) {
  nvme::Completion entry;
  if (!payload.is_write() || payload.get_data_length() != sizeof entry) return false;
  std::memcpy(&entry, payload.get_data_ptr(), sizeof entry);
  if (offset != completion_head_ * sizeof entry || entry.phase() != phase_) return false;

  if (++completion_head_ > depth_) {
    completion_head_ = 0;
    phase_ = !phase_;
  }
  ring(nvme::completion_doorbell(queue_), completion_head_, when);
  free_ids_.push_back(entry.id);
  completed(entry, payload.get_extension<TimingExtension>(), when);
  return true;
}

}  // namespace ssdvp::hw
