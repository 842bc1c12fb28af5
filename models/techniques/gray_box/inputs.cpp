#include "ssdvp/models/techniques/gray_box/inputs.h"

#include <algorithm>
#include <initializer_list>

#include "ssdvp/models/techniques/gray_box/exposure.h"

namespace ssdvp::interference {
namespace {

class Row {
 public:
  explicit Row(FeatureSet set) : set_(set) { values_.reserve(128); }

  void add(FeatureSet group, std::initializer_list<double> values) {
    if (group > set_) return;
    for (const double value : values) values_.push_back(static_cast<float>(value));
  }
  std::vector<float> take() { return std::move(values_); }

 private:
  FeatureSet set_;
  std::vector<float> values_;
};

void add_features(Row& row, const Features& features, double mean_depth) {
  for (const Flow* flow : {&features.reads, &features.writes}) {
    const Traffic all = flow->all();
    row.add(FeatureSet::weighted_mean, {all.mean_size, all.rate, all.bandwidth, flow->randomness});
    row.add(FeatureSet::offsets, {all.unaligned_offsets});
    for (const Traffic* each : {&flow->aligned, &flow->unaligned}) {
      row.add(FeatureSet::sizes,
              {each->mean_size, each->rate, each->bandwidth, each->unaligned_offsets});
      row.add(FeatureSet::bursts, {each->rate_deviation, each->bandwidth_deviation});
    }
  }
  row.add(FeatureSet::weighted_mean, {mean_depth});
}

// A tree cannot add or divide its inputs, so it is handed the terms that queueing theory suggests.
void add_profile(Row& row, Target target, const Profile& workload, const Neighbours& neighbours) {
  const Exposure before = exposure(workload.course, {}, target.direction);
  const Exposure after = exposure(workload.course, neighbours.course, target.direction);
  const auto alone = [&](Metric metric) {
    return workload.alone[{target.direction, metric}].value_or(1);
  };
  const double victims = after.dirty_victim - before.dirty_victim;
  const double misses = after.flash_read - before.flash_read;
  const double programs = after.programs - before.programs;
  const double reads = after.reads - before.reads;
  const double backlog_us = 1e6 * (after.backlog_s - before.backlog_s);
  // A request that finds its die busy waits for half of an operation.
  const double added_us = (victims + programs / 2) * workload.program_us +
                          (misses + reads / 2) * workload.read_us + backlog_us;
  const double latency = alone(target.metric == Metric::bandwidth ? Metric::mean : target.metric);
  // Near 1 for a closed loop that never pauses, whose bandwidth falls as its latency rises.
  const double pressing =
      workload.features.rate() * alone(Metric::mean) / 1e6 / std::max(1.0, workload.features.depth);

  row.add(FeatureSet::profile,
          {neighbours.count, neighbours.offered, workload.offered, alone(Metric::mean), latency,
           before.dirty_victim, after.dirty_victim, after.dirty_victim + after.programs,
           after.flash_read, victims, misses, programs, reads, backlog_us / latency, added_us,
           added_us / alone(Metric::mean), added_us / latency, pressing,
           pressing * added_us / alone(Metric::mean)});
  // A percentile jumps to a program's length once that many requests wait for one.
  const double tail = target.metric == Metric::p90   ? 0.1
                      : target.metric == Metric::p95 ? 0.05
                                                     : 0.01;
  const double waiting = after.dirty_victim + after.programs;
  row.add(FeatureSet::profile,
          {waiting > tail && victims + programs > tail / 4 ? workload.program_us / latency : 0});
}

}  // namespace

std::vector<float> inputs(FeatureSet set, Target target, const Profile& workload,
                          const Neighbours& neighbours) {
  Row row(set);
  add_features(row, workload.features, workload.features.depth);
  add_features(row, neighbours.features, neighbours.mean_depth);
  row.add(FeatureSet::bursts, {neighbours.features.depth});
  if (set == FeatureSet::profile) add_profile(row, target, workload, neighbours);
  return row.take();
}

}  // namespace ssdvp::interference
