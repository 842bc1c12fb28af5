#include "ssdvp/tools/techniques/gray_box/place.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/techniques/gray_box/plan.h"
#include "ssdvp/tools/techniques/gray_box/profiles.h"

namespace ssdvp::techniques::gray_box {
namespace {

namespace fs = std::filesystem;
using namespace interference;

constexpr std::size_t max_table_rows = 100;

Slo read_slo(const PlaceOptions& options) {
  try {
    return Slo::parse(options.slo, options.metric);
  } catch (const InputError& error) {
    throw InputError(fmt::format("--slo {}: {}", options.slo, error.what()));
  }
}

void check_folder(const PlaceOptions& options) {
  const AtomicFile unwritable_folder_fails_now(options.runner.out / "placement.json");
  if (is_drive_file(options.scenario) &&
      fs::equivalent(fs::absolute(options.scenario).parent_path(), options.runner.out)) {
    throw InputError(fmt::format("{}: the placement would replace it; choose another --out",
                                 options.scenario.string()));
  }
}

void show(const Plan& plan, std::size_t newly_profiled, const fs::path& out) {
  if (plan.tenants.size() <= max_table_rows) fmt::print("{}\n", plan.table());
  fmt::print("Tenants: {}. Workloads newly profiled: {}. Drives needed: {}.\n", plan.tenants.size(),
             newly_profiled, plan.placed.drives.size());
  if (plan.verified()) {
    fmt::print("SLOs that simulation showed broken at first: {}. Moves that mended them: {}.\n",
               plan.placed.broken_at_first, plan.placed.moves);
  } else {
    fmt::print("The losses are predictions; --verify checks them by simulation.\n");
  }
  fmt::print("\nplacement: {}\nscenarios: {}\n", (out / "placement.json").string(),
             (out / "drive-*.yaml").string());
  std::fflush(stdout);
  for (const std::string& sentence : plan.unmet()) cli::warn(sentence);
}

}  // namespace

void place(PlaceOptions options) {
  const Slo slo = read_slo(options);

  Document scenario = load_document(options.scenario);
  for (const std::string& assignment : options.overrides) scenario.assign(assignment);
  const DriveTemplate drive(scenario);
  const std::vector<Tenant> tenants = drive.read_tenants(std::move(scenario));
  const Model model = load_model(options.model, drive);
  check_folder(options);

  const Profiles profiles = find_profiles(
      drive, tenants, options.profiles.value_or(options.runner.out / "profiles"), options.runner);
  const Placer placer = make_placer(model, options.method, profiles.candidates, drive, slo);
  Repaired placed{placer.place_all(), {}};
  if (options.verify) {
    options.runner.title = "verifying";
    placed = repair(placer, std::move(placed.drives), [&](std::span<const Group> drives) {
      return simulate_drives(drive, tenants, drives, slo.target(), options.runner);
    });
  }

  const Plan plan{drive,          tenants, profiles.candidates, model,
                  options.method, placer,  std::move(placed)};
  plan.write(options.runner.out);
  show(plan, profiles.newly_profiled, options.runner.out);
}

}  // namespace ssdvp::techniques::gray_box
