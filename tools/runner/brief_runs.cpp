#include "ssdvp/tools/runner/brief_runs.h"

#include <malloc.h>

#include <algorithm>
#include <array>
#include <boost/interprocess/anonymous_shared_memory.hpp>
#include <span>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/kernel.h"
#include "ssdvp/tools/runner/process_pool.h"

namespace ssdvp::runner {
namespace {

// Spent kernels pile up until the process ends.
constexpr std::size_t most_runs_a_process = 512;

// In memory that the processes share, which starts as zeros.
struct Reply {
  BriefResult result;
  std::array<char, 240> error;
};

// The standard allows one elaboration a process. Accellera's kernel keeps all its state in one
// context, and makes a new one when it finds none.
void discard_kernel() { sc_core::sc_curr_simcontext = nullptr; }

// Most of the cost of building a drive is the first touch of its memory, so the next one reuses it.
void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, static_cast<int>(16 * MiB));
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(256 * MiB));
}

BriefResult run(Scenario scenario) {
  Drive drive("drive", std::move(scenario));
  const std::vector<std::string> failures = run_kernel(drive);
  if (!failures.empty()) throw CheckError(join(failures));
  BriefResult result;
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    for (const Histogram& latency : drive.host.driver(id).stats().latency) {
      if (latency.count() == 0) continue;
      result.requests += latency.count();
      result.latency_us.at(id) +=
          to_microseconds(latency.mean()) * static_cast<double>(latency.count());
    }
  }
  return result;
}

}  // namespace

std::vector<BriefResult> run_briefly(std::size_t count,
                                     const std::function<Scenario(std::size_t)>& scenario,
                                     std::optional<unsigned> jobs) {
  if (count == 0) return {};
  const auto memory = boost::interprocess::anonymous_shared_memory(count * sizeof(Reply));
  const std::span replies(static_cast<Reply*>(memory.get_address()), count);

  // Process p does every so many runs, from the pth, and as many processes go to each core.
  const unsigned cores = jobs.value_or(available_cores());
  const std::size_t processes = std::min(count, cores * (1 + count / cores / most_runs_a_process));
  const auto work = [&](std::size_t process) {
    keep_freed_memory();
    for (std::size_t index = process; index < count; index += processes) {
      try {
        replies[index].result = run(scenario(index));
      } catch (const std::exception& error) {
        auto& text = replies[index].error;
        std::string_view(error.what()).copy(text.data(), text.size() - 1);
        return;
      }
      discard_kernel();
    }
  };
  const auto end = [](std::size_t /*process*/, const std::optional<std::string>& death) {
    if (death) throw CheckError("a run failed: " + *death);
  };
  run_in_processes({processes, work, end, [] {}}, cores);

  std::vector<BriefResult> results;
  for (const Reply& reply : replies) {
    if (reply.error.front() != 0)
      throw CheckError("a run failed: " + std::string(reply.error.data()));
    results.push_back(reply.result);
  }
  return results;
}

}  // namespace ssdvp::runner
