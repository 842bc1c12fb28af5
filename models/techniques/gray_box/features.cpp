#include "ssdvp/models/techniques/gray_box/features.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace ssdvp::interference {
namespace {

// A quantity that is counted in bins of time. Empty bins cost nothing.
class Binned {
 public:
  void add(std::int64_t bin, double amount) {
    if (bin != bin_) squares_ += std::pow(std::exchange(in_bin_, 0), 2);
    bin_ = bin;
    in_bin_ += amount;
    total_ += amount;
  }

  [[nodiscard]] double total() const { return total_; }
  [[nodiscard]] double deviation(double bins) const {
    const double mean = total_ / bins;
    return std::sqrt(std::max(0.0, (squares_ + in_bin_ * in_bin_) / bins - mean * mean));
  }

 private:
  std::int64_t bin_ = 0;
  double in_bin_ = 0;
  double total_ = 0;
  double squares_ = 0;
};

struct TrafficCount {
  Binned requests;
  Binned bytes;
  double unaligned_offsets = 0;

  [[nodiscard]] Traffic over(Time span) const {
    if (requests.total() == 0) return {};
    const double bins = std::ceil(to_seconds(span) / to_seconds(feature_bin) - 1e-9);
    return {.mean_size = bytes.total() / requests.total(),
            .rate = requests.total() / to_seconds(span),
            .rate_deviation = requests.deviation(std::max(bins, 1.0)) / to_seconds(feature_bin),
            .bandwidth = bytes.total() / to_seconds(span),
            .bandwidth_deviation = bytes.deviation(std::max(bins, 1.0)) / to_seconds(feature_bin),
            .unaligned_offsets = unaligned_offsets / requests.total()};
  }
};

struct FlowCount {
  TrafficCount aligned;
  TrafficCount unaligned;
  double seeks = 0;
  std::optional<std::uint64_t> next_offset;

  void add(const Request& request, std::uint32_t page_bytes) {
    TrafficCount& count = request.bytes % page_bytes == 0 ? aligned : unaligned;
    count.requests.add(request.arrival / feature_bin, 1);
    count.bytes.add(request.arrival / feature_bin, static_cast<double>(request.bytes));
    count.unaligned_offsets += request.offset % page_bytes != 0 ? 1 : 0;
    seeks += request.offset != next_offset ? 1 : 0;
    next_offset = request.offset + request.bytes;
  }

  [[nodiscard]] Flow over(Time span) const {
    const double requests = aligned.requests.total() + unaligned.requests.total();
    return {aligned.over(span), unaligned.over(span), seeks / std::max(requests, 1.0)};
  }
};

double mean_depth(std::span<const Request> requests) {
  std::priority_queue<Time, std::vector<Time>, std::greater<>> completions;
  double sum = 0;
  for (const Request& request : requests) {
    while (!completions.empty() && completions.top() <= request.arrival) completions.pop();
    completions.push(request.arrival + request.latency);
    sum += static_cast<double>(completions.size());
  }
  return requests.empty() ? 0 : sum / static_cast<double>(requests.size());
}

}  // namespace

double weighted_mean(double a, double weight_a, double b, double weight_b) {
  return weight_a + weight_b > 0 ? (a * weight_a + b * weight_b) / (weight_a + weight_b) : 0;
}

Traffic& Traffic::operator+=(const Traffic& other) {
  const auto independent = [](double a, double b) { return std::sqrt(a * a + b * b); };
  mean_size = weighted_mean(mean_size, rate, other.mean_size, other.rate);
  unaligned_offsets = weighted_mean(unaligned_offsets, rate, other.unaligned_offsets, other.rate);
  rate += other.rate;
  bandwidth += other.bandwidth;
  rate_deviation = independent(rate_deviation, other.rate_deviation);
  bandwidth_deviation = independent(bandwidth_deviation, other.bandwidth_deviation);
  return *this;
}

Flow& Flow::operator+=(const Flow& other) {
  randomness = weighted_mean(randomness, aligned.rate + unaligned.rate, other.randomness,
                             other.aligned.rate + other.unaligned.rate);
  aligned += other.aligned;
  unaligned += other.unaligned;
  return *this;
}

Features& Features::operator+=(const Features& other) {
  reads += other.reads;
  writes += other.writes;
  depth += other.depth;
  return *this;
}

Features extract_features(std::span<const Request> requests, Time span, std::uint32_t page_bytes) {
  FlowCount reads;
  FlowCount writes;
  for (const Request& request : requests) (request.write ? writes : reads).add(request, page_bytes);
  return {reads.over(span), writes.over(span), mean_depth(requests)};
}

}  // namespace ssdvp::interference
