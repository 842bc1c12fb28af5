// The host's block driver for one namespace: turns requests into NVMe commands.
#pragma once

#include <deque>
#include <functional>

#include "ssdvp/models/base/pool.h"
#include "ssdvp/models/host/config.h"
#include "ssdvp/models/host/data_checker.h"
#include "ssdvp/models/host/request_log.h"
#include "ssdvp/tlm/common/probe.h"
#include "ssdvp/tlm/host/queue_pair.h"

namespace ssdvp::hw {

// A transfer longer than a command may be is split. What the queue has no room for waits in order.
class IoDriver : public QueuePair {
 public:
  using Observer = std::function<void(const FinishedRequest&)>;

  // Hears when its requests finish.
  class Client {
   public:
    virtual ~Client() = default;
    virtual void finished(Time when) = 0;
  };

  IoDriver(TenantId tenant, const nvme::Namespace& space, const nvme::HostConfig& config,
           bool check_data, InitiatorSocket& link, Observer observer, const WaveScope& waves);

  // Latency counts from `arrival`. `when` is the present, or the time of a completion just heard.
  void issue(const workload::IoRequest& io, Time arrival, Time when, Client& client);

  // Requests that complete before then count in no statistic, and the observer does not hear of
  // them.
  void measure_from(Time when) { measured_from_ = when; }
  [[nodiscard]] Time measured_from() const { return measured_from_; }
  // The namespace starts with data whose tags are DataChecker::initial_tag's.
  void expect_initial_data() { checker_->expect_initial_data(); }
  // The two have one namespace. Its data check is counted under `owner`.
  void share_data_with(IoDriver& owner) {
    checker_ = owner.checker_;
    checker_->expect_several_queues();
  }

  // Whether a request issued now would go straight into the queue.
  [[nodiscard]] bool has_room() const { return backlog_.empty() && !full(); }
  [[nodiscard]] std::uint64_t capacity_bytes() const { return capacity_bytes_; }
  [[nodiscard]] const RequestStats& stats() const { return stats_; }
  // These three cover the whole run.
  [[nodiscard]] std::uint64_t completions() const { return completed_; }
  [[nodiscard]] std::uint64_t written_bytes() const { return written_bytes_; }
  [[nodiscard]] Time last_completion() const { return last_completion_; }
  [[nodiscard]] const DataCheckStats& data_check() const { return own_checker_.stats(); }

 private:
  struct Request {
    FinishedRequest record;
    bool force_unit_access;
    std::uint64_t next_sector;
    std::uint64_t end_sector;
    std::uint32_t commands;  // in flight
    bool all_submitted;
    Client* client;
  };

  struct Command {
    Request* request = nullptr;
    nvme::Range range;
    Time submitted{};
    DataChecker::Extent extent;
  };

  void submit_next(Request& request, Time when);
  void begin_check(Command& command);
  bool serve_data(std::uint16_t id, std::uint32_t offset, Payload& payload) override;
  void completed(const nvme::Completion& entry, const TimingExtension* timing, Time when) override;
  void account(FinishedRequest& record, std::uint16_t id, const TimingExtension* timing,
               Time when) const;
  void finish(Request& request, Time when);

  TenantId tenant_;
  std::string name_;
  std::uint64_t capacity_bytes_;
  std::uint32_t max_sectors_;
  std::uint32_t sectors_per_page_;
  std::uint32_t trim_sectors_;
  Time software_latency_;
  Time software_gap_;
  Time software_free_{};  // when it can take up the next command
  bool check_data_;
  Observer observer_;
  Pool<Request> requests_;
  std::deque<Request*> backlog_;
  std::vector<Command> commands_;  // by identifier
  DataChecker own_checker_;
  DataChecker* checker_ = &own_checker_;
  RequestStats stats_;
  Time measured_from_{};
  std::uint64_t completed_ = 0;
  std::uint64_t written_bytes_ = 0;
  Time last_completion_{};
  Probe in_flight_probe_;
  Probe operation_probe_;
  Probe offset_probe_;
  Probe latency_probe_;
};

}  // namespace ssdvp::hw
