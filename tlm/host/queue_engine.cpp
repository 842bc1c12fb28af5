#include "ssdvp/tlm/host/queue_engine.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/tlm/common/clock.h"

namespace ssdvp::hw {

// A ring of n entries holds n - 1.
QueueEngine::QueueEngine(std::size_t io_queues, std::uint32_t depth, Rung rung)
    : doorbells("doorbells", [this](Payload& payload,
                                    sc_core::sc_time& delay) { ring(payload, from_sc(delay)); }),
      dma("dma"),
      queues_(io_queues + 1, Rings{depth + 1}),
      rung_(std::move(rung)) {
  queues_[nvme::admin_queue] = Rings{admin_queue_depth + 1};
  completion_payload_.set_extension(&timing_);
}

void QueueEngine::ring(Payload& payload, Time lag) {
  const std::uint64_t offset = payload.get_address() - nvme::first_doorbell;
  std::uint32_t value = 0;
  if (offset / 8 >= queues_.size() || offset % 4 != 0) {
    return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
  }
  if (!payload.is_write() || payload.get_data_length() != sizeof value) {
    return payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
  }
  const auto queue = static_cast<std::uint16_t>(offset / 8);
  std::memcpy(&value, payload.get_data_ptr(), sizeof value);
  if (value >= queues_[queue].entries) {
    return payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
  }

  payload.set_response_status(tlm::TLM_OK_RESPONSE);
  if (payload.get_address() == nvme::completion_doorbell(queue)) {
    queues_[queue].completion_head = value;
  } else {
    for (Rings& rings = queues_[queue]; rings.submission_tail != value;) {
      rings.announced[rings.submission_tail] = now() + lag;
      if (++rings.submission_tail == rings.entries) rings.submission_tail = 0;
    }
    rung_(queue, lag);
  }
}

Time QueueEngine::send(Payload& payload) {
  sc_core::sc_time delay;
  dma->b_transport(payload, delay);
  if (payload.is_response_error()) {
    throw CheckError(fmt::format("the host refused a transfer at {:#x}", payload.get_address()));
  }
  return from_sc(delay);
}

Time QueueEngine::transfer(tlm::tlm_command direction, std::uint64_t address, void* data,
                           std::uint32_t bytes) {
  prepare(payload_, direction, address, data, bytes);
  return send(payload_);
}

Time QueueEngine::fetch(std::uint16_t queue, nvme::Command& command) {
  Rings& rings = queues_[queue];
  const std::uint64_t address = HostAddress{queue, HostAddress::Region::submissions}.encode() +
                                rings.submission_head * sizeof command;
  if (++rings.submission_head == rings.entries) rings.submission_head = 0;
  return transfer(tlm::TLM_READ_COMMAND, address, &command, sizeof command);
}

void QueueEngine::complete(std::uint16_t queue, std::uint16_t id, nvme::Status status, Time fetched,
                           const LatencyBreakdown& spent) {
  Rings& rings = queues_[queue];
  nvme::Completion entry{.submission_head = static_cast<std::uint16_t>(rings.submission_head),
                         .queue = queue,
                         .id = id,
                         .status_and_phase = static_cast<std::uint16_t>(
                             static_cast<unsigned>(status) << 1 | (rings.phase ? 1 : 0))};
  const std::uint64_t address = HostAddress{queue, HostAddress::Region::completions}.encode() +
                                rings.completion_tail * sizeof entry;
  if (++rings.completion_tail == rings.entries) {
    rings.completion_tail = 0;
    rings.phase = !rings.phase;
  }
  if (rings.completion_tail == rings.completion_head) {
    throw CheckError(fmt::format("completion queue {} overflowed", queue));
  }
  timing_.fetched = fetched;
  timing_.spent = spent;
  prepare(completion_payload_, tlm::TLM_WRITE_COMMAND, address, &entry, sizeof entry);
  send(completion_payload_);
}

}  // namespace ssdvp::hw
