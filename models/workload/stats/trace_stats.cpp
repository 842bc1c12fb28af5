#include "ssdvp/models/workload/stats/trace_stats.h"

#include <algorithm>
#include <bit>

#include "ssdvp/models/workload/stats/footprint.h"
#include "ssdvp/models/workload/stats/reuse_distances.h"

namespace ssdvp::workload {
namespace {

std::vector<TraceStats::CurvePoint> curve(const TraceStats& stats, const ReuseDistances& reuse) {
  // A sample says little of a cache that would hold only a few of its pages.
  constexpr std::uint64_t fewest_sampled_pages = 16;
  const std::uint64_t first_uses = stats.footprint_bytes / stats.page_bytes;
  std::vector<TraceStats::CurvePoint> points;
  std::uint64_t pages = std::max(MiB / stats.page_bytes, fewest_sampled_pages * reuse.sampling());
  for (bool holds_all = first_uses == 0; !holds_all; pages *= 2) {
    holds_all = pages >= first_uses;
    const std::uint64_t misses = first_uses + (holds_all ? 0 : reuse.capacity_misses(pages));
    points.push_back(
        {pages * stats.page_bytes,
         std::min(1.0, static_cast<double>(misses) / static_cast<double>(stats.page_accesses))});
  }
  return points;
}

}  // namespace

TraceStats::Traffic TraceStats::transfers() const {
  const Traffic& reads = (*this)[Operation::read];
  const Traffic& writes = (*this)[Operation::write];
  return {reads.requests + writes.requests, reads.bytes + writes.bytes};
}

std::uint64_t TraceStats::requests() const {
  return transfers().requests + (*this)[Operation::trim].requests +
         (*this)[Operation::flush].requests;
}

TraceStats measure_trace(const TraceInput& input, std::uint64_t page_bytes, bool exact) {
  constexpr int device_shift = 48;  // keeps devices apart up to 128 PiB each
  const int page_shift = std::countr_zero(page_bytes);
  TraceStats stats;
  TraceReader reader(input);
  Footprint footprint;
  ReuseDistances reuse(exact);
  // Pages are looked up many requests at a time, so that the waits for memory overlap.
  constexpr std::size_t batch_requests = 4096;
  std::vector<PageRun> batch;
  const auto look_up_batch = [&] {
    for (const auto [first, count] : batch) footprint.touch(first, count);
    reuse.use(batch);
    batch.clear();
  };
  for (Record record; reader.next(record);) {
    stats.span_ns = record.time_ns;
    TraceStats::Traffic& traffic = stats.by_operation[static_cast<std::size_t>(record.op)];
    ++traffic.requests;
    traffic.bytes += record.bytes;
    if (record.op != Operation::read && record.op != Operation::write) continue;

    stats.smallest = std::min<std::uint64_t>(stats.smallest, record.bytes);
    stats.largest = std::max<std::uint64_t>(stats.largest, record.bytes);
    ++stats.by_size[std::bit_width(record.bytes - 1)];
    const std::uint64_t first = record.offset >> page_shift;
    const std::uint64_t count = ((record.offset + record.bytes - 1) >> page_shift) - first + 1;
    stats.page_accesses += count;
    batch.push_back({first + (std::uint64_t{record.device} << device_shift), count});
    if (batch.size() == batch_requests) look_up_batch();
  }
  look_up_batch();

  stats.format = reader.format();
  stats.devices = sorted_by_name(reader.devices());
  std::erase_if(stats.devices, [](const Device& device) { return !device.chosen; });
  stats.warnings = reader.warnings();
  if (const std::int64_t tick_ns = reader.tick_ns(); tick_ns != 0) {
    stats.span_ns += tick_ns;
    stats.warnings.push_back(reader.tick_note());
  }
  stats.page_bytes = page_bytes;
  stats.footprint_bytes = footprint.pages() * page_bytes;
  stats.miss_ratio_curve = curve(stats, reuse);
  stats.sampling = reuse.sampling();
  return stats;
}

}  // namespace ssdvp::workload
