// ssdvp run

#include <fmt/core.h>

#include "ssdvp/platforms/simulation.h"
#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/runner/interruption.h"
#include "ssdvp/tools/verbs/run/summary.h"

namespace ssdvp::cli {
namespace {

// Shows how each input was understood, so that a wrong unit is seen before a long run.
void describe_inputs(const Scenario& scenario, const InputCheck& inputs) {
  for (std::size_t id = 0; id < scenario.tenants.size(); ++id) {
    const std::string& description = inputs.outlooks[id].description;
    if (!description.empty()) fmt::print("{}: {}\n", scenario.tenants[id].name, description);
  }
  fmt::print("\n");
  std::fflush(stdout);
  for (const std::string& warning : inputs.warnings) warn(warning);
}

// Sets `out` to where the results went.
json::object simulate_with_progress(const Scenario& scenario, std::filesystem::path& out) {
  Progress bar("simulating");
  const auto show = [&bar](const RunProgress& progress) {
    bar.update(progress.fraction,
               fmt::format("{}, {} requests", format_time(progress.simulated),
                           format_figure(static_cast<double>(progress.requests))));
  };
  return simulate(scenario, {.out = out,
                             .progress = show,
                             .stop = runner::Interruption::came,
                             .warn = warn,
                             .written = [&](const std::filesystem::path& place) { out = place; }});
}

int run_command(Arguments& arguments) {
  std::filesystem::path file;
  std::vector<std::string> overrides;
  std::filesystem::path out = "out";
  arguments.positional(
      "SCENARIO", file,
      "a scenario file, a shipped one's name, or the results.json of an earlier run");
  arguments.option("set", "KEY=VALUE", overrides, "override a key; `ssdvp list keys` shows them");
  arguments.option("out", "DIR", out, "where results.json and the waveform go");
  arguments.about(
      "A tenant in a key is named by its index, by its name, or by * for all. The value null gives "
      "a key its default. Earlier results in DIR are replaced only once the run has ended. "
      "Ctrl-C writes the results so far, marked as partial: to DIR/partial, if DIR has complete "
      "ones.");
  arguments.example("ssdvp run demo --out out/demo");
  arguments.example("ssdvp run mix.yaml --set device.cache.size=64MiB --set tenants.web.cache=off");
  if (!arguments.parse()) return exit_done;
  if (out.empty()) out = ".";

  const Scenario scenario = load_scenario(file, overrides);
  const InputCheck inputs = check_inputs(scenario);
  describe_inputs(scenario, inputs);

  const runner::Interruption interruption;
  const json::object results = simulate_with_progress(scenario, out);
  const json::array& warnings = results.at("warnings").as_array();
  for (std::size_t i = inputs.warnings.size(); i < warnings.size(); ++i) {
    warn(warnings[i].as_string());
  }
  fmt::print("{}\nresults:  {}\n", summarise_run(results), (out / "results.json").string());
  for (const auto& [kind, name] : results.at("files").as_object()) {
    fmt::print("{}: {}\n", std::string_view(kind), (out / name.as_string().c_str()).string());
  }
  if (results.at("partial").as_bool()) runner::Interruption::die_of_signal();
  return exit_done;
}

}  // namespace

Verb run_verb() { return {"Simulate a scenario", run_command}; }

}  // namespace ssdvp::cli
