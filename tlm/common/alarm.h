// Calls back at a chosen time from a method process.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "ssdvp/tlm/common/clock.h"

namespace ssdvp::hw {

class EventQueue;

// One pending call. Make it during elaboration.
//
// All alarms share one process and one kernel event, as the entries of a payload event queue do.
// Alarms that are due together therefore ring in the order in which they were set, which SystemC
// leaves open for separate events, and the kernel's own queue stays short.
//
// Code that an alarm may call takes the time from now(), and reaches other processes only through
// notify_at(), since it may be running ahead of the kernel.
class Alarm {
 public:
  Alarm(const char* name, std::function<void()> ring);
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;

  // The earliest of the times set wins. It never rings inside this call, even for the present.
  void set(Time when);
  void cancel() {
    due_ = Time::max();
    ticket_ = 0;
  }

 private:
  friend class EventQueue;

  Time due_ = Time::max();
  std::uint64_t ticket_ = 0;  // of its entry in the queue; entries with another are void
  EventQueue& queue_;
  std::function<void()> ring_;
  std::string name_;
};

// Notifies an event for `when`, which is now or later.
void notify_at(sc_core::sc_event& event, Time when);

// Lets alarms ring without the kernel's time steps for as long as no other process is due. Results
// stay the same, but sc_start() may return with the drive past its end time, so the caller must not
// act on the simulation between calls.
void let_alarms_run_ahead();

}  // namespace ssdvp::hw
