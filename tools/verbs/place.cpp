// ssdvp place

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/runner/options.h"
#include "ssdvp/tools/techniques/gray_box/place.h"

namespace ssdvp::cli {
namespace {

using techniques::gray_box::PlaceOptions;

template <class Enum>
void declare_choice(Arguments& arguments, std::string name, std::span<const std::string_view> names,
                    Enum& target, std::string help) {
  const auto choose = [names, &target](const std::string& text) {
    target = static_cast<Enum>(std::ranges::find(names, text) - names.begin());
  };
  arguments.custom(std::move(name), "NAME", choose, std::move(help))
      .one_of({names.begin(), names.end()})
      .shown_default(std::string(names[static_cast<std::size_t>(target)]));
}

void declare(Arguments& arguments, PlaceOptions& options) {
  arguments.about(
      "Predicts how tenants would slow each other, and packs them onto as few copies of the "
      "scenario's drive as keeps every SLO. Writes DIR/placement.json, and a scenario a drive as "
      "DIR/drive-N.yaml. A tenant without a `capacity` gets a sixteenth of a drive, or more if its "
      "job needs it.");
  arguments.positional("SCENARIO", options.scenario, "a drive, and any number of tenants");
  arguments
      .option("slo", "BOUND", options.slo,
              "the loss allowed against running alone, such as 10%; or a value, such as 500us")
      .required();
  arguments.option("out", "DIR", options.runner.out, "where to write").required();
  declare_choice(arguments, "metric", interference::metric_names, options.metric,
                 "what the SLO bounds: bandwidth, or a statistic of latency");
  declare_choice(arguments, "method", interference::method_names, options.method,
                 "how interference is predicted");
  arguments.flag("verify", options.verify,
                 "simulate each drive, and move tenants until no SLO is broken");
  arguments.option("model", "FILE", options.model,
                   "from `ssdvp train --role gray-box`; the shipped one is for the default drive");
  arguments.option("profiles", "DIR", options.profiles,
                   "where known workloads are kept; by default, profiles in the output folder");
  arguments.option("set", "KEY=VALUE", options.overrides, "override a key of the scenario");
  runner::declare_runner_options(arguments, options.runner);
  arguments.example("ssdvp place scenarios/fleet.yaml --slo 10% --out out/fleet");
  arguments.example("ssdvp place fleet.yaml --slo 25% --metric p99 --verify --out out/fleet");
}

int place_command(Arguments& arguments) {
  PlaceOptions options;
  declare(arguments, options);
  if (!arguments.parse()) return exit_done;
  techniques::gray_box::place(std::move(options));
  return exit_done;
}

}  // namespace

Verb place_verb() {
  return {"Spread tenants over as few drives as keeps their SLOs", place_command};
}

}  // namespace ssdvp::cli
