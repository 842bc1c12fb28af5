#include "ssdvp/platforms/simulation.h"

#include <fmt/core.h>

#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/kernel.h"
#include "ssdvp/platforms/results/load.h"
#include "ssdvp/platforms/results/results.h"
#include "ssdvp/platforms/run_folder.h"
#include "ssdvp/tlm/wave/layout.h"
#include "ssdvp/tlm/wave/recorder.h"

namespace ssdvp {
namespace {

using WallClock = std::chrono::steady_clock;

// A run's files. None replaces an earlier one until all are safely written.
class Outputs {
 public:
  Outputs(const Scenario& scenario, const std::filesystem::path& folder) {
    if (folder.empty()) return;
    folder_.emplace(folder);
    if (scenario.waveform) recorder_.emplace(*scenario.waveform, folder);
    if (scenario.output.requests) {
      log_.emplace(log_file_.emplace(folder / "requests.csv"), names_of(scenario.tenants));
    }
  }

  hw::WaveScope waves() { return hw::WaveScope(recorder_ ? &*recorder_ : nullptr); }
  RequestLog* log() { return log_ ? &*log_ : nullptr; }
  void check_scopes() const {
    if (recorder_) recorder_->check_scopes();
  }

  // Closes all but results.json, and gives their names.
  json::object close(bool partial, std::vector<std::string>& warnings) {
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
    if (!folder_) return files;
    std::vector<std::string> names;
    for (const auto& [kind, name] : files) names.emplace_back(name.as_string());
    place_ = folder_->place_for(partial);
    stale_ = folder_->stale_files(place_, names, warnings);
    return files;
  }

  [[nodiscard]] const std::filesystem::path& place() const { return place_; }

  void commit(const json::object& results) {
    if (!folder_) return;
    AtomicFile file(place_ / "results.json");
    file.write(pretty(results));
    file.close();
    if (recorder_) recorder_->commit_into(place_);
    if (log_file_) log_file_->commit_into(place_);
    file.commit();
    folder_->remove(stale_);
  }

 private:
  std::optional<RunFolder> folder_;
  std::filesystem::path place_;
  std::vector<std::filesystem::path> stale_;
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

// Tells once of each tenant that overloads the drive. A short run tells soon enough by itself.
class OverloadWatch {
 public:
  void look(const Drive& drive, const std::function<void(const std::string&)>& warn) {
    if (!warn || WallClock::now() < next_look_) return;
    next_look_ = WallClock::now() + 1s;
    for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
      if (told_.contains(id)) continue;
      const std::optional<std::string> overload = overload_warning(drive, id);
      if (!overload) continue;
      told_.insert(id);
      warn(fmt::format("{}: up to {}, {}", drive.scenario.tenants[id].name, format_time(hw::now()),
                       *overload));
    }
  }

 private:
  WallClock::time_point next_look_ = WallClock::now() + 3s;
  std::set<TenantId> told_;
};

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

  OverloadWatch overloads;
  const auto pause = [&] {
    overloads.look(drive, options.warn);
    if (!options.progress) return;
    options.progress({hw::now(), drive.host.completed(), fraction_done(drive, inputs)});
  };
  bool partial = false;
  const std::vector<std::string> failures =
      run_kernel(drive, pause, [&] { return partial = options.stop && options.stop(); });

  RunNotes notes{.wall_s = std::chrono::duration<double>(WallClock::now() - started).count(),
                 .warnings = inputs.warnings,
                 .failures = failures};
  if (partial) {
    notes.warnings.push_back(fmt::format(
        "the run was interrupted at {}, so these results are partial", format_time(hw::now())));
  }
  const json::object files = outputs.close(partial, notes.warnings);
  json::object results = results_json(drive, notes);
  results["files"] = files;
  results["partial"] = partial;
  outputs.commit(results);
  if (options.written) options.written(outputs.place());
  if (!failures.empty()) throw CheckError(join(failures, "\n  "));
  return results;
}

}  // namespace ssdvp
