// `ssdvp report`: the HTML report of a run or a sweep.

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/report/report.h"

namespace ssdvp::cli {
namespace {

namespace fs = std::filesystem;

// A folder that both verbs have written to is reported as the later left it.
std::string page_for(const fs::path& folder) {
  const fs::path results = folder / "results.json";
  const fs::path sweep = folder / "sweep.json";
  if (!fs::exists(results) && !fs::exists(sweep)) {
    throw InputError(fmt::format(
        "{}: no results.json or sweep.json here; give the --out folder of a run or a sweep",
        folder.string()));
  }
  const bool of_sweep = !fs::exists(results) ||
                        (fs::exists(sweep) && last_write_time(sweep) > last_write_time(results));
  return of_sweep ? report::sweep_page(sweep) : report::run_page(results);
}

int report_command(Arguments& arguments) {
  fs::path folder;
  arguments.about(
      "Writes DIR/report.html, one file that opens offline. A run's report shows latency, where it "
      "went, the course of the run, the cache's partitions, channel and die utilisation and "
      "garbage collection. A sweep's shows each metric against each varied key, and the Pareto "
      "front.");
  arguments.positional("DIR", folder, "the --out folder of a run or a sweep, or one sweep point");
  arguments.example("ssdvp report out/demo");
  if (!arguments.parse()) return exit_done;

  write_file(folder / "report.html", page_for(folder));
  fmt::print("Report: {}\n", (folder / "report.html").string());
  return exit_done;
}

}  // namespace

Verb report_verb() {
  return {"draw the results of a run or a sweep as one HTML file", report_command};
}

}  // namespace ssdvp::cli
