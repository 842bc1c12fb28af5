// The computer that the drive is plugged into: its memory, and a driver for each queue pair.
#pragma once

#include "ssdvp/models/host/timeline.h"
#include "ssdvp/tlm/host/admin_driver.h"
#include "ssdvp/tlm/host/tied_players.h"

namespace ssdvp::hw {

struct HostWiring {
  std::vector<nvme::Namespace> namespaces;
  std::vector<AdminCommand> admin_commands;
  bool check_data = false;
  std::optional<Time> timeline_step;
  RequestLog* log = nullptr;
};

class Host : public sc_core::sc_module {
 public:
  Host(const sc_core::sc_module_name& name, const nvme::HostConfig& config, HostWiring wiring,
       const WaveScope& waves = {});

  InitiatorSocket doorbells;
  TargetSocket memory;

  // During elaboration. No request arrives at or after `stop`.
  void play(TenantId tenant, std::unique_ptr<workload::Workload> workload, Time stop);
  // After play(), in the order of the tenants.
  void tie(TenantId tenant, Ties ties, Time ramp) {
    tied_.add(tenant, *players_[tenant], driver(tenant), std::move(ties), ramp);
  }
  // Called once every workload has ended and no admin command is outstanding.
  void on_end(std::function<void()> callback) { on_end_ = std::move(callback); }
  // Called once, as the last workload ends.
  void on_last_completion(std::function<void()> callback) { on_last_ = std::move(callback); }

  [[nodiscard]] IoDriver& driver(TenantId tenant) const { return *drivers_[tenant]; }
  // Null if the tenant plays no workload.
  [[nodiscard]] const WorkloadPlayer* player(TenantId tenant) const {
    return players_[tenant].get();
  }
  [[nodiscard]] const AdminDriver& admin() const { return admin_; }
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }

  // Of all queues.
  [[nodiscard]] std::size_t outstanding() const;
  [[nodiscard]] std::uint64_t completed() const;
  [[nodiscard]] Time last_completion() const;

 private:
  void serve(Payload& payload, const sc_core::sc_time& delay);
  void observe(const FinishedRequest& request);
  void check_end();

  WaveScope waves_;
  RequestLog* log_;
  Timeline timeline_;
  AdminDriver admin_;
  std::vector<std::unique_ptr<IoDriver>> drivers_;
  std::vector<std::unique_ptr<WorkloadPlayer>> players_;
  TiedPlayers tied_;
  std::function<void()> on_end_;
  std::function<void()> on_last_;
  Alarm start_{"start", [this] { check_end(); }};  // in case nothing plays at all
};

}  // namespace ssdvp::hw
