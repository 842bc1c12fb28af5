// ssdvp study

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/experiment/study_file.h"
#include "ssdvp/tools/runner/options.h"
#include "ssdvp/tools/techniques/techniques.h"

namespace ssdvp::cli {
namespace {

namespace fs = std::filesystem;

int study_command(Arguments& arguments) {
  std::vector<std::string> names;
  std::optional<fs::path> traces;
  std::optional<fs::path> systor;
  std::optional<fs::path> mixes;
  std::vector<std::string> only_mixes;
  experiment::StudyContext context;
  arguments.about(
      "Runs the experiments of scenarios/studies on your traces, and writes DIR/STUDY.md with "
      "its data beside it. Studies share their runs, and the same command resumes.");
  arguments.option("study", "NAME", names, "a shipped study's name, or a file; by default, all");
  arguments.option("traces", "DIR", traces, "a folder with train/, test/ and mixes.tsv");
  arguments.option("systor", "DIR", systor,
                   "instead, a folder of SYSTOR '17 traces, for the iCache paper's own mixes");
  arguments.option("out", "DIR", context.runner.out, "where to write").required();
  arguments.option("mixes", "FILE", mixes, "another list of mixes");
  arguments.option("mix", "NAME", only_mixes, "only this mix");
  arguments.option("row", "NAME", context.rows, "only this row, and the first of each table");
  arguments.option("reuse", "FILE", context.reuse,
                   "an earlier STUDY.json, whose rows are taken as they are, even though the "
                   "program has changed since; --row names those to run again");
  arguments.option("set", "KEY=VALUE", context.assignments, "change a key of every scenario");
  runner::declare_runner_options(arguments, context.runner);
  arguments.example("ssdvp study --traces traces --out out/studies");
  arguments.example("ssdvp study --study allocators --systor systor17 --out out/systor");
  if (!arguments.parse()) return exit_done;
  if (traces && systor) throw InputError("give either --traces or --systor, not both");

  std::vector<experiment::StudyFile> studies;
  for (const fs::path& file : experiment::find_studies(names)) {
    studies.push_back(experiment::StudyFile::load(file, techniques::study_kinds()));
  }
  check_rows(context.rows, studies);
  if (traces) context.traces.emplace(*traces, mixes.value_or(*traces / "mixes.tsv"), only_mixes);
  if (systor) {
    context.traces.emplace(
        *systor, mixes.value_or(experiment::shipped_studies() / "systor-mixes.tsv"), only_mixes);
  }

  for (const experiment::StudyFile& study : studies) {
    fmt::print("{}\n", study.run(context));
    std::fflush(stdout);
  }
  return exit_done;
}

}  // namespace

Verb study_verb() { return {"Run the papers' experiments on a folder of traces", study_command}; }

}  // namespace ssdvp::cli
