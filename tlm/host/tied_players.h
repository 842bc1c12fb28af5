// Starts, stops and paces workloads by one another, as their Ties say.
#pragma once

#include <map>

#include "ssdvp/models/host/ties.h"
#include "ssdvp/tlm/host/workload_player.h"

namespace ssdvp::hw {

class TiedPlayers {
 public:
  // During elaboration, in the order of the tenants. One that is never added is not waited for.
  // The player's statistics begin `ramp` after its start.
  void add(TenantId tenant, WorkloadPlayer& player, IoDriver& driver, Ties ties, Time ramp);

  void ended(TenantId tenant);

 private:
  struct Member {
    WorkloadPlayer& player;
    IoDriver& driver;
    Ties ties;  // `after` has those that are still to end
    Time ramp;
    Time start{};
    std::uint64_t issued = 0;
    bool waits_for_turn = false;
    bool ended = false;
  };

  bool take_turn(Member& member, Time when);
  void wake_waiters(Time when);

  std::map<TenantId, Member> members_;
  std::vector<Member*> in_step_;
};

}  // namespace ssdvp::hw
