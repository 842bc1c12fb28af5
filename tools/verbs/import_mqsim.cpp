// ssdvp import-mqsim: MQSim's two XML files as scenarios.
#include <algorithm>
#include <deque>
#include <iostream>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/mqsim/draft.h"

namespace ssdvp::cli {
namespace {

namespace fs = std::filesystem;

using mqsim::Imported;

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

  const std::vector<Imported> scenarios = mqsim::import_scenarios(drive_file, workload_file, out);
  write_all(scenarios, force);
  print_notes(scenarios);
  return exit_done;
}

}  // namespace

Verb import_mqsim_verb() { return {"Turn MQSim's XML files into scenarios", import_mqsim_command}; }

}  // namespace ssdvp::cli
