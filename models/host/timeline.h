// Each tenant's throughput and latency over the course of a run.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/base/units.h"

namespace ssdvp {

// When a run outgrows the bins, the step doubles and neighbours merge.
class Timeline {
 public:
  struct Bin {
    std::uint64_t completed = 0;  // these two go by the time of completion
    std::uint64_t bytes = 0;
    std::uint64_t arrived = 0;  // the rest by the time of arrival
    double latency_sum_us = 0;
    Time max_latency{};
    std::vector<std::uint32_t> latencies;  // eight buckets to a doubling

    void merge(const Bin& other);
    // Within 7%. Needs an arrival.
    [[nodiscard]] Time p99() const;
  };

  // With no step, it picks one that gives 128 to 256 bins.
  Timeline(std::size_t tenants, std::optional<Time> step);

  void add(TenantId tenant, Time arrival, Time completion, std::uint64_t bytes);

  [[nodiscard]] Time step() const { return step_; }
  [[nodiscard]] std::int64_t max_bins() const { return max_bins_; }
  [[nodiscard]] const std::vector<Bin>& bins(TenantId tenant) const { return tenants_[tenant]; }

 private:
  void extend_to(Time time);

  Time step_;
  std::int64_t max_bins_;
  Time end_{};  // of the last bin
  std::vector<std::vector<Bin>> tenants_;
};

}  // namespace ssdvp
