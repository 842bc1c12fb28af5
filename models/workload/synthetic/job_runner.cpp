#include "ssdvp/models/workload/synthetic/job_runner.h"

#include <algorithm>
#include <utility>

namespace ssdvp::workload {
namespace {

Time later_by(Time time, Time span) { return span > max_time - time ? max_time : time + span; }

// Only a job that is paced in every direction can do without a depth.
std::uint32_t depth_of(const Job& job) {
  const auto unpaced = [&](Operation op) { return job.uses(op) && job.cap(op) == 0; };
  return job.depth.value_or(std::any_of(directions.begin(), directions.end(), unpaced) ? 1 : 0);
}

}  // namespace

JobRunner::JobRunner(const Job& job, std::uint64_t namespace_bytes, Time start,
                     std::uint64_t layout_seed, Random random)
    : job_(job),
      region_(job, namespace_bytes),
      addresses_(job, region_, layout_seed),
      budget_(job, region_),
      first_random_(random),
      random_(random),
      start_(later_by(start, job.start_delay)),
      deadline_(later_by(start_, job.runtime.value_or(max_time))),
      clock_(start_),
      depth_(depth_of(job)) {
  for (const Operation op : directions) {
    shares_[op] = job.share_of(op);
    caps_[op] = job.cap(op);
  }
}

std::optional<IoRequest> JobRunner::next(Time now) {
  clock_ = std::max(clock_, now);
  if (ended_) return std::nullopt;
  do {
    if (budget_.sweep_over()) {
      if (!budget_.start_sweep()) break;
      addresses_.rewind();
      if (job_.sweeps_alike) random_ = first_random_;
      if (job_.flush_at_end) return flush();
    }
    if (flush_due_ && !budget_.exhausted()) return flush();
    if (std::optional<IoRequest> request = next_transfer()) return request;
  } while (budget_.sweep_over());
  ended_ = true;
  return job_.flush_at_end ? std::optional(flush()) : std::nullopt;
}

// A flush covers only the writes that have completed, so it waits for them.
IoRequest JobRunner::flush() {
  flush_due_ = false;
  flushing_ = true;
  return {.operation = Operation::flush, .at = clock_, .depth = 1, .think = Time{}};
}

std::optional<IoRequest> JobRunner::next_transfer() {
  if (budget_.exhausted()) return std::nullopt;
  IoRequest request = trimmed_.value_or(IoRequest{});
  request.operation = trimmed_ ? Operation::write : choose_direction();
  if (job_.sweeps && !trimmed_ && addresses_.at_end(request.operation)) {
    budget_.reach_end_of_region();
    return std::nullopt;
  }
  request.at = std::max(start_, due(request.operation));
  request.depth = depth_;
  request.think = std::exchange(flushing_, false) ? std::optional(Time{}) : std::nullopt;
  if (job_.think > Time{} && since_think_ == job_.think_blocks) {
    request.think = job_.think;
    since_think_ = 0;
  }
  if (std::max(request.at, later_by(clock_, request.think.value_or(Time{}))) >= deadline_) {
    clock_ = std::max(clock_, deadline_);
    return std::nullopt;
  }
  // An open loop that waits for something has no arrival time to count latency from.
  if (request.think && depth_ == 0) request.depth = 1;
  clock_ = std::max(clock_, request.at);

  if (!trimmed_) addresses_.fill(request, random_);
  request.force_unit_access =
      request.operation == Operation::write && job_.fua_share > 0 && random_.chance(job_.fua_share);
  account(request);
  return request;
}

// As in fio, a direction that is ahead of its cap gives its turn to one that is due sooner.
Operation JobRunner::choose_direction() {
  if (job_.mode == Job::Mode::trim_then_write) return Operation::trim;
  Operation chosen = Operation::read;
  double left = job_.mode == Job::Mode::mixed ? random_.uniform() : 0;
  for (const Operation op : directions) {
    if (shares_[op] == 0 || left < 0) continue;
    chosen = op;
    left -= shares_[op];
  }
  // An open loop is never late, whatever the drive does, and so takes its arrivals in order.
  if (depth_ != 0 && due(chosen) <= clock_) return chosen;
  for (const Operation op : directions) {
    if (shares_[op] > 0 && due_seconds_[op] < due_seconds_[chosen]) chosen = op;
  }
  return chosen;
}

Time JobRunner::due(Operation op) const {
  if (due_seconds_[op] == 0) return start_;
  return later_by(start_, from_seconds(std::min(due_seconds_[op], to_seconds(max_time))));
}

void JobRunner::account(const IoRequest& request) {
  const Operation op = request.operation;
  if (caps_[op] > 0) {
    // fio's Poisson arrivals come at the rate of the smallest size, whatever size they have.
    due_seconds_[op] +=
        job_.poisson ? random_.exponential(static_cast<double>(job_.sizes[op].min) / caps_[op])
                     : static_cast<double>(request.bytes) / caps_[op];
  }
  ++since_think_;
  if (op == Operation::write) {
    ++writes_;
    for (const std::uint64_t period : {job_.writes_per_flush, job_.writes_per_data_flush}) {
      flush_due_ |= period != 0 && writes_ % period == 0;
    }
  }

  // A trim and the write that follows it count as one.
  trimmed_.reset();
  if (job_.mode == Job::Mode::trim_then_write && op == Operation::trim) {
    trimmed_ = request;
    return;
  }
  budget_.spend(request.bytes, clock_ - start_ >= job_.ramp);
}

}  // namespace ssdvp::workload
