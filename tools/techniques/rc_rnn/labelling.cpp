#include "ssdvp/tools/techniques/rc_rnn/labelling.h"

#include <fmt/core.h>

#include <limits>

#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/cache_only/plain_memory.h"
#include "ssdvp/sw/techniques/rc_rnn/history.h"
#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/techniques/rc_rnn/technique.h"

namespace ssdvp::techniques::rc_rnn {
namespace {

std::array<std::uint8_t, 4> shares_of(std::span<const cache::Verdict> tags) {
  std::array<std::uint8_t, 4> shares{};
  for (std::size_t verdict = 0; verdict < shares.size(); ++verdict) {
    const auto count = std::ranges::count(tags, static_cast<cache::Verdict>(verdict));
    shares.at(verdict) = static_cast<std::uint8_t>(255 * count / std::ssize(tags));
  }
  return shares;
}

// Of the whole part, of so many commands, that has the command at `index`.
std::uint8_t class_around(std::span<const cache::Command> commands, std::size_t index,
                          std::size_t length) {
  return class_of(commands.subspan(index, std::min(length, commands.size() - index)));
}

// The commands are all reads and writes. Their features come from firmware's own code.
std::vector<TaggedCommand> tag(const CacheOnlyRun& run) {
  std::vector<cache::Verdict> tags;
  run.replay_oracle(&tags);

  const cache::CacheConfig& config = run.scenario.device.cache;
  PlainMemory memory;
  sw::rc_rnn::History history(memory, PlainMemory::base, config.slots, config.sectors_per_page);
  sw::rc_rnn::History::Stream stream;
  std::vector<TaggedCommand> tagged;
  TaggedCommand next{};
  std::uint32_t clock = 0;
  Time before{};
  for (const cache::Command& command : run.commands) {
    const std::size_t index = tagged.size();
    const std::uint32_t pages = command.pages(config.sectors_per_page);
    const Time::rep gap_us = (command.at - std::exchange(before, command.at)) / 1us;
    next.features = history.observe({.write = command.kind == PageRequest::Kind::write,
                                     .first_sector = command.first_sector,
                                     .sectors = command.sectors,
                                     .gap_us = static_cast<std::uint32_t>(std::min<Time::rep>(
                                         gap_us, std::numeric_limits<std::uint32_t>::max())),
                                     .clock = clock,
                                     .capacity = config.slots},
                                    stream);
    next.tags = shares_of(std::span(tags).subspan(clock, pages));
    if (index % stretch == 0) next.stretch_class = class_around(run.commands, index, stretch);
    if (index % sw::rc_rnn::sequence == 0) {
      next.sequence_class = class_around(run.commands, index, sw::rc_rnn::sequence);
    }
    tagged.push_back(next);
    clock += pages;
  }
  return tagged;
}

}  // namespace

TaggedRuns Tagging::run(const runner::Runner& runner) const {
  const auto alone = [this](const corpus::TraceFile& trace) {
    return corpus::with_tenants(drive, {trace.tenant(1, false)});
  };
  const cache::Tiers times = metrics::find_tiers(tiers, alone(traces.front()), runner);
  const std::vector usual{corpus::CacheSize("32MiB"), corpus::CacheSize("128MiB"),
                          corpus::CacheSize("20%")};
  TaggedRuns tagged{metrics::describe(times), {}};
  cli::Progress progress("tagging");
  double done = 0;
  for (const corpus::TraceFile& trace : traces) {
    progress.update(done++ / static_cast<double>(traces.size()), trace.name);
    const corpus::CommandTrace whole(alone(trace));
    std::vector<cache::Command> commands;
    std::ranges::copy_if(whole.commands(), std::back_inserter(commands),
                         &cache::Command::moves_data);
    if (commands.size() < stretch) {
      throw InputError(fmt::format("{}: has {} reads and writes, and RC-RNN needs {} or more",
                                   trace.path.string(), commands.size(), stretch));
    }
    for (const corpus::CacheSize& size : sizes.empty() ? usual : sizes) {
      const Scenario scenario = read_scenario(whole.scenario("lru", size));
      tagged.runs.push_back({trace.name, size.text(), tag({scenario, commands, times})});
    }
  }
  return tagged;
}

int label_command(cli::Arguments& arguments) {
  std::vector<std::filesystem::path> paths;
  std::vector<std::string> assignments;
  std::string tiers = "drive";
  Tagging tagging{{}, parse_yaml("version: 1")};
  runner::Runner runner;
  arguments.about(
      "Replays each trace through RC-RNN's oracle, which tags each access as not cached, or as "
      "cached and evicted soon, after a mean time or late. `ssdvp train --role rc-rnn` learns from "
      "the result.");
  arguments.option("traces", "PATH", paths, "a trace, or a folder of them").required();
  arguments.option("out", "DIR", runner.out, "where to write").required();
  arguments
      .custom(
          "size", "SIZE", [&](const std::string& text) { tagging.sizes.emplace_back(text); },
          "of the cache; by default 32MiB, 128MiB and 20% of the working set")
      .repeatable();
  arguments.option("tiers", "NAME", tiers, "whose times go into the benefit, as in `ssdvp replay`")
      .one_of({metrics::tier_kind_names.begin(), metrics::tier_kind_names.end()});
  arguments.option("set", "KEY=VALUE", assignments, "change a key of the drive, such as platform");
  arguments.example("ssdvp label --role rc-rnn --traces traces/train --out out/tags/train");
  if (!arguments.parse()) return cli::exit_done;

  for (const std::string& assignment : assignments) tagging.drive.assign(assignment);
  if (tiers != "drive") tagging.tiers = metrics::TierKind::ssd_disk;
  for (const std::filesystem::path& path : paths) {
    std::ranges::copy(corpus::traces_at(path), std::back_inserter(tagging.traces));
  }
  const TaggedRuns tagged = tagging.run(runner);
  tagged.save(runner.out);
  fmt::print("{}\nTagged {} runs of {} traces, in {}\n", tagged.tiers, tagged.runs.size(),
             tagging.traces.size(), runner.out.string());
  return cli::exit_done;
}

}  // namespace ssdvp::techniques::rc_rnn
