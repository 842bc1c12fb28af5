#include "ssdvp/tlm/host/workload_player.h"

namespace ssdvp::hw {

WorkloadPlayer::WorkloadPlayer(std::unique_ptr<workload::Workload> workload, IoDriver& driver,
                               Time stop, std::function<void()> ended)
    : workload_(std::move(workload)),
      driver_(driver),
      stop_(stop),
      ended_(std::move(ended)),
      alarm_(sc_core::sc_gen_unique_name("player"), [this] {
        if (!std::exchange(started_, true)) fetch(now());
        advance(now());
      }) {
  alarm_.set(Time::zero());
}

void WorkloadPlayer::start(Time when) {
  origin_ = last_completion_ = when;
  alarm_.set(when);
}

void WorkloadPlayer::stop(Time when) {
  stop_ = std::min(stop_, when);
  alarm_.set(when);
}

void WorkloadPlayer::fetch(Time when) {
  next_ = workload_->next(when - origin_);
  if (!next_ || origin_ == Time{}) return;
  next_->at = origin_ + std::min(next_->at, max_time - origin_);
  if (next_->think) next_->think = std::min(*next_->think, max_time - when);
}

void WorkloadPlayer::finished(Time when) {
  --in_flight_;
  last_completion_ = when;
  advance(when);
}

// Nothing while it waits for a completion.
std::optional<Time> WorkloadPlayer::arrival_of_next(Time when) const {
  if (next_->think) {
    if (in_flight_ > 0) return std::nullopt;
    return std::max({next_->at, last_completion_ + *next_->think, when});
  }
  if (next_->depth == 0) return next_->at;
  if (in_flight_ >= next_->depth) return std::nullopt;
  return std::max(next_->at, when);
}

void WorkloadPlayer::advance(Time when) {
  while (next_) {
    const std::optional<Time> arrival = arrival_of_next(when);
    if (!arrival) return;
    if (*arrival >= stop_) {
      next_.reset();
      break;
    }
    if (*arrival > when) return alarm_.set(*arrival);
    if (!driver_.has_room() || (turn_ && !turn_(when))) return;

    open_loop_ = open_loop_ && next_->depth == 0;
    ++in_flight_;
    driver_.issue(*next_, *arrival, when, *this);
    fetch(when);
  }
  alarm_.cancel();
  if (ended()) ended_();
}

}  // namespace ssdvp::hw
