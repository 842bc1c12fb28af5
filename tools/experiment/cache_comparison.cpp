#include "ssdvp/tools/experiment/cache_comparison.h"

#include <fmt/core.h>

#include <ctime>

#include "ssdvp/models/base/csv.h"
#include "ssdvp/tools/cli/progress.h"

namespace ssdvp::experiment {
namespace {

void add_row(CacheComparison& rows, const std::string& policy, std::uint64_t bytes,
             const CacheOnlyResult& result, double cpu_s) {
  const auto figure = [](std::uint64_t count) {
    return cli::format_figure(static_cast<double>(count));
  };
  rows.table.add_row({policy, format_size(bytes), fmt::format("{:.2f}%", 100 * result.hit_ratio()),
                      figure(result.cache.evictions), figure(result.flash_reads),
                      figure(result.flash_writes), cli::format_figure(result.mean_latency_us)});
  rows.csv += fmt::format(
      "{},{},{},{},{},{},{},{},{},{},{},{},{},{}\n", csv_text(policy), bytes, result.requests,
      result.cache.page_accesses, result.cache.page_hits, result.hit_ratio(), result.cache.bypasses,
      result.cache.evictions, result.flash_reads, result.flash_writes, result.mean_latency_us,
      result.controller_us, result.thrashing ? std::to_string(*result.thrashing) : "", cpu_s);
}

}  // namespace

CacheComparison compare_caches(const corpus::CommandTrace& trace,
                               std::span<const std::string> policies,
                               std::span<const corpus::CacheSize> sizes,
                               const cache::Tiers& tiers) {
  // All are read first, so that a mistake in the last costs no time.
  std::vector<std::pair<std::string, Scenario>> runs;
  for (const corpus::CacheSize& size : sizes) {
    for (const std::string& policy : policies) {
      runs.emplace_back(
          policy, read_scenario(trace.scenario(policy == oracle_policy ? "lru" : policy, size)));
    }
  }
  CacheComparison rows{
      cli::Table(
          {"policy", "cache", "hits", "replacements", "slow reads", "slow writes", "mean us"}),
      "policy,cache_bytes,requests,page_accesses,page_hits,hit_ratio,bypasses,evictions,"
      "flash_reads,flash_writes,mean_latency_us,controller_us,thrashing,cpu_s\n"};
  cli::Progress progress("replaying");
  double done = 0;
  for (const auto& [policy, scenario] : runs) {
    progress.update(done++ / static_cast<double>(runs.size()), policy);
    const CacheOnlyRun run{scenario, trace.commands(), tiers};
    const std::clock_t start = std::clock();
    const CacheOnlyResult result = policy == oracle_policy ? run.replay_oracle() : run.replay();
    add_row(rows, policy, scenario.firmware.target.cache_bytes(), result,
            static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return rows;
}

}  // namespace ssdvp::experiment
