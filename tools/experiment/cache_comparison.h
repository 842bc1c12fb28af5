// Replacement policies against cache sizes, in the cache-only mode.
#pragma once

#include <span>
#include <string>

#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/corpus/command_trace.h"

namespace ssdvp::experiment {

// Stands for RC-RNN's oracle among the names of policies.
inline constexpr const char* oracle_policy = "oracle";

// A row for each size and policy.
struct CacheComparison {
  cli::Table table;
  std::string csv;
};

CacheComparison compare_caches(const corpus::CommandTrace& trace,
                               std::span<const std::string> policies,
                               std::span<const corpus::CacheSize> sizes, const cache::Tiers& tiers);

}  // namespace ssdvp::experiment
