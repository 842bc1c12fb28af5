// RC-RNN's offline labelling: the oracle goes through each trace, and tags its commands.
#pragma once

#include "ssdvp/tools/cli/arguments.h"
#include "ssdvp/tools/corpus/command_trace.h"
#include "ssdvp/tools/corpus/workloads.h"
#include "ssdvp/tools/metrics/tiers.h"
#include "ssdvp/tools/techniques/rc_rnn/tagged_runs.h"

namespace ssdvp::techniques::rc_rnn {

struct Tagging {
  std::vector<corpus::TraceFile> traces;
  Document drive;                          // a scenario without tenants
  std::vector<corpus::CacheSize> sizes{};  // by default 32 MiB, 128 MiB and 20%
  metrics::TierKind tiers = metrics::TierKind::drive;

  [[nodiscard]] TaggedRuns run(const runner::Runner& runner) const;
};

}  // namespace ssdvp::techniques::rc_rnn
