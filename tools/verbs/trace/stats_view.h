// A trace's statistics for people and for scripts.
#pragma once

#include <string>

#include "ssdvp/models/workload/stats/trace_stats.h"

namespace ssdvp::cli {

std::string stats_text(const workload::TraceStats& stats);
std::string stats_json(const workload::TraceStats& stats);

}  // namespace ssdvp::cli
