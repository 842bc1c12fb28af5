// What the channels and dies did, and the energy that it took.
#pragma once

#include <cstdint>
#include <vector>

#include "ssdvp/models/base/busy_time.h"
#include "ssdvp/models/flash/flash_config.h"
#include "ssdvp/models/flash/flash_op.h"

namespace ssdvp::flash {

struct DieStats {
  // With its array at work or its data on the channel; not while it waits for the channel.
  Time working{};
  // Array time in seconds: summed over planes it can exceed the longest Time.
  PerCommand<double> plane_seconds{};
  BusyTime spans{};  // of `working`, which includes what is booked ahead

  void work(Time from, Time to) { working += spans.add(from, to); }
  void stop_work(Time when) { working -= spans.stop(when); }
};

struct ChannelStats {
  Time busy{};  // not counting the time for which a slow bus held it up
  PerCommand<PerOrigin<std::uint64_t>> operations{};
  PerCommand<std::uint64_t> multi_plane_operations{};  // those that shared a command
  PerCommand<std::uint64_t> suspensions{};             // by the kind of command suspended
  std::vector<DieStats> dies;                          // by way
  std::uint64_t read_retries = 0;
  std::vector<PerCommand<std::uint64_t>> by_tenant{};  // as far as the last that was charged
  BusyTime spans{};  // of `busy`, which includes what is booked ahead

  void count(const FlashOp& op) {
    operations[op.command][op.origin] += op.pages;
    if (op.tenant >= by_tenant.size()) by_tenant.resize(op.tenant + 1U);
    by_tenant[op.tenant][op.command] += op.pages;
  }
};

struct Energy {
  double read_j = 0;
  double program_j = 0;
  double erase_j = 0;
  double transfer_j = 0;
  double idle_j = 0;

  [[nodiscard]] double total_j() const {
    return read_j + program_j + erase_j + transfer_j + idle_j;
  }
};

struct FlashStats {
  std::vector<ChannelStats> channels;

  [[nodiscard]] std::uint64_t count(Command command, Origin origin) const;
  [[nodiscard]] std::uint64_t count(Command command) const;
  [[nodiscard]] std::uint64_t count_for(TenantId tenant, Command command) const;
  [[nodiscard]] Energy energy(const Power& power_mw, Time elapsed) const;

  // Without the busy time that is booked beyond `now`. An operation counts from its start.
  [[nodiscard]] FlashStats until(Time now) const;
  FlashStats& operator-=(const FlashStats& earlier);
};

}  // namespace ssdvp::flash
