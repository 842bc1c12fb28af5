#include "ssdvp/tlm/host/host.h"

namespace ssdvp::hw {

Host::Host(const sc_core::sc_module_name& name, const nvme::HostConfig& config, HostWiring wiring,
           const WaveScope& waves)
    : sc_module(name),
      doorbells("doorbells"),
      memory("memory",
             [this](Payload& payload, sc_core::sc_time& delay) { serve(payload, delay); }),
      waves_(waves),
      log_(wiring.log),
      timeline_(wiring.namespaces.size(), wiring.timeline_step),
      admin_(std::move(wiring.admin_commands), doorbells, [this] { check_end(); }),
      players_(wiring.namespaces.size()) {
  for (const nvme::Namespace& space : wiring.namespaces) {
    drivers_.push_back(std::make_unique<IoDriver>(
        static_cast<TenantId>(drivers_.size()), space, config, wiring.check_data, doorbells,
        [this](const FinishedRequest& request) { observe(request); }, waves.scope(space.name)));
  }
  start_.set(Time::zero());
}

void Host::play(TenantId tenant, std::unique_ptr<workload::Workload> workload, Time stop) {
  players_[tenant] =
      std::make_unique<WorkloadPlayer>(std::move(workload), driver(tenant), stop, [this, tenant] {
        tied_.ended(tenant);
        check_end();
      });
}

void Host::serve(Payload& payload, const sc_core::sc_time& delay) {
  const HostAddress address = HostAddress::decode(payload.get_address());
  if (address.queue > drivers_.size()) {
    return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
  }
  QueuePair& queue = address.queue == nvme::admin_queue ? static_cast<QueuePair&>(admin_)
                                                        : *drivers_[address.queue - 1U];
  queue.serve(address, payload, now() + from_sc(delay));
}

void Host::observe(const FinishedRequest& request) {
  const bool moves_data = request.operation == workload::Operation::read ||
                          request.operation == workload::Operation::write;
  timeline_.add(request.tenant, request.arrival, request.completion,
                moves_data ? request.bytes : 0);
  if (log_ != nullptr) log_->add(request);
  waves_.notify(Trigger::request_completed, request.completion - request.arrival);
}

void Host::check_end() {
  const auto playing = [](const auto& player) { return player && !player->ended(); };
  if (std::ranges::any_of(players_, playing)) return;
  if (on_last_) std::exchange(on_last_, nullptr)();
  if (!on_end_) return;
  admin_.stop();
  if (admin_.outstanding() == 0) std::exchange(on_end_, nullptr)();
}

std::size_t Host::outstanding() const {
  std::size_t sum = admin_.outstanding();
  for (const auto& driver : drivers_) sum += driver->outstanding();
  return sum;
}

std::uint64_t Host::completed() const {
  std::uint64_t sum = 0;
  for (const auto& driver : drivers_) sum += driver->completions();
  return sum;
}

Time Host::last_completion() const {
  Time last{};
  for (const auto& driver : drivers_) last = std::max(last, driver->last_completion());
  return last;
}

}  // namespace ssdvp::hw
