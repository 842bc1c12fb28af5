// The options that every verb which runs points shares: --jobs, --slurm and --sbatch.
#pragma once

#include "ssdvp/tools/cli/arguments.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::runner {

inline void declare_runner_options(cli::Arguments& arguments, Runner& runner) {
  arguments.option("jobs", "N", runner.jobs, "runs at a time; by default, one a core")
      .range(1, 100'000);
  arguments.flag("slurm", runner.slurm,
                 "run as a Slurm job array; the nodes must see this program, the inputs and the "
                 "output folder at the same paths");
  arguments.option("sbatch", "ARG", runner.sbatch_arguments,
                   "an argument for sbatch, as in --sbatch=--time=30");
}

}  // namespace ssdvp::runner
