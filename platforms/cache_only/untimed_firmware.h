// Firmware's advisor in the cache-only mode: its real code and the accelerator's C++ model, with no
// kernel.
#pragma once

#include <optional>

#include "ssdvp/models/cache/untimed_cache.h"
#include "ssdvp/models/nn/job_model.h"
#include "ssdvp/models/techniques/rc_rnn/admission_queue.h"
#include "ssdvp/platforms/cache_only/plain_memory.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/sw/policy.h"
#include "ssdvp/tlm/accel/job_registers.h"

namespace ssdvp {

// A command that needs its verdict is charged the time that an idle controller takes to give it.
// Nothing queues, so classifying and re-evaluating cost commands nothing.
class UntimedFirmware final : public cache::Advisor, private sw::Hal, private nn::Memory {
 public:
  UntimedFirmware(const Scenario& scenario, cache::UntimedCache& untimed);

  void announce(const cache::Command& command) override;
  void arrive(PageRequest& request) override;

  [[nodiscard]] const cache::AdmissionQueue::Stats& stats() const { return queue_.stats(); }

 private:
  void read(sw::Address address, std::span<std::byte> into) override;
  void write(sw::Address address, std::span<const std::byte> from) override;
  std::uint32_t wait_for_interrupt(std::uint32_t lines) override;
  void spend(std::uint32_t cycles) override { now_ += cycles * cpu_cycle_; }

  Reply read(std::uint64_t cycle, std::uint32_t address, std::span<std::byte> data) override;
  Reply write(std::uint64_t cycle, std::uint32_t address, std::span<const std::byte> data) override;

  [[nodiscard]] Time bus_time(sw::Address address, std::size_t bytes) const;
  [[nodiscard]] Reply reply_for(sw::Address address, std::size_t bytes) const;

  const DeviceConfig& device_;
  Time cpu_cycle_;
  cache::PolicyHost& host_;
  cache::AdmissionQueue queue_;
  PlainMemory dram_;
  hw::accel::JobRegisters registers_;
  nn::JobModel accelerator_;
  std::vector<std::byte> local_memory_;
  std::optional<sw::Context> context_;
  sw::Policy* policy_ = nullptr;

  Time now_{};
  Time uncharged_{};  // of the latest verdict
};

}  // namespace ssdvp
