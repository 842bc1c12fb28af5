#include "ssdvp/models/flash/flash_stats.h"

#include <algorithm>
#include <numeric>
#include <ranges>

namespace ssdvp::flash {
namespace {

template <class Number>
requires std::is_arithmetic_v<Number>
void subtract(Number& number, Number earlier) { number -= earlier; }

template <std::ranges::range Table>
void subtract(Table& table, const Table& earlier) {
  for (std::size_t i = 0; i < earlier.size(); ++i) subtract(table.at(i), earlier.at(i));
}

}  // namespace

std::uint64_t FlashStats::count(Command command, Origin origin) const {
  std::uint64_t total = 0;
  for (const ChannelStats& channel : channels) total += channel.operations[command][origin];
  return total;
}

std::uint64_t FlashStats::count(Command command) const {
  std::uint64_t total = 0;
  for (const ChannelStats& channel : channels) {
    total = std::accumulate(channel.operations[command].begin(), channel.operations[command].end(),
                            total);
  }
  return total;
}

std::uint64_t FlashStats::count_for(TenantId tenant, Command command) const {
  std::uint64_t total = 0;
  for (const ChannelStats& channel : channels) {
    if (tenant < channel.by_tenant.size()) total += channel.by_tenant[tenant][command];
  }
  return total;
}

FlashStats FlashStats::until(Time now) const {
  FlashStats past = *this;
  for (ChannelStats& channel : past.channels) {
    channel.busy -= channel.spans.stop(now);
    for (DieStats& die : channel.dies) die.stop_work(now);
  }
  return past;
}

FlashStats& FlashStats::operator-=(const FlashStats& earlier) {
  for (std::size_t index = 0; index < earlier.channels.size(); ++index) {
    ChannelStats& channel = channels[index];
    const ChannelStats& before = earlier.channels[index];
    channel.busy -= before.busy;
    channel.read_retries -= before.read_retries;
    subtract(channel.operations, before.operations);
    subtract(channel.multi_plane_operations, before.multi_plane_operations);
    subtract(channel.suspensions, before.suspensions);
    subtract(channel.by_tenant, before.by_tenant);
    for (std::size_t way = 0; way < before.dies.size(); ++way) {
      channel.dies[way].working -= before.dies[way].working;
      subtract(channel.dies[way].plane_seconds, before.dies[way].plane_seconds);
    }
  }
  return *this;
}

Energy FlashStats::energy(const Power& power_mw, Time elapsed) const {
  constexpr double watts_per_milliwatt = 1e-3;
  const auto joules = [](double milliwatts, double seconds) {
    return milliwatts * watts_per_milliwatt * seconds;
  };
  Energy energy;
  for (const ChannelStats& channel : channels) {
    energy.transfer_j += joules(power_mw.transfer, to_seconds(channel.busy));
    for (const DieStats& die : channel.dies) {
      energy.read_j += joules(power_mw.read, die.plane_seconds[Command::read]);
      energy.program_j += joules(power_mw.program, die.plane_seconds[Command::program]);
      energy.erase_j += joules(power_mw.erase, die.plane_seconds[Command::erase]);
      energy.idle_j += joules(power_mw.idle, to_seconds(std::max(elapsed - die.working, Time{})));
    }
  }
  return energy;
}

}  // namespace ssdvp::flash
