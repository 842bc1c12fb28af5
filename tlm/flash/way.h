// A channel controller's record of one die: what waits for it, what it is doing, and what it needs
// the channel for next.
#pragma once

#include <boost/intrusive/list.hpp>
#include <functional>
#include <string>

#include "ssdvp/models/flash/die_queue.h"
#include "ssdvp/models/flash/read_pipeline.h"
#include "ssdvp/tlm/common/probe.h"
#include "ssdvp/tlm/common/timed_queue.h"
#include "ssdvp/tlm/flash/nand_die.h"

namespace ssdvp::hw {

// What a die wants the channel for.
enum class Need : std::uint8_t { command, data_out, data_in, nothing };

struct Way
    : boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
  enum class State : std::uint8_t {
    idle,
    read,
    data_ready,
    data_out,
    data_in,  // in the waveform only: the controller counts it as `program`
    program,
    erase,
    suspending,
    suspended,
  };

  Way(const std::string& name, const flash::FlashConfig& flash_config, flash::DieStats& die_stats,
      const WaveScope& waves, std::function<void()> on_ready);

  [[nodiscard]] Need need() const;
  // Whether a read should run now, although a program or an erase is not finished.
  [[nodiscard]] bool read_may_pass() const {
    return reads_let_in < config.scheduling.max_overtakes && !queue.empty() &&
           queue.next() == flash::Command::read &&
           queue.has_read({.host_only = config.scheduling.only_host_suspends});
  }
  [[nodiscard]] bool worth_suspending() const;
  // When a suspend command that is sent now would take effect: between two pulses, if it has those.
  [[nodiscard]] Time next_pause() const {
    const Time sent = now() + config.timing.command;
    const Time pulse = config.timing.suspend_interval;
    if (pulse == Time{}) return sent;
    return array_from + (std::max(sent - array_from, Time{}) / pulse + 1) * pulse;
  }
  // Whether another read can begin while some are under way.
  [[nodiscard]] bool can_overlap_read() const;
  // Whether the next program's data can go into the cache register while the array programs.
  [[nodiscard]] bool can_load_program() const {
    return config.scheduling.cache_register && state == State::program && loaded.empty() &&
           !queue.empty() && queue.next() == flash::Command::program;
  }
  [[nodiscard]] flash::DieQueue::ReadFilter readable() const {
    const bool leaving = state == State::data_ready;
    return {.busy_planes = reads.busy_planes(now(), leaving ? current : flash::Batch{}),
            .host_only = !set_aside.empty() && config.scheduling.only_host_suspends};
  }

  void enter(State next) {
    state = next;
    state_probe.set(next);
  }
  void release() { enter(set_aside.empty() ? State::idle : State::suspended); }
  void busy_until(Time when) {
    ready_at = when;
    alarm.set(when);
  }

  const flash::FlashConfig& config;
  flash::DieStats& stats;
  State state = State::idle;
  Need asked = Need::nothing;  // the line in which it stands for the channel
  Time array_from{};           // when the program or the erase last began or went on
  Time ready_at{};
  flash::DieQueue queue;
  flash::ReadPipeline reads;
  flash::Batch current;       // the program or the erase, or the reads whose data is leaving
  std::uint32_t sent = 0;     // of the current reads
  std::uint32_t retries = 0;  // that they needed
  flash::Batch loaded;        // the program that waits in the cache register
  Time loaded_at{};
  flash::Batch set_aside;  // the suspended command
  std::uint32_t reads_let_in = 0;
  std::uint32_t suspensions = 0;  // of the current program or erase

  BusyTime on_gc;          // the die's work for garbage collection
  Time wires_gc_before{};  // the same of the channel, when the die got in line for it

  LinkOut<DieCommand> link;
  Alarm alarm;
  Probe state_probe;
  Probe queue_probe;
};

inline Need Way::need() const {
  switch (state) {
    case State::idle:
      if (queue.empty()) return Need::nothing;
      return queue.next() == flash::Command::program ? Need::data_in : Need::command;
    case State::read:
      return can_overlap_read() ? Need::command : Need::nothing;
    case State::data_ready:
      return config.scheduling.arbitration == flash::Arbitration::commands_first &&
                     can_overlap_read()
                 ? Need::command
                 : Need::data_out;
    case State::program:
    case State::erase:
      if (worth_suspending()) return Need::command;
      return can_load_program() ? Need::data_in : Need::nothing;
    case State::suspended:
      return Need::command;
    default:
      return Need::nothing;
  }
}

// Not if the command would end before the suspension did.
inline bool Way::worth_suspending() const {
  const bool erasing = state == State::erase;
  const bool allowed =
      erasing ? config.scheduling.suspend_erases : config.scheduling.suspend_programs;
  const Time latency = erasing ? config.timing.erase_suspend : config.timing.program_suspend;
  const std::uint32_t limit = config.scheduling.max_suspends;
  return allowed && (limit == 0 || suspensions < limit) && read_may_pass() &&
         ready_at - next_pause() > latency;
}

inline bool Way::can_overlap_read() const {
  if (!reads.overlaps() || !queue.has(flash::Command::read)) return false;
  const bool their_turn =
      set_aside.empty() ? queue.next() == flash::Command::read : read_may_pass();
  return their_turn && queue.has_read(readable());
}

}  // namespace ssdvp::hw
