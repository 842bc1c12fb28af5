// `ssdvp sweep-task`: what each task of a sweep's Slurm array runs.

#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/runner/batch.h"

namespace ssdvp::cli {
namespace {

int sweep_task_command(Arguments& arguments) {
  std::filesystem::path out;
  std::size_t tasks = 1;
  std::size_t index = 0;
  arguments.positional("DIR", out, "the sweep's output folder");
  arguments.positional("TASKS", tasks, "the tasks in the array").range(1, 4'000'001);
  arguments.positional("INDEX", index, "this task's index");
  if (arguments.parse()) runner::run_slurm_task(out, tasks, index);
  return exit_done;
}

}  // namespace

Verb sweep_task_verb() {
  return {"run one task's share of a sweep on Slurm", sweep_task_command, false};
}

}  // namespace ssdvp::cli
