#include "ssdvp/tools/mqsim/draft.h"

#include <array>

#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/scenario.h"

namespace ssdvp::mqsim {
namespace fs = std::filesystem;
namespace {

std::string exactly(std::uint64_t value, std::uint64_t step,
                    const std::array<std::string_view, 4>& units) {
  std::size_t unit = 0;
  for (; value != 0 && value % step == 0 && unit + 1 < units.size(); ++unit) value /= step;
  return fmt::format("{}{}", value, units[unit]);
}

Imported import_scenario(const Element& drive_set, const Element& flows, const Folders& folders,
                         const fs::path& path) {
  Imported imported{
      path, "# Imported from MQSim. These have no counterpart, or no exact one:\n", {}};
  Parameters drive(drive_set, imported.notes);
  Document scenario;
  put(scenario, "version", 1);
  add_drive(drive, scenario);
  fit_drive_to_flows(drive, add_flows(flows, folders, scenario, imported.notes), scenario);
  drive.finish();

  for (const std::string& note : imported.notes) imported.text += "#   " + note + "\n";
  imported.text += to_yaml(scenario);
  try {
    read_scenario(parse_yaml(imported.text, path.string(), folders.out));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: the scenario that this gives would be refused: {}",
                                 flows.place, error.what()));
  }
  return imported;
}

}  // namespace

std::string exact_size(std::uint64_t bytes) {
  return exactly(bytes, 1024, {"", "KiB", "MiB", "GiB"});
}

std::string exact_time(std::uint64_t nanoseconds) {
  return exactly(nanoseconds, 1000, {"ns", "us", "ms", "s"});
}

std::vector<Imported> import_scenarios(const fs::path& drive_file, const fs::path& workload_file,
                                       const fs::path& out) {
  const Element drive = load_xml(drive_file, "Execution_Parameter_Set");
  const Element workload = load_xml(workload_file, "MQSim_IO_Scenarios");
  if (workload.children.empty())
    throw InputError(workload.place + ": the file has no <IO_Scenario>");
  const Folders folders{fs::absolute(workload_file).parent_path(), fs::absolute(out)};
  std::vector<Imported> scenarios;
  for (const Element& flows : workload.children) {
    const std::string name =
        fmt::format("{}_scenario_{}.yaml", workload_file.stem().string(), scenarios.size() + 1);
    scenarios.push_back(import_scenario(drive, flows, folders, (out / name).lexically_normal()));
  }
  return scenarios;
}

}  // namespace ssdvp::mqsim
