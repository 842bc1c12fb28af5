// ssdvp import-mqsim: MQSim's two XML files as scenarios.
#include <algorithm>
#include <deque>
#include <iostream>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/mqsim/draft.h"

namespace ssdvp::cli {
namespace {

namespace fs = std::filesystem;

struct Imported {
  fs::path path;
  std::string text;
  mqsim::Notes notes;
};

Imported import_scenario(const mqsim::Element& drive_set, const mqsim::Element& flows,
                         const mqsim::Folders& folders, const fs::path& path) {
  Imported imported{
      path, "# Imported from MQSim. These have no counterpart, or no exact one:\n", {}};
  mqsim::Parameters drive(drive_set, imported.notes);
  Document scenario;
  mqsim::put(scenario, "version", 1);
  mqsim::add_drive(drive, scenario);
  mqsim::fit_drive_to_flows(drive, mqsim::add_flows(flows, folders, scenario, imported.notes),
                            scenario);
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

// All of them or none.
void write_all(const std::vector<Imported>& scenarios, bool force) {
  std::deque<AtomicFile> files;
  for (const Imported& scenario : scenarios) {
    std::error_code absent;
    if (!force && fs::exists(scenario.path, absent) && read_file(scenario.path) != scenario.text) {
      throw InputError(fmt::format("{}: the file exists and differs; --force replaces it",
                                   scenario.path.string()));
    }
    files.emplace_back(scenario.path).write(scenario.text);
    files.back().close();
  }
  for (AtomicFile& file : files) file.commit();
}

void print_notes(const std::vector<Imported>& scenarios) {
  mqsim::Notes notes;
  for (const Imported& scenario : scenarios) {
    std::cout << "wrote " << scenario.path.string() << "\n";
    for (const std::string& note : scenario.notes) {
      if (std::ranges::find(notes, note) == notes.end()) notes.push_back(note);
    }
  }
  std::cout << "\nThese have no counterpart, or no exact one (each file lists its own):\n";
  for (const std::string& note : notes) std::cout << "  " << note << "\n";
}

int import_mqsim_command(Arguments& arguments) {
  fs::path drive_file;
  fs::path workload_file;
  fs::path out = ".";
  bool force = false;
  arguments.about(
      "Writes a scenario for each <IO_Scenario>, named as MQSim names its results, and "
      "lists each parameter that it could not carry over exactly.");
  arguments.positional("SSDCONFIG", drive_file, "MQSim's drive (its -i)");
  arguments.positional("WORKLOAD", workload_file, "MQSim's workload (its -w)");
  arguments.option("out", "DIR", out, "where the scenarios go");
  arguments.flag("force", force, "replace scenario files that differ");
  arguments.example("ssdvp import-mqsim ssdconfig.xml workload.xml --out imported");
  if (!arguments.parse()) return exit_done;

  const mqsim::Element drive = mqsim::load_xml(drive_file, "Execution_Parameter_Set");
  const mqsim::Element workload = mqsim::load_xml(workload_file, "MQSim_IO_Scenarios");
  if (workload.children.empty())
    throw InputError(workload.place + ": the file has no <IO_Scenario>");
  const mqsim::Folders folders{fs::absolute(workload_file).parent_path(), fs::absolute(out)};
  std::vector<Imported> scenarios;
  for (const mqsim::Element& flows : workload.children) {
    const std::string name =
        fmt::format("{}_scenario_{}.yaml", workload_file.stem().string(), scenarios.size() + 1);
    scenarios.push_back(import_scenario(drive, flows, folders, (out / name).lexically_normal()));
  }
  write_all(scenarios, force);
  print_notes(scenarios);
  return exit_done;
}

}  // namespace

Verb import_mqsim_verb() { return {"Turn MQSim's XML files into scenarios", import_mqsim_command}; }

}  // namespace ssdvp::cli
