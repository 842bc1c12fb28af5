#include "ssdvp/platforms/results/tenants.h"

namespace ssdvp {
namespace {

using workload::Operation;

json::object latency_json(const Histogram& latency) {
  json::object summary;
  const bool any = latency.count() > 0;
  summary["mean"] = any ? json::value(to_microseconds(latency.mean())) : nullptr;
  for (const auto& [name, fraction] : {std::pair{"p50", 0.5},
                                       {"p90", 0.9},
                                       {"p95", 0.95},
                                       {"p99", 0.99},
                                       {"p999", 0.999},
                                       {"p9999", 0.9999},
                                       {"max", 1.0}}) {
    summary[name] = any ? json::value(to_microseconds(latency.percentile(fraction))) : nullptr;
  }
  return summary;
}

json::object histogram_json(const Histogram& latency) {
  json::array edges;
  json::array counts;
  for (const Histogram::Bin& bin : latency.coarse_bins()) {
    edges.emplace_back(to_microseconds(bin.below));
    counts.emplace_back(bin.count);
  }
  return {{"below_us", edges}, {"requests", counts}};
}

json::object breakdown_json(const RequestStats& stats) {
  json::object stages;
  for (std::size_t i = 0; i < stage_names.size(); ++i) {
    stages[stage_names[i]] = ratio_or_null(stats.spent_ps[i] / 1e6, stats.completed);
  }
  return stages;
}

json::object cache_json(const cache::TenantStats& stats, std::uint64_t dirty_pages) {
  json::object counts;
  for (const auto& [name, count] : cache::stat_counts) counts[name] = stats.*count;
  counts["hit_ratio"] = ratio_or_null(stats.page_hits, stats.page_accesses);
  counts["dirty_at_end"] = dirty_pages;
  return counts;
}

void describe(json::object& out, const RequestStats& stats) {
  Histogram all;
  for (const Histogram& each : stats.latency) all.merge(each);
  const double seconds = to_seconds(stats.span());
  const std::uint64_t read_bytes = stats.bytes_of(Operation::read);
  const std::uint64_t write_bytes = stats.bytes_of(Operation::write);

  out["issued"] = stats.issued;
  out["completed"] = stats.completed;
  out["reads"] = stats.latency_of(Operation::read).count();
  out["writes"] = stats.latency_of(Operation::write).count();
  out["trims"] = stats.latency_of(Operation::trim).count();
  out["flushes"] = stats.latency_of(Operation::flush).count();
  out["read_bytes"] = read_bytes;
  out["write_bytes"] = write_bytes;
  out["active_s"] = seconds;
  out["iops"] = ratio_or_null(stats.completed, seconds);
  out["bytes_per_s"] = ratio_or_null(read_bytes + write_bytes, seconds);
  out["latency_us"] = latency_json(all);
  out["read_latency_us"] = latency_json(stats.latency_of(Operation::read));
  out["write_latency_us"] = latency_json(stats.latency_of(Operation::write));
  out["latency_breakdown_us"] = breakdown_json(stats);
  out["latency_histogram"] = histogram_json(all);
}

json::object series_json(const std::vector<Timeline::Bin>& bins) {
  json::object series;
  const auto add = [&](std::string_view name, auto value) {
    json::array values;
    for (const Timeline::Bin& bin : bins) values.emplace_back(value(bin));
    series[name] = std::move(values);
  };
  using Bin = const Timeline::Bin&;
  add("completed", [](Bin bin) { return bin.completed; });
  add("bytes", [](Bin bin) { return bin.bytes; });
  add("arrived", [](Bin bin) { return bin.arrived; });
  add("mean_latency_us", [](Bin bin) { return ratio_or_null(bin.latency_sum_us, bin.arrived); });
  add("p99_latency_us",
      [](Bin bin) { return bin.arrived > 0 ? json::value(to_microseconds(bin.p99())) : nullptr; });
  return series;
}

}  // namespace

json::array tenants_json(const Drive& drive) {
  const DriveCounters counters = drive.measured();
  json::array all;
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    json::object tenant;
    tenant["name"] = drive.scenario.tenants[id].name;
    tenant["capacity_bytes"] = drive.scenario.tenants[id].capacity_bytes;
    describe(tenant, drive.host.driver(id).stats());
    tenant["cache"] = cache_json(counters.cache[id], counters.dirty_pages[id]);
    const flash::FlashStats& flash = counters.back_end.flash;
    tenant["flash"] = {{"page_reads", flash.count_for(id, flash::Command::read)},
                       {"page_programs", flash.count_for(id, flash::Command::program)},
                       {"block_erases", flash.count_for(id, flash::Command::erase)}};
    all.emplace_back(std::move(tenant));
  }
  return all;
}

RequestStats total_stats(const Drive& drive) {
  RequestStats total;
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    total.merge(drive.host.driver(id).stats());
  }
  return total;
}

json::object total_json(const Drive& drive) {
  const DriveCounters counters = drive.measured();
  cache::TenantStats cache;
  std::uint64_t dirty_pages = 0;
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    for (const auto& [name, count] : cache::stat_counts) cache.*count += counters.cache[id].*count;
    dirty_pages += counters.dirty_pages[id];
  }
  json::object total;
  describe(total, total_stats(drive));
  total["cache"] = cache_json(cache, dirty_pages);
  return total;
}

json::object timeline_json(const Drive& drive) {
  const Timeline& timeline = drive.host.timeline();
  json::array tenants;
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    tenants.emplace_back(series_json(timeline.bins(id)));
  }
  return {{"step_s", to_seconds(timeline.step())}, {"tenants", std::move(tenants)}};
}

}  // namespace ssdvp
