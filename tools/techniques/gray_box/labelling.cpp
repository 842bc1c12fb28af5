// `ssdvp label --role gray-box`.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/techniques/gray_box/data_set.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/runner/options.h"
#include "ssdvp/tools/techniques/gray_box/profiles.h"
#include "ssdvp/tools/techniques/gray_box/short_workloads.h"
#include "ssdvp/tools/techniques/gray_box/technique.h"

namespace ssdvp::techniques::gray_box {
namespace {

using namespace interference;

constexpr std::size_t most_together = DriveTemplate::usual_tenants;

// Each run draws from the workloads below a random rank of load. So there are mixes that barely
// interfere, where placement is decided, as well as mixes that saturate the drive.
std::vector<Group> draw_mixes(std::span<const Candidate> workloads, std::size_t points,
                              Random random) {
  Group by_load(workloads.size());
  std::iota(by_load.begin(), by_load.end(), 0);
  std::ranges::stable_sort(by_load, {},
                           [&](std::size_t i) { return workloads[i].profile.offered; });
  std::vector<Group> mixes;
  for (std::size_t drawn = 0; drawn < points; drawn += mixes.back().size()) {
    const auto size =
        static_cast<std::size_t>(2 * std::pow((most_together + 1) / 2.0, random.uniform()));
    const double ceiling = std::min(1.0, 0.35 + 0.9 * random.uniform());
    Group mix = by_load;
    mix.resize(std::max(size, static_cast<std::size_t>(ceiling * static_cast<double>(mix.size()))));
    random.shuffle(std::span(mix));
    mix.resize(size);
    mixes.push_back(std::move(mix));
  }
  return mixes;
}

DataSet measure(const DriveTemplate& drive, const ShortWorkloads& workloads, std::size_t points,
                std::uint64_t seed, runner::Runner runner) {
  runner.warns = false;
  const std::vector<Candidate> candidates =
      find_profiles(drive, workloads.tenants, runner.out / "profiles", runner).candidates;
  DataSet set{drive.identity(), {}, {}};
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    set.workloads.push_back({workloads.sources[i], candidates[i].profile});
  }

  const std::vector<Group> mixes = draw_mixes(candidates, points, Random(seed, ~0ULL));
  std::vector<runner::Point> runs;
  for (const Group& mix : mixes) {
    runs.push_back({fmt::format("mix {}", runs.size()), drive.scenario(workloads.tenants, mix)});
  }
  runner.title = "mixes";
  for (const std::filesystem::path& file : runner.results(runs)) {
    const json::value results = load_json(file);
    const Group& mix = mixes[set.runs.size()];
    set.runs.emplace_back();
    for (std::size_t i = 0; i < mix.size(); ++i) {
      set.runs.back().push_back({mix[i], Performance::of_tenant(results.at("tenants").at(i))});
    }
  }
  return set;
}

}  // namespace

int label_command(cli::Arguments& arguments) {
  std::optional<std::filesystem::path> scenario_file;
  std::vector<std::string> assignments;
  std::vector<std::filesystem::path> trace_paths;
  std::size_t workloads = 600;
  std::size_t points = 6000;
  std::uint64_t seed = 1;
  runner::Runner runner;
  arguments.about(
      "Makes ten-second workloads, runs each alone, and then runs random mixes of 2 to 16 of them. "
      "A point is one workload in one mix. Writes DIR/interference.json for `ssdvp train --role "
      "gray-box`. If it is interrupted, the same command resumes.");
  arguments.positional("SCENARIO", scenario_file, "gives the drive; by default, the default one");
  arguments.option("out", "DIR", runner.out, "where to write").required();
  arguments.option("set", "KEY=VALUE", assignments, "change a key of the scenario");
  arguments.option(
      "traces", "PATH", trace_paths,
      "a trace or a folder, to cut half of the workloads from; the rest are generated");
  arguments.option("workloads", "N", workloads, "how many to make").range(most_together, 100'000);
  arguments.option("points", "N", points, "the least number of points").range(2, 1e6);
  arguments.option("seed", "N", seed, "of the workloads and mixes; give a test set its own");
  runner::declare_runner_options(arguments, runner);
  arguments.example("ssdvp label --role gray-box fleet.yaml --traces traces --out out/labels");
  if (!arguments.parse()) return cli::exit_done;

  Document scenario = scenario_file ? load_document(*scenario_file) : parse_yaml("version: 1");
  for (const std::string& assignment : assignments) scenario.assign(assignment);
  for (const char* key : {"waveform", "output", "check_data"}) scenario.erase(key);
  scenario.put("duration", Document::scalar(format_time(short_workload_length)));
  const DriveTemplate drive(std::move(scenario));
  std::vector<corpus::TraceFile> traces;
  for (const std::filesystem::path& path : trace_paths) {
    std::ranges::copy(corpus::traces_at(path), std::back_inserter(traces));
  }

  const DataSet set =
      measure(drive, short_workloads(drive, traces, workloads, seed), points, seed, runner);
  set.save(runner.out);
  fmt::print("{} points from {} runs of {} workloads: {}\n", set.points().size(), set.runs.size(),
             set.workloads.size(), (runner.out / DataSet::file_name).string());
  return cli::exit_done;
}

}  // namespace ssdvp::techniques::gray_box
