// The study of kind `placement`: drives needed against the SLO (the gray-box paper's figure 13).
#include <fmt/core.h>

#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/techniques/gray_box/planning.h"
#include "ssdvp/tools/techniques/gray_box/profiles.h"
#include "ssdvp/tools/techniques/gray_box/short_workloads.h"
#include "ssdvp/tools/techniques/gray_box/technique.h"

namespace ssdvp::techniques::gray_box {
namespace {

using namespace interference;

struct Design {
  std::uint32_t workloads;
  std::uint64_t seed;
  std::vector<Slo> slos;
  Slo verified;
};

std::string percent(double share) { return fmt::format("{:.3g}%", 100 * share); }

experiment::Findings run(const experiment::Study& study, const Design& design,
                         const experiment::StudyContext& context) {
  Document scenario = context.scenario(study.scenario);
  scenario.put("duration", Document::scalar(format_time(short_workload_length)));
  const DriveTemplate drive(std::move(scenario));
  const Model model = load_model(std::nullopt, drive);
  std::vector<corpus::TraceFile> traces;
  for (const std::string& name : context.library().workloads()) {
    traces.push_back({name, context.library().path_of(name)});
  }
  const std::vector<Tenant> tenants =
      short_workloads(drive, traces, design.workloads, design.seed).tenants;
  runner::Runner runner = context.runner;
  runner.warns = false;
  const std::vector<Candidate> candidates =
      find_profiles(drive, tenants, runner.out / "profiles", runner).candidates;

  std::vector<std::string> headings{"Method"};
  for (const Slo& slo : design.slos) headings.push_back(percent(slo.bound));
  cli::Table needed(headings);
  cli::Table checked({"Method", "Drives proposed", "SLOs broken", "Moves", "Drives once verified"});
  for (const Method method : {Method::gray_box, Method::weighted_mean, Method::quota}) {
    const std::string name(method_names.at(static_cast<std::size_t>(method)));
    const auto placer = [&](Slo slo) { return make_placer(model, method, candidates, drive, slo); };
    std::vector<std::string> row{name};
    for (const Slo& slo : design.slos)
      row.push_back(std::to_string(placer(slo).place_all().size()));
    needed.add_row(row);

    const Placer strict = placer(design.verified);
    const std::vector<Group> proposed = strict.place_all();
    const Repaired repaired = repair(strict, proposed, [&](std::span<const Group> drives) {
      return simulate_drives(drive, tenants, drives, design.verified.target(), runner);
    });
    checked.add_row({name, std::to_string(proposed.size()),
                     std::to_string(repaired.broken_at_first), std::to_string(repaired.moves),
                     std::to_string(repaired.drives.size())});
  }
  return {fmt::format(
      "Drives for {} ten-second workloads, by the loss in mean latency that is allowed.\n\n{}\n"
      "The placements for {}, simulated:\n\n{}",
      design.workloads, needed.markdown(), percent(design.verified.bound), checked.markdown())};
}

}  // namespace

experiment::Experiment read_placement(const experiment::Study& study, Settings settings) {
  Design design{
      .workloads = settings.count("workloads", Settings::required, {2, 100'000},
                                  "Half are cut from the test traces, and half generated"),
      .seed = settings.integer("seed", Settings::required, {0, ~0ULL}, "Of the workloads"),
      .slos = {},
      .verified = {.bound = settings.fraction("verified", Settings::required, {0, 100},
                                              "The SLO whose placements are simulated")}};
  for (const std::string& text : settings.texts("slos", "Losses in mean latency")) {
    const std::optional<double> loss = parse_fraction(text);
    settings.require(loss.has_value(), "slos", "expected shares, such as 10%");
    design.slos.push_back({.bound = *loss});
  }
  return [study, design](const experiment::StudyContext& context) {
    return run(study, design, context);
  };
}

}  // namespace ssdvp::techniques::gray_box
