#include "ssdvp/tlm/common/alarm.h"

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "ssdvp/tlm/common/time_heap.h"

namespace ssdvp::hw {

class EventQueue {
 public:
  // There is one for the kernel. The runner's brief runs start one kernel after another.
  static EventQueue& instance() {
    static std::unique_ptr<EventQueue> queue;
    if (!queue || queue->kernel_ != sc_core::sc_get_curr_simcontext()) queue.reset(new EventQueue);
    return *queue;
  }

  void add(Alarm& alarm) {
    alarm.ticket_ = entries_.push(alarm.due_, &alarm);
    if (!ringing()) event_.notify(to_sc(alarm.due_ - kernel_time()));
  }

  void run_ahead() { runs_ahead_ = true; }
  void stop_before(Time when) { horizon_ = std::min(horizon_, when); }

 private:
  // The kernel catches up this often at least, so that its caller can show progress.
  static constexpr int most_steps_ahead = 1 << 16;

  EventQueue() {
    if (sc_core::sc_time(1, sc_core::SC_NS).value() != 1000) {
      throw std::logic_error("ssdvp needs SystemC's default time resolution, one picosecond");
    }
    alarm_time = Time::min();
    sc_core::sc_spawn_options options;
    options.spawn_method();
    options.dont_initialize();
    options.set_sensitivity(&event_);
    sc_core::sc_spawn([this] { ring_due(); }, "event_queue", &options);
  }

  static bool ringing() { return alarm_time >= Time::zero(); }

  // An exception leaves the time where it was thrown, for the report.
  void ring_due() {
    const Time start = alarm_time = kernel_time();
    horizon_ = runs_ahead_ ? start + time_to_other_work() : start;
    for (int steps = 0; !entries_.empty();) {
      const auto [when, ticket, alarm] = entries_.first();
      const bool wanted = ticket == alarm->ticket_;
      if (wanted && when > alarm_time) {
        if (when >= horizon_ || ++steps > most_steps_ahead) break;
        alarm_time = when;
      }
      entries_.pop();
      if (!wanted) continue;
      alarm->cancel();
      alarm->ring_();
    }
    // With nothing left to ring, the kernel must still come up to the last alarm's time.
    const Time next = entries_.empty() ? alarm_time : entries_.first().when;
    if (next > start) event_.notify(to_sc(next - start));
    alarm_time = Time::min();
  }

  static Time time_to_other_work() {
    return sc_core::sc_pending_activity() ? from_sc(sc_core::sc_time_to_pending_activity())
                                          : Time::max() - kernel_time();
  }

  const sc_core::sc_simcontext* kernel_ = sc_core::sc_get_curr_simcontext();
  sc_core::sc_event event_{"alarm_due"};
  TimeHeap<Alarm*> entries_;
  bool runs_ahead_ = false;
  Time horizon_{};  // when another process is next due
};

Alarm::Alarm(const char* name, std::function<void()> ring)
    : queue_(EventQueue::instance()), ring_(std::move(ring)), name_(name) {}

void Alarm::set(Time when) {
  if (when >= due_) return;
  if (when < now()) throw std::logic_error("the alarm '" + name_ + "' was set in the past");
  due_ = when;
  queue_.add(*this);
}

void notify_at(sc_core::sc_event& event, Time when) {
  when == kernel_time() ? event.notify() : event.notify(to_sc(when - kernel_time()));
  if (alarm_time >= Time::zero()) EventQueue::instance().stop_before(when);
}

void let_alarms_run_ahead() { EventQueue::instance().run_ahead(); }

}  // namespace ssdvp::hw
