// ssdvp coverify

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/nn/model_file.h"
#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/coverify/generator.h"
#include "ssdvp/tools/coverify/recorded_cases.h"
#include "ssdvp/tools/coverify/report.h"
#include "ssdvp/tools/runner/shell.h"

namespace ssdvp::cli {
namespace {

constexpr std::uint64_t default_cases = 4 * coverify::seeds_per_round;

struct CoverifyOptions {
  std::optional<std::uint64_t> cases;
  std::uint64_t seed = 1;
  std::optional<std::filesystem::path> model;
  std::optional<std::filesystem::path> scenario;
  std::vector<std::string> overrides;
  std::optional<std::uint32_t> lanes;
  bool list_bins = false;
  std::filesystem::path out = "out";
};

void declare(Arguments& arguments, CoverifyOptions& options) {
  std::vector<std::string> lane_counts;
  for (const std::uint32_t lanes : rtl::built_lane_counts()) {
    lane_counts.push_back(std::to_string(lanes));
  }
  arguments.option("cases", "N", options.cases, "cases to run")
      .range(1, 1e9)
      .shown_default(fmt::format("{}, or all of a scenario's", default_cases));
  arguments.option("seed", "N", options.seed, "the first case's seed; the others count up from it");
  arguments.option("model", "FILE", options.model, "use this network in place of random ones");
  arguments.option("scenario", "FILE", options.scenario, "replay the inferences of its run");
  arguments.option("set", "KEY=VALUE", options.overrides, "override a key of the scenario");
  arguments.option("lanes", "N", options.lanes, "test only this lane count").one_of(lane_counts);
  arguments.flag("coverage", options.list_bins, "print the functional coverage table");
  arguments.option("out", "DIR", options.out, "where coverify.json and mismatch.vcd go");
  arguments.about(fmt::format(
      "A case powers the Verilog up in a random state and runs a few jobs on it and on the C++ "
      "reference, under random AXI stalls. Every gate, cell state, output, burst and register is "
      "compared. The first difference ends the run, with exit status 1 and a waveform. Any {} "
      "consecutive seeds include every kind of case.",
      coverify::seeds_per_round));
  arguments.example("ssdvp coverify --cases 1000 --coverage");
  arguments.example("ssdvp coverify --model mine.safetensors");
  arguments.example("ssdvp coverify --scenario scenarios/demo.yaml");
}

// The command that meets the same difference again, with as little before it as can be.
std::string repeat_command(const CoverifyOptions& options, const coverify::Campaign& campaign) {
  if (!campaign.failure) return {};
  std::string command = "ssdvp coverify";
  if (options.scenario) {
    command += fmt::format(" --seed {} --scenario {}", options.seed,
                           runner::shell_quote(options.scenario->string()));
    for (const std::string& change : options.overrides)
      command += " --set " + runner::shell_quote(change);
  } else {
    command += fmt::format(" --seed {} --cases 1", campaign.failure->seed);
    if (options.model) command += " --model " + runner::shell_quote(options.model->string());
  }
  return command + fmt::format(" --lanes {}", campaign.failure->lanes);
}

coverify::Constraints constraints_of(const CoverifyOptions& options) {
  coverify::Constraints constraints{options.lanes ? std::vector{*options.lanes}
                                                  : rtl::built_lane_counts()};
  if (options.model) constraints.network = nn::load_model(*options.model).quantised;
  return constraints;
}

void run_cases(const CoverifyOptions& options, coverify::Campaign& campaign) {
  const std::optional<std::uint64_t> limit =
      options.scenario ? options.cases : options.cases.value_or(default_cases);
  Progress bar("co-verifying");
  const auto take = [&](const coverify::Case& test) {
    campaign.run(test);
    std::optional<double> done;
    if (limit) done = static_cast<double>(campaign.cases) / static_cast<double>(*limit);
    bar.update(done, fmt::format("{} cases", campaign.cases));
    return !campaign.failure && campaign.cases != limit;
  };

  if (!options.scenario) {
    const coverify::Constraints constraints = constraints_of(options);
    for (std::uint64_t seed = options.seed; take(make_case(seed, constraints));) ++seed;
    return;
  }
  Scenario scenario = load_scenario(*options.scenario, options.overrides);
  if (options.lanes) scenario.device.accelerator.lanes = *options.lanes;
  coverify::record_cases(std::move(scenario), options.seed, take);
  if (campaign.cases == 0) {
    throw InputError(fmt::format(
        "{}: firmware never used the accelerator, so there is nothing to replay; choose a learned "
        "policy, such as firmware.cache_allocator=icache, and run for more than its interval",
        options.scenario->string()));
  }
}

int coverify_command(Arguments& arguments) {
  CoverifyOptions options;
  declare(arguments, options);
  if (!arguments.parse()) return exit_done;
  if (options.model && options.scenario) {
    throw InputError("--model and --scenario exclude each other: a scenario names its own models");
  }
  if (!options.scenario && !options.overrides.empty()) throw InputError("--set needs --scenario");
  if (options.out.empty()) options.out = ".";
  { const AtomicFile unwritable_folder_fails_now(options.out / coverify::results_name); }

  coverify::Campaign campaign;
  run_cases(options, campaign);
  fmt::print("{}", coverify::report(campaign, repeat_command(options, campaign), options.out,
                                    options.list_bins));
  return campaign.failure ? exit_check_failed : exit_done;
}

}  // namespace

Verb coverify_verb() {
  return {"Check the accelerator's Verilog against its C++ reference", coverify_command};
}

}  // namespace ssdvp::cli
