// `ssdvp label --role ssdkeeper`.

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/sw/techniques/ssdkeeper/features.h"
#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/runner/process_pool.h"
#include "ssdvp/tools/runner/result_store.h"
#include "ssdvp/tools/runner/shell.h"
#include "ssdvp/tools/techniques/ssdkeeper/channel_labels.h"
#include "ssdvp/tools/techniques/ssdkeeper/technique.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

// What an interruption can lose, for each run at a time.
constexpr std::size_t mixes_a_job = 25;

struct Options {
  std::optional<std::filesystem::path> scenario;
  std::filesystem::path out;
  std::vector<std::string> assignments;
  std::uint32_t tenants = 4;
  std::size_t mixes = 5000;
  std::uint64_t requests = usual_ranking_requests;
  std::uint64_t seed = 1;
  std::optional<unsigned> jobs;
};

void declare(cli::Arguments& arguments, Options& options) {
  arguments.about(
      "Generates mixes of tenants and ranks every channel strategy on each, by simulation. "
      "Strategies start with a short run, and only those that may still win run longer.\n\n"
      "Writes DIR/strategies.jsonl, for `ssdvp train --role ssdkeeper`. If it is interrupted, the "
      "same command resumes; with more --mixes it adds to those that are there.");
  arguments.positional("SCENARIO", options.scenario,
                       "gives the drive alone; by default, the ssdkeeper preset");
  arguments.option("out", "DIR", options.out, "where to write").required();
  arguments.option("set", "KEY=VALUE", options.assignments, "change a key of the drive");
  arguments.option("tenants", "N", options.tenants, "in each mix")
      .range(2, sw::ssdkeeper::max_tenants);
  arguments.option("mixes", "N", options.mixes, "how many to label").range(1, 1e6);
  arguments.option("requests", "N", options.requests, "in the longest runs").range(400, 1e7);
  arguments.option("seed", "N", options.seed, "another gives other mixes");
  arguments.option("jobs", "N", options.jobs, "runs at a time; by default, one a core")
      .range(1, 1024);
  arguments.example("ssdvp label --role ssdkeeper --out out/keeper");
  arguments.example(
      "ssdvp label --role ssdkeeper --tenants 3 --set device.flash.channels=16 --out out/keeper");
}

std::string identity_of(const MixDrive& drive, const Options& options) {
  const ChannelMix first = ChannelMix::draw(options.seed, 0, options.tenants);
  return runner::digest(runner::FileDigests().of("/proc/self/exe") +
                        to_yaml(read_scenario(drive.scenario(first, options.requests)).resolved));
}

// Those that an earlier command left in the folder.
std::vector<Ranking> earlier_mixes(const std::string& identity, const std::filesystem::path& out) {
  if (!std::filesystem::exists(ChannelLabels::file_in(out))) return {};
  ChannelLabels earlier = ChannelLabels::load(out);
  if (!earlier.mixes.empty() && earlier.identity != identity) {
    throw InputError(fmt::format(
        "{}: holds labels from other settings or another build of ssdvp; remove it, or give "
        "another --out",
        ChannelLabels::file_in(out).string()));
  }
  return std::move(earlier.mixes);
}

// Writes the file whenever it has grown by a tenth, so that one can train on what there is.
void add_mixes(ChannelLabels& labels, const MixDrive& drive, const Options& options) {
  const runner::ResultStore store(options.out / "points");
  const std::size_t batch = mixes_a_job * options.jobs.value_or(runner::available_cores());
  const std::size_t resumed_at = labels.mixes.size();
  cli::Progress progress("label");
  const auto rank = [&](std::span<const std::size_t> places) {
    const std::size_t done = labels.mixes.size() + places.front();
    progress.update(
        static_cast<double>(done - resumed_at) / static_cast<double>(options.mixes - resumed_at),
        fmt::format("{}/{} mixes", done, options.mixes));
    std::vector<ChannelMix> mixes;
    for (const std::size_t i : places) {
      mixes.push_back(ChannelMix::draw(options.seed, labels.mixes.size() + i, options.tenants));
    }
    return rank_strategies(drive, mixes, options.requests, options.jobs);
  };
  while (true) {
    write_file(ChannelLabels::file_in(options.out), labels.serialise());
    const std::size_t first = labels.mixes.size();
    std::vector<std::string> keys;
    for (auto i = first; i < std::min(first + std::max(batch, first / 10), options.mixes); ++i) {
      keys.push_back(runner::digest(fmt::format("{} {}", labels.identity, i)));
    }
    if (keys.empty()) return;
    std::ranges::move(store.records<Ranking>(keys, batch, rank), std::back_inserter(labels.mixes));
  }
}

std::string summary(const ChannelLabels& labels) {
  double requests = 0;
  double shared_wins = 0;
  for (const Ranking& ranking : labels.mixes) {
    requests += static_cast<double>(ranking.requests);
    shared_wins += ranking.best() == sw::Strategies::shared ? 1 : 0;
  }
  const auto mixes = static_cast<double>(labels.mixes.size());
  return fmt::format(
      "Ranked {} strategies on {} mixes, in runs of {} requests in all. Shared is "
      "the best on {:.0f}% of them.",
      labels.strategies().count(), cli::format_figure(mixes), cli::format_figure(requests),
      100 * shared_wins / mixes);
}

}  // namespace

int label_command(cli::Arguments& arguments) {
  Options options;
  declare(arguments, options);
  if (!arguments.parse()) return cli::exit_done;

  Document scenario =
      options.scenario ? load_document(*options.scenario) : parse_yaml("platform: ssdkeeper");
  for (const std::string& assignment : options.assignments) scenario.assign(assignment);
  const MixDrive drive(scenario);
  if (drive.flash().channels < 2) throw InputError("device.flash.channels: 1 cannot be divided");

  ChannelLabels labels{.command = "ssdvp label " + runner::shell_command(arguments.words()),
                       .identity = identity_of(drive, options),
                       .flash = drive.flash().keys,
                       .channels = drive.flash().channels,
                       .tenants = options.tenants};
  labels.mixes = earlier_mixes(labels.identity, options.out);
  add_mixes(labels, drive, options);
  fmt::print("{}\nLabels: {}\n", summary(ChannelLabels::load(options.out)),
             ChannelLabels::file_in(options.out).string());
  return cli::exit_done;
}

}  // namespace ssdvp::techniques::ssdkeeper
