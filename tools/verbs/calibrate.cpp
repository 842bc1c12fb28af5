// `ssdvp calibrate`: a model of a real drive.

#include <fmt/core.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tools/calibrate/calibration.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/report/report.h"
#include "ssdvp/tools/runner/options.h"

namespace ssdvp::cli {
namespace {

int calibrate_command(Arguments& arguments) {
  calibrate::Request request;
  arguments.about(
      "Fits a physically plausible drive to a datasheet, to fio's JSON output or to tables of "
      "measurements. Writes DIR/drive.yaml, a platform file that says of each value whether it was "
      "given, fitted or assumed, and DIR/report.html, which draws measured against simulated.");
  arguments.positional("FILE", request.files, "evidence of one drive, or a folder of it");
  arguments.option("out", "DIR", request.runner.out, "where to write").required();
  arguments.option("from", "PLATFORM", request.from,
                   "start from this drive, in place of the priors of its class");
  arguments.option("where", "COLUMN=VALUE", request.conditions,
                   "take only such rows of the tables that have the column");
  arguments.option("test", "FILE", request.test_files,
                   "evidence to predict, which the fit never sees");
  arguments
      .option("fit", "N", request.most_fitted,
              "the most measurements to fit; the others are predicted")
      .range(1, 10'000);
  runner::declare_runner_options(arguments, request.runner);
  arguments.example("ssdvp calibrate datasheet.yaml --out out/drive");
  arguments.example("ssdvp calibrate datasheet.yaml fio-results/ --out out/drive");
  if (!arguments.parse()) return exit_done;

  const calibrate::Calibration calibration = calibrate::calibrate(request);
  const std::filesystem::path& out = request.runner.out;
  write_file(out / "drive.yaml", calibration.platform);
  write_file(out / "calibration.json", pretty(calibration.record));
  write_file(out / "report.html", report::calibration_page(out / "calibration.json"));
  fmt::print("{}\nDrive:  {}\nReport: {}\n", calibrate::describe(calibration.record),
             (out / "drive.yaml").string(), (out / "report.html").string());
  return exit_done;
}

}  // namespace

Verb calibrate_verb() {
  return {"fit a drive to a datasheet or to measurements", calibrate_command};
}

}  // namespace ssdvp::cli
