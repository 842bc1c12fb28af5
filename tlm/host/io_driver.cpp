#include "ssdvp/tlm/host/io_driver.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"

namespace ssdvp::hw {

using workload::Operation;

IoDriver::IoDriver(TenantId tenant, const nvme::Namespace& space, const nvme::HostConfig& config,
                   bool check_data, InitiatorSocket& link, Observer observer,
                   const WaveScope& waves)
    : QueuePair(static_cast<std::uint16_t>(tenant + 1), config.queue_depth, link),
      tenant_(tenant),
      name_(space.name),
      capacity_bytes_(space.pages * config.sectors_per_page * sector_bytes),
      max_sectors_(config.max_transfer_sectors),
      sectors_per_page_(config.sectors_per_page),
      trim_sectors_(config.trim_sectors()),
      software_latency_(config.software_latency),
      software_gap_(config.software_gap),
      check_data_(check_data),
      observer_(std::move(observer)),
      commands_(config.queue_depth),
      own_checker_(tenant),
      in_flight_probe_(waves.probe("in_flight")),
      operation_probe_(waves.state("operation", {"read", "write", "trim", "flush"})),
      offset_probe_(waves.probe("offset", 64)),
      latency_probe_(waves.probe("latency_us")) {}

void IoDriver::issue(const workload::IoRequest& io, Time arrival, Time when, Client& client) {
  Request& request = requests_.acquire();
  request.record.tenant = tenant_;
  request.record.operation = io.operation;
  request.record.offset = io.offset;
  request.record.bytes = io.bytes;
  request.record.arrival = arrival;
  request.force_unit_access = io.force_unit_access;
  request.next_sector = io.offset / sector_bytes;
  request.end_sector = (io.offset + io.bytes + sector_bytes - 1) / sector_bytes;
  request.commands = 0;
  request.all_submitted = false;
  request.client = &client;
  ++stats_.issued;
  in_flight_probe_.set_at(when, stats_.issued - stats_.completed);
  operation_probe_.set_at(when, io.operation);
  offset_probe_.set_at(when, io.offset);

  while (!request.all_submitted && has_room()) submit_next(request, when);
  if (!request.all_submitted) backlog_.push_back(&request);
}

void IoDriver::submit_next(Request& request, Time when) {
  const std::uint64_t first = request.next_sector;
  // A split falls on a page boundary, so that no page is touched twice. A trim transfers nothing,
  // so only the 32 bits of its length limit it.
  const bool trim = request.record.operation == Operation::trim;
  const std::uint32_t grain = trim ? trim_sectors_ : sectors_per_page_;
  const std::uint32_t most = trim ? ~0U / grain * grain : max_sectors_;
  request.next_sector =
      request.end_sector - first <= most ? request.end_sector : first - first % grain + most;
  request.all_submitted = request.next_sector == request.end_sector;
  ++request.commands;

  Command& command = commands_[next_id()];
  command.request = &request;
  const Time taken_up = software_gap_ > Time{} ? std::max(when, software_free_) : when;
  software_free_ = taken_up + software_gap_;
  command.submitted = taken_up + software_latency_;
  command.range = {0, static_cast<std::uint32_t>(request.next_sector - first), first};
  if (check_data_) begin_check(command);

  nvme::Command entry{.opcode = nvme::Opcode::flush, .namespace_id = tenant_ + 1U};
  const Operation operation = request.record.operation;
  if (operation == Operation::trim) {
    entry.opcode = nvme::Opcode::dataset;
    entry.dword11 = nvme::Command::deallocate;
  } else if (operation != Operation::flush) {
    entry.opcode = operation == Operation::read ? nvme::Opcode::read : nvme::Opcode::write;
    entry.set_extent(first, command.range.sectors);
    if (request.force_unit_access) entry.dword12 |= nvme::Command::force_unit_access;
  }
  submit(entry, command.submitted);
}

void IoDriver::begin_check(Command& command) {
  const nvme::Range& range = command.range;
  const Operation operation = command.request->record.operation;
  if (operation == Operation::read) {
    checker_->begin_read(range.first_sector, range.sectors, command.extent);
  } else if (operation == Operation::write) {
    checker_->begin_write(range.first_sector, range.sectors, command.extent);
  } else {
    // The drive frees whole pages and mapping units only. A flush has none.
    const std::uint64_t first = (range.first_sector + trim_sectors_ - 1) / trim_sectors_;
    const std::uint64_t end = std::max(first, (range.first_sector + range.sectors) / trim_sectors_);
    checker_->begin_trim(first * trim_sectors_,
                         static_cast<std::uint32_t>(end - first) * trim_sectors_, command.extent);
  }
}

bool IoDriver::serve_data(std::uint16_t id, std::uint32_t offset, Payload& payload) {
  const Command& command = commands_[id];
  if (command.request == nullptr) return false;
  unsigned char* data = payload.get_data_ptr();
  if (command.request->record.operation == Operation::trim) {
    if (payload.get_data_length() != sizeof command.range) return false;
    std::memcpy(data, &command.range, sizeof command.range);
    return true;
  }

  const std::size_t first = offset / sector_bytes;
  const std::size_t count = payload.get_data_length() / sector_bytes;
  if (first + count > command.range.sectors) return false;
  for (std::size_t i = 0; check_data_ && i < count; ++i) {
    if (payload.is_read()) {
      store_tag(data, i, checker_->tag(command.extent, first + i));
    } else {
      checker_->check(command.extent, first + i, load_tag(data, i));
    }
  }
  return true;
}

void IoDriver::completed(const nvme::Completion& entry, const TimingExtension* timing, Time when) {
  Command& command = commands_[entry.id];
  Request& request = *std::exchange(command.request, nullptr);
  if (entry.status() != nvme::Status::success) {
    throw CheckError(fmt::format(
        "tenant '{}': the request for {} bytes at {} failed with NVMe "
        "status {:#x}",
        name_, request.record.bytes, request.record.offset, static_cast<unsigned>(entry.status())));
  }
  if (check_data_ && request.record.operation != Operation::read) checker_->commit(command.extent);

  const bool last = --request.commands == 0 && request.all_submitted;
  if (last) account(request.record, entry.id, timing, when);
  while (!backlog_.empty() && !full()) {
    submit_next(*backlog_.front(), when);
    if (backlog_.front()->all_submitted) backlog_.pop_front();
  }
  if (last) finish(request, when);
}

// By the request's last command. A drive that does not say where its time went has it all.
void IoDriver::account(FinishedRequest& record, std::uint16_t id, const TimingExtension* timing,
                       Time when) const {
  const Time doorbell = doorbell_time(id);
  const Time announced = commands_[id].submitted + doorbell;
  record.completion = when;
  record.spent = timing != nullptr ? timing->spent : LatencyBreakdown{};
  record.spent[Stage::host_queue] = commands_[id].submitted - record.arrival;
  record.spent[Stage::link] += doorbell + (when - now());
  if (timing != nullptr) {
    record.spent[Stage::host_queue] += timing->fetched - announced;
  } else {
    record.spent[Stage::controller] = now() - announced;
  }
}

void IoDriver::finish(Request& request, Time when) {
  const FinishedRequest& record = request.record;
  const Time latency = when - record.arrival;
  ++completed_;
  written_bytes_ += record.operation == Operation::write ? record.bytes : 0;
  last_completion_ = std::max(last_completion_, when);
  if (when < measured_from_) {
    --stats_.issued;
  } else {
    stats_.add(record);
    stats_.first_arrival = std::max(stats_.first_arrival, measured_from_);
    observer_(record);
  }
  in_flight_probe_.set_at(when, stats_.issued - stats_.completed);
  latency_probe_.set_at(when, latency / 1us);
  Client& client = *request.client;
  requests_.release(request);
  client.finished(when);
}

}  // namespace ssdvp::hw
