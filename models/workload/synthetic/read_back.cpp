#include "ssdvp/models/workload/synthetic/read_back.h"

#include <utility>

namespace ssdvp::workload {
namespace {

Job without_deadline(Job job) {
  job.runtime.reset();
  return job;
}

}  // namespace

ReadBack::ReadBack(JobRunner& writer, Job job, std::uint64_t namespace_bytes,
                   std::uint64_t layout_seed, Random random)
    : writer_(writer),
      job_(without_deadline(std::move(job))),
      second_run_(job_, namespace_bytes, Time{}, layout_seed, random),
      pass_bytes_(JobRegion(job_, namespace_bytes).pass_bytes) {}

std::optional<IoRequest> ReadBack::next(Time now) {
  if (!reading_ && unread_bytes_ < pass_bytes_ &&
      (unread_ == 0 || unread_ != job_.verify_backlog)) {
    if (const std::optional<IoRequest> request = writer_.next(now)) {
      if (request->operation == Operation::write) {
        ++unread_;
        unread_bytes_ += request->bytes;
      }
      return request;
    }
  }
  if (unread_ == 0 || std::max(now, writer_.end()) >= writer_.deadline()) return std::nullopt;

  std::optional<IoRequest> write = second_run_.next(Time{});
  while (write && write->operation != Operation::write) write = second_run_.next(Time{});
  if (!write) return std::nullopt;
  // The first read waits for the writes to complete.
  const IoRequest read{.offset = write->offset,
                       .bytes = write->bytes,
                       .at = writer_.end(),
                       .depth = job_.depth.value_or(1),
                       .think = reading_ ? std::nullopt : std::optional(Time{})};
  reading_ = --unread_ != 0;
  unread_bytes_ = 0;
  return read;
}

}  // namespace ssdvp::workload
