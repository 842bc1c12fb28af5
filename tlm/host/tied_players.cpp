#include "ssdvp/tlm/host/tied_players.h"

namespace ssdvp::hw {

void TiedPlayers::add(TenantId tenant, WorkloadPlayer& player, IoDriver& driver, Ties ties,
                      Time ramp) {
  std::erase_if(ties.after, [this](TenantId other) { return !members_.contains(other); });
  Member& member =
      members_.emplace(tenant, Member{player, driver, std::move(ties), ramp}).first->second;
  if (!member.ties.after.empty()) player.hold();
  if (member.ties.flow == 0) return;
  in_step_.push_back(&member);
  player.take_turns([this, &member](Time when) { return take_turn(member, when); });
}

void TiedPlayers::ended(TenantId tenant) {
  const auto found = members_.find(tenant);
  if (found == members_.end() || std::exchange(found->second.ended, true)) return;
  const Member& done = found->second;
  const Time when = std::max(now(), done.driver.last_completion());
  for (auto& [id, member] : members_) {
    if (member.ended) continue;
    if (std::ranges::count(done.ties.stops, id) != 0) {
      member.ties.after.clear();
      member.player.stop(when);
    }
    if (std::erase(member.ties.after, tenant) == 0) continue;
    member.start = std::max(member.start, when);
    if (!member.ties.after.empty()) continue;
    member.player.start(member.start);
    const Time ramp_end = member.start + std::min(member.ramp, max_time - member.start);
    member.driver.measure_from(std::max(member.driver.measured_from(), ramp_end));
  }
  wake_waiters(when);
}

// As in fio, a member waits while its share of the requests is above its share of the weights.
bool TiedPlayers::take_turn(Member& member, Time when) {
  std::uint64_t issued = 0;
  std::uint64_t weights = 0;
  for (const Member* each : in_step_) {
    if (!each->player.issuing()) continue;
    issued += each->issued;
    weights += each->ties.flow;
  }
  member.waits_for_turn = member.issued * weights > issued * member.ties.flow;
  if (member.waits_for_turn) return false;
  ++member.issued;
  wake_waiters(when);
  return true;
}

void TiedPlayers::wake_waiters(Time when) {
  for (Member* member : in_step_) {
    if (std::exchange(member->waits_for_turn, false)) member->player.wake(when);
  }
}

}  // namespace ssdvp::hw
