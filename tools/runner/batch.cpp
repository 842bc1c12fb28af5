#include "ssdvp/tools/runner/batch.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <sstream>
#include <thread>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/runner/interruption.h"
#include "ssdvp/tools/runner/process_pool.h"
#include "ssdvp/tools/runner/slurm.h"

namespace ssdvp::runner {
namespace fs = std::filesystem;
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

void show(cli::Progress& progress, std::size_t ended, std::size_t total) {
  progress.update(static_cast<double>(ended) / static_cast<double>(total),
                  fmt::format("{}/{} runs", ended, total));
}

fs::path point_list(const fs::path& out) { return out / "slurm" / "points.txt"; }

// Returns when every point has ended or the array has. The longer it has waited, the less often it
// asks: the controller and the file server have other users.
void wait_for(const JobArray& array, std::vector<Job> waiting, const std::string& title) {
  constexpr Clock::duration shortest_pause = 250ms;
  constexpr Clock::duration longest_pause = 30s;
  constexpr auto patience = 10min;

  cli::Progress progress(title + " on Slurm");
  const std::size_t total = waiting.size();
  const Clock::time_point start = Clock::now();
  for (Clock::time_point answered = start; !waiting.empty();) {
    const std::optional<bool> queued = array.queued();
    Interruption::check();
    if (queued == false) return;
    if (queued) answered = Clock::now();
    if (Clock::now() - answered > patience) {
      throw CheckError("Slurm's squeue has not answered for ten minutes; the same command resumes");
    }
    const Clock::time_point wake =
        Clock::now() + std::clamp((Clock::now() - start) / 10, shortest_pause, longest_pause);
    while (Clock::now() < wake) {
      show(progress, total - waiting.size(), total);
      std::this_thread::sleep_for(50ms);
      Interruption::check();
    }
    std::erase_if(waiting, [](const Job& job) { return job.point.done() || job.point.error(); });
  }
}

void submit_and_wait(const JobArray& array, const std::vector<Job>& jobs, const Runner& runner,
                     std::size_t limit) {
  std::string keys;
  for (const Job& job : jobs) {
    job.point.prepare(job.scenario);
    keys += job.point.folder().filename().string() + '\n';
  }
  const fs::path out = fs::canonical(runner.out);
  write_file(point_list(out), keys);

  const std::size_t tasks = std::min(jobs.size(), limit);
  const std::string program = fs::read_symlink("/proc/self/exe");
  array.submit({{program, "sweep-task", out, std::to_string(tasks)},
                tasks,
                runner.jobs,
                runner.sbatch_arguments});
  wait_for(array, jobs, runner.title);

  for (std::size_t i = 0; i < jobs.size(); ++i) {
    if (jobs[i].point.done() || jobs[i].point.error()) continue;
    jobs[i].point.record_error(
        fmt::format("its Slurm task ended before it did; see {}", array.log(i % tasks).string()));
  }
}

}  // namespace

void run_here(const std::vector<Job>& jobs, const Runner& runner, FileDigests& digests) {
  cli::Progress progress(runner.title);
  std::size_t ended = 0;
  const auto work = [&](std::size_t i) {
    jobs[i].point.prepare(jobs[i].scenario);
    jobs[i].point.run(digests);
  };
  const auto end = [&](std::size_t i, const std::optional<std::string>& death) {
    if (death) jobs[i].point.record_error(*death);
    ++ended;
  };
  run_in_processes({jobs.size(), work, end, [&] { show(progress, ended, jobs.size()); }},
                   runner.jobs.value_or(available_cores()));
}

void run_on_slurm(const std::vector<Job>& jobs, const Runner& runner) {
  const std::size_t limit = cluster_array_limit();
  fs::create_directories(runner.out);
  const JobArray array(point_list(fs::canonical(runner.out)).parent_path());
  try {
    // A command that was killed may have left its array working on these very points.
    if (array.queued() == true) {
      cli::warn("waiting for the job array that an earlier command left in Slurm's queue");
      wait_for(array, jobs, runner.title);
      array.cancel();
    }
    std::vector<Job> left = jobs;
    std::erase_if(left, [](const Job& job) { return job.point.done(); });
    if (!left.empty()) submit_and_wait(array, left, runner, limit);
  } catch (const Interruption::Raised&) {
    array.cancel();
    throw;
  }
}

void run_slurm_task(const fs::path& out, std::size_t tasks, std::size_t index) {
  std::vector<StoredPoint> points;
  std::istringstream keys(read_file(point_list(out)));
  std::size_t line = 0;
  for (std::string key; keys >> key; ++line) {
    if (line % tasks == index) points.emplace_back(out / "points" / key);
  }
  FileDigests digests;
  const auto end = [&](std::size_t i, const std::optional<std::string>& death) {
    if (death) points[i].record_error(*death);
  };
  run_in_processes({points.size(), [&](std::size_t i) { points[i].run(digests); }, end, [] {}}, 1);
}

}  // namespace ssdvp::runner
