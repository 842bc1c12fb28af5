#include "ssdvp/tools/training/labelling.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/runner/options.h"
#include "ssdvp/tools/training/measure.h"

namespace ssdvp::training {
namespace {

std::string summary(const Labels& labels) {
  cli::Table table({"workload", "length", "requests", "us at 1 step", "us with all", "MBP", "OAP"});
  for (const Recording& recording : labels.recordings) {
    const LatencyCurve curve = labels.curve(recording, 0, recording.periods());
    const std::vector<double> latency = curve.at_steps(labels.granularity);
    const learn::Knees knees = curve.knees(labels.granularity, labels.threshold);
    table.add_row(
        {recording.name,
         format_time(labels.sampling_period * static_cast<std::int64_t>(recording.periods())),
         cli::format_figure(static_cast<double>(curve.requests)),
         cli::format_figure(latency.front()), cli::format_figure(latency.back()),
         fmt::format("{}/{}", knees.mbp, labels.granularity),
         fmt::format("{}/{}", knees.oap, labels.granularity)});
  }
  return table.text();
}

}  // namespace

int label_cache_sizes(cli::Arguments& arguments) {
  std::optional<std::filesystem::path> scenario_file;
  std::vector<std::string> assignments;
  corpus::Corpus corpus{.speeds = {}};
  runner::Runner runner;
  arguments.about(
      "Runs each workload alone at ten cache sizes (firmware.granularity) and at the floor, and "
      "derives each interval's maximum benefit point (MBP) and optimal allocation point (OAP). "
      "The workloads are the scenario's tenants, unless --traces or --generated is given: then "
      "the scenario gives only the drive.\n\n"
      "Writes DIR/labels.jsonl, for `ssdvp train` and the allocators opt and icache-oracle, and "
      "DIR/labels.csv, a row an interval. If it is interrupted, the same command resumes.");
  arguments.positional("SCENARIO", scenario_file, "by default, the default drive");
  arguments.option("out", "DIR", runner.out, "where to write").required();
  arguments.option("set", "KEY=VALUE", assignments, "change a key of the scenario");
  arguments.option("traces", "PATH", corpus.traces, "a trace, or a folder of them");
  arguments.option("speed", "X", corpus.speeds, "replay those traces at this speed; 1 if none")
      .range(1e-3, 1e3);
  arguments.option("generated", "N", corpus.generated, "add random workloads with phases")
      .range(0, 100'000);
  runner::declare_runner_options(arguments, runner);
  arguments.example("ssdvp label scenarios/demo.yaml --out out/labels");
  arguments.example(
      "ssdvp label --traces traces --speed 1 --speed 2 --generated 50 --out out/labels");
  if (!arguments.parse()) return cli::exit_done;

  const bool own_workloads = !corpus.traces.empty() || corpus.generated > 0;
  if (!own_workloads && !scenario_file) {
    throw InputError("nothing to label: give a SCENARIO, --traces or --generated");
  }
  if (corpus.traces.empty() && !corpus.speeds.empty()) throw InputError("--speed needs --traces");
  if (corpus.speeds.empty()) corpus.speeds = {1};
  Document scenario = scenario_file ? load_document(*scenario_file) : parse_yaml("version: 1");
  for (const std::string& assignment : assignments) scenario.assign(assignment);

  const Labels labels =
      measure(own_workloads ? corpus.subjects(scenario) : corpus::tenants_of(scenario), runner);
  write_file(runner.out / "labels.csv", intervals_csv(labels));
  write_file(Labels::file_in(runner.out), labels.serialise());
  fmt::print("{}\nLabels of each interval: {}\n", summary(labels),
             (runner.out / "labels.csv").string());
  return cli::exit_done;
}

}  // namespace ssdvp::training
