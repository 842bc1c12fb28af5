// Issues a workload's requests at their times.
#pragma once

#include <memory>

#include "ssdvp/tlm/common/timed_queue.h"
#include "ssdvp/tlm/host/io_driver.h"

namespace ssdvp::hw {

// It holds one request at a time, so a trace that outruns the drive costs no memory.
class WorkloadPlayer : private IoDriver::Client {
 public:
  // No request arrives at or after `stop`. `ended` is called when the last has completed.
  WorkloadPlayer(std::unique_ptr<workload::Workload> workload, IoDriver& driver, Time stop,
                 std::function<void()> ended);

  [[nodiscard]] const workload::Workload& workload() const { return *workload_; }
  // Whether the drive's pace has no say in when its requests arrive.
  [[nodiscard]] bool open_loop() const { return open_loop_; }
  [[nodiscard]] bool ended() const { return started_ && !next_ && in_flight_ == 0; }
  [[nodiscard]] bool issuing() const { return next_.has_value(); }

  // During elaboration: the workload does not begin until start(), and counts its time from there.
  void hold() { alarm_.cancel(); }
  void start(Time when);
  void stop(Time when);
  // A request also waits until `turn` lets it go. After a refusal, wake() has it asked again.
  void take_turns(std::function<bool(Time)> turn) { turn_ = std::move(turn); }
  void wake(Time when) { alarm_.set(when); }

 private:
  void finished(Time when) override;
  void fetch(Time when);
  void advance(Time when);
  [[nodiscard]] std::optional<Time> arrival_of_next(Time when) const;

  std::unique_ptr<workload::Workload> workload_;
  IoDriver& driver_;
  Time stop_;
  std::function<void()> ended_;
  std::function<bool(Time)> turn_;
  Alarm alarm_;
  Time origin_{};
  std::optional<workload::IoRequest> next_;
  std::uint64_t in_flight_ = 0;
  Time last_completion_{};
  bool started_ = false;
  bool open_loop_ = true;
};

}  // namespace ssdvp::hw
