// `ssdvp sweep`: a scenario over every combination of the varied keys.

#include <fmt/core.h>

#include <fstream>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/report/report.h"
#include "ssdvp/tools/runner/options.h"
#include "ssdvp/tools/sweep/terminal_view.h"

namespace ssdvp::cli {
namespace {

struct SweepOptions {
  std::filesystem::path scenario;
  std::vector<std::string> vary;
  std::vector<std::string> overrides;
  std::optional<std::uint32_t> seeds;
  bool alone = false;
  std::vector<std::string> show;
  runner::Runner runner;
};

void declare(Arguments& arguments, SweepOptions& options) {
  arguments.about(
      "Runs every combination of the varied values, a process each, and writes DIR/sweep.csv and "
      "DIR/report.html. Every run is checked before any starts. Results are kept in DIR/points, so "
      "the same command resumes after an interruption and a larger sweep runs only what is new.\n\n"
      "The values of --vary are a list, in which ranges may stand:\n\n"
      "  4,8,16          1..8            0..100:25       64MiB..1GiB:x2\n\n"
      "Any key of 'ssdvp list keys' can vary. So can 'mix', whose values name the tenants to keep, "
      "as in web+batch. Without --vary, the scenario's own sweep.vary applies.");
  arguments.positional("SCENARIO", options.scenario, "a scenario file");
  arguments.option("out", "DIR", options.runner.out, "the folder for the results").required();
  arguments.option("vary", "KEY=A,B,...", options.vary, "a key and its values");
  arguments.option("set", "KEY=VALUE", options.overrides, "change a key in every run");
  arguments.option("seeds", "N", options.seeds, "repeat with N seeds, for 95% confidence intervals")
      .range(1, 10'000);
  arguments.flag("alone", options.alone, "also run each tenant alone, for slowdown and fairness");
  arguments.option("show", "COLUMN", options.show, "a column of sweep.csv to print, as web.p99_us");
  runner::declare_runner_options(arguments, options.runner);
  arguments.example("ssdvp sweep scenarios/design-space.yaml --out out/design");
  arguments.example(
      "ssdvp sweep mix.yaml --vary firmware.cache_allocator=shared,equal --alone --out out/fair");
  arguments.example(
      "ssdvp sweep mix.yaml --vary device.cache.size=64MiB..1GiB:x2 --seeds 5 --slurm --out "
      "out/dram");
}

// Takes the `sweep:` section out of the scenario, and lays the command line over it.
sweep::SweepConfig take_config(Document& scenario, const SweepOptions& options) {
  Document section;
  if (const Document* given = scenario.find("sweep")) section.put("sweep", *given);
  scenario.erase("sweep");
  Settings settings(section);
  sweep::SweepConfig config = sweep::SweepConfig::read(settings.section("sweep"));
  settings.finish();

  if (!options.vary.empty()) config.axes.clear();
  for (const std::string& text : options.vary) config.axes.push_back(sweep::Axis::parse(text));
  for (const std::string& text : options.overrides) {
    const std::string_view key = trim(std::string_view(text).substr(0, text.find('=')));
    const auto is_set = [key](const sweep::Axis& axis) { return axis.key() == key; };
    if (std::erase_if(config.axes, is_set) > 0 && !options.vary.empty()) {
      throw InputError(fmt::format("{} is given to both --set and --vary", key));
    }
  }
  const auto is_seed = [](const sweep::Axis& axis) { return axis.key() == sweep::seed_key; };
  if (std::ranges::any_of(config.axes, is_seed)) config.seeds = 1;
  config.seeds = options.seeds.value_or(config.seeds);
  config.alone = config.alone || options.alone;
  if (!options.show.empty()) config.show = options.show;
  if (config.axes.empty() && config.seeds == 1 && !config.alone) {
    throw InputError(fmt::format(
        "{} has no sweep.vary, so there is nothing to sweep; give --vary, --seeds or --alone",
        options.scenario.string()));
  }
  return config;
}

// Whether a sweep wrote the file, to judge by its headings.
bool is_summary(const std::filesystem::path& file) {
  std::string headings;
  std::ifstream stream(file);
  return std::getline(stream, headings) && headings.find(",mean_us_ci95,") != std::string::npos;
}

void write_outputs(const sweep::Summary& summary, const SweepOptions& options) {
  const std::filesystem::path& out = options.runner.out;
  write_file(out / "sweep.json", sweep_json(summary, options.scenario.filename().string()));
  write_file(out / "sweep.csv", sweep_csv(summary));
  if (summary.has_seeds()) {
    write_file(out / "summary.csv", summary_csv(summary));
  } else if (is_summary(out / "summary.csv")) {
    std::filesystem::remove(out / "summary.csv");  // an earlier sweep's would mislead
  }
  write_file(out / "report.html", report::sweep_page(out / "sweep.json"));
}

int sweep_command(Arguments& arguments) {
  SweepOptions options;
  declare(arguments, options);
  if (!arguments.parse()) return exit_done;

  Document scenario = load_document(options.scenario);
  for (const std::string& text : options.overrides) scenario.assign(text);
  const sweep::SweepConfig config = take_config(scenario, options);
  const sweep::Plan plan(scenario, config);
  const sweep::TerminalView view(plan, config);
  const std::vector<runner::Outcome> outcomes = options.runner.run(plan.points);
  const sweep::Summary summary(plan, outcomes);
  write_outputs(summary, options);

  const std::filesystem::path& out = options.runner.out;
  fmt::print("{}\n{}\nResults: {}\nReport:  {}\n", view.table(summary), sweep::tally(outcomes),
             (out / "sweep.csv").string(), (out / "report.html").string());
  warn_of_runs(summary);
  int status = exit_done;
  for (const sweep::RunSummary& each : summary.runs) {
    if (!each.error) continue;
    print_error(fmt::format("{} ({}): {}", each.label, (out / each.folder).string(), *each.error));
    status = exit_check_failed;
  }
  return status;
}

}  // namespace

Verb sweep_verb() { return {"run a scenario over many settings and compare them", sweep_command}; }

}  // namespace ssdvp::cli
