// `ssdvp datasheet`: a drive's corners.

#include "ssdvp/tools/datasheet/datasheet.h"

#include <fmt/core.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/report/report.h"
#include "ssdvp/tools/runner/options.h"

namespace ssdvp::cli {
namespace {

int datasheet_command(Arguments& arguments) {
  std::string platform;
  std::vector<std::string> overrides;
  runner::Runner runner{.title = "datasheet", .warns = false};
  arguments.about(
      "Rates a drive as a vendor would: 128 KiB sequential transfers, 4 KiB random reads, writes "
      "and a 70/30 mix in the steady state, latency at depth 1, tails, amplification and the "
      "flash's power. Writes DIR/datasheet.json, and DIR/report.html with latency against load.");
  arguments.positional("PLATFORM", platform, "a preset, or a platform file");
  arguments.option("out", "DIR", runner.out, "where to write").required();
  arguments.option("set", "KEY=VALUE", overrides, "override a key under `device`");
  runner::declare_runner_options(arguments, runner);
  arguments.example("ssdvp datasheet pcie5-tlc --set device.ftl.spare=28% --out out/sheet");
  if (!arguments.parse()) return exit_done;

  const Scenario drive = datasheet::load_drive(platform, overrides);
  for (const std::string& warning : drive.warnings) warn(warning);
  for (const std::string& assignment : overrides) {
    if (assignment.starts_with("device.ftl.precondition=")) {
      warn("device.ftl.precondition is ignored, since each corner has its own");
    }
  }
  json::object sheet = datasheet::rate(drive, runner);
  sheet["platform"] = platform;
  write_file(runner.out / "datasheet.json", pretty(sheet));
  write_file(runner.out / "report.html", report::datasheet_page(runner.out / "datasheet.json"));
  fmt::print("{}\nReport: {}\n", datasheet::describe(sheet), (runner.out / "report.html").string());
  return exit_done;
}

}  // namespace

Verb datasheet_verb() { return {"rate a drive's corners as a vendor would", datasheet_command}; }

}  // namespace ssdvp::cli
