#include "ssdvp/models/host/timeline.h"

#include <algorithm>

#include "ssdvp/models/base/histogram.h"

namespace ssdvp {
namespace {

constexpr Time finest_step = Time{1s} / 4096;  // doubles to whole seconds
constexpr std::int64_t automatic_bins = 256;
constexpr std::int64_t most_bins = 100'000;
constexpr std::int64_t most_bins_in_all = 8 * most_bins;

using Scale = LogScale<17, 3>;  // from about 0.1 us

}  // namespace

void Timeline::Bin::merge(const Bin& other) {
  completed += other.completed;
  bytes += other.bytes;
  arrived += other.arrived;
  latency_sum_us += other.latency_sum_us;
  max_latency = std::max(max_latency, other.max_latency);
  latencies.resize(std::max(latencies.size(), other.latencies.size()));
  for (std::size_t i = 0; i < other.latencies.size(); ++i) latencies[i] += other.latencies[i];
}

Time Timeline::Bin::p99() const {
  std::uint64_t above = 0;
  std::size_t bucket = latencies.size() - 1;
  while ((above += latencies[bucket]) <= arrived / 100) --bucket;
  return std::min(Scale::middle_of(bucket), max_latency);
}

Timeline::Timeline(std::size_t tenants, std::optional<Time> step)
    : step_(step.value_or(finest_step)),
      max_bins_(step ? std::min(most_bins,
                                most_bins_in_all /
                                    std::max<std::int64_t>(1, static_cast<std::int64_t>(tenants)))
                     : automatic_bins),
      tenants_(tenants) {}

void Timeline::extend_to(Time time) {
  for (; time / step_ >= max_bins_; step_ *= 2) {
    for (std::vector<Bin>& bins : tenants_) {
      std::vector<Bin> merged((bins.size() + 1) / 2);
      for (std::size_t i = 0; i < bins.size(); ++i) merged[i / 2].merge(bins[i]);
      bins = std::move(merged);
    }
  }
  const std::int64_t count = time / step_ + 1;
  for (std::vector<Bin>& bins : tenants_) bins.resize(static_cast<std::size_t>(count));
  end_ = count * step_;
}

void Timeline::add(TenantId tenant, Time arrival, Time completion, std::uint64_t bytes) {
  if (completion >= end_) extend_to(completion);
  Bin& last = tenants_[tenant][static_cast<std::size_t>(completion / step_)];
  ++last.completed;
  last.bytes += bytes;

  Bin& first = tenants_[tenant][static_cast<std::size_t>(arrival / step_)];
  const Time latency = completion - arrival;
  ++first.arrived;
  first.latency_sum_us += to_microseconds(latency);
  first.max_latency = std::max(first.max_latency, latency);
  const std::size_t bucket = Scale::bucket_of(latency);
  if (bucket >= first.latencies.size()) first.latencies.resize(bucket + 1);
  ++first.latencies[bucket];
}

}  // namespace ssdvp
