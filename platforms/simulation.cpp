#include "ssdvp/platforms/simulation.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/kernel.h"
#include "ssdvp/platforms/results/results.h"
#include "ssdvp/tlm/wave/layout.h"
#include "ssdvp/tlm/wave/recorder.h"

namespace ssdvp {
namespace {

using WallClock = std::chrono::steady_clock;

// A run's files. None replaces an earlier one until all are safely written.
class Outputs {
 public:
  Outputs(const Scenario& scenario, std::filesystem::path folder) : folder_(std::move(folder)) {
    if (folder_.empty()) return;
    const AtomicFile unwritable_folder_fails_now(folder_ / "results.json");
    if (scenario.waveform) recorder_.emplace(*scenario.waveform, folder_);
    if (scenario.output.requests) {
      log_.emplace(log_file_.emplace(folder_ / "requests.csv"), names_of(scenario.tenants));
    }
  }

  hw::WaveScope waves() { return hw::WaveScope(recorder_ ? &*recorder_ : nullptr); }
  RequestLog* log() { return log_ ? &*log_ : nullptr; }
  void check_scopes() const {
    if (recorder_) recorder_->check_scopes();
  }

  // Closes all but results.json, and gives their names.
  json::object close(std::vector<std::string>& warnings) {
    json::object files;
    if (recorder_) {
      const hw::WaveRecorder::Summary summary = recorder_->finish();
      if (summary.file) {
        files["waveform"] = summary.file->filename().string();
        files["layout"] = hw::layout_file_name;
      }
      warnings.insert(warnings.end(), summary.warnings.begin(), summary.warnings.end());
    }
    if (log_file_) {
      log_file_->close();
      files["requests"] = "requests.csv";
    }
    return files;
  }

  void commit(const json::object& results) {
    if (folder_.empty()) return;
    AtomicFile file(folder_ / "results.json");
    file.write(pretty(results));
    file.close();
    if (recorder_) recorder_->commit();
    if (log_file_) log_file_->commit();
    file.commit();
  }

 private:
  std::filesystem::path folder_;
  std::optional<hw::WaveRecorder> recorder_;
  std::optional<AtomicFile> log_file_;
  std::optional<RequestLog> log_;
};

// A run lasts as long as its slowest tenant, each judged by its requests or else by the clock.
std::optional<double> fraction_done(const Drive& drive, const InputCheck& inputs) {
  std::optional<double> least;
  for (TenantId id = 0; id < inputs.outlooks.size(); ++id) {
    const hw::WorkloadPlayer* player = drive.host.player(id);
    if (player == nullptr || player->ended()) continue;
    const workload::WorkloadSummary& outlook = inputs.outlooks[id];
    const Time end =
        std::min(outlook.span.value_or(max_time), drive.scenario.duration.value_or(max_time));
    if (end == max_time && !outlook.requests) return std::nullopt;
    double done = to_seconds(hw::now()) / to_seconds(std::max(end, Time{1}));
    if (outlook.requests && !outlook.span) {
      done = std::max(done, static_cast<double>(drive.host.driver(id).completions()) /
                                static_cast<double>(*outlook.requests));
    }
    least = std::min(least.value_or(1), done);
  }
  return least.value_or(1);
}

void refuse_sockets(const Scenario& scenario) {
  for (const TenantConfig& tenant : scenario.tenants) {
    if (!tenant.active || tenant.workload) continue;
    throw InputError(
        fmt::format("tenant '{}' has `socket: true`, so it needs a SystemC top level of your own",
                    tenant.name));
  }
}

}  // namespace

json::object simulate(const Scenario& scenario, const RunOptions& options) {
  const WallClock::time_point started = WallClock::now();
  refuse_sockets(scenario);
  const InputCheck inputs = check_inputs(scenario);
  Outputs outputs(scenario, options.out);
  Drive drive("drive", scenario, outputs.waves(), outputs.log());
  outputs.check_scopes();

  const std::vector<std::string> failures = run_kernel(drive, [&] {
    if (!options.progress) return;
    options.progress({hw::now(), drive.host.completed(), fraction_done(drive, inputs)});
  });

  RunNotes notes{.wall_s = std::chrono::duration<double>(WallClock::now() - started).count(),
                 .warnings = inputs.warnings,
                 .failures = failures};
  const json::object files = outputs.close(notes.warnings);
  json::object results = results_json(drive, notes);
  results["files"] = files;
  outputs.commit(results);
  if (!failures.empty()) throw CheckError(join(failures, "\n  "));
  return results;
}

}  // namespace ssdvp
