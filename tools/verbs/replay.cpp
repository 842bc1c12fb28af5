// ssdvp replay

#include <fmt/core.h>

#include <ranges>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/corpus/command_trace.h"
#include "ssdvp/tools/corpus/workloads.h"
#include "ssdvp/tools/experiment/cache_comparison.h"
#include "ssdvp/tools/metrics/tiers.h"

namespace ssdvp::cli {
namespace {

struct ReplayOptions {
  std::filesystem::path input;
  std::vector<std::string> overrides;
  std::vector<std::string> policies;
  std::vector<corpus::CacheSize> sizes;
  std::string tiers = "drive";
  std::optional<Time> fast;
  std::optional<Time> slow;
  std::filesystem::path out = "out";
};

Argument::Consumer each_of_list(const Argument::Consumer& consume) {
  return [consume](const std::string& list) {
    for (const auto item : std::views::split(list, ',')) consume({item.begin(), item.end()});
  };
}

Argument::Consumer time_into(std::optional<Time>& target) {
  return [&target](const std::string& text) {
    target = parse_time(text);
    if (!target || *target > 1s) throw InputError("must be a time up to 1s, such as 90us");
  };
}

void add_policy(const std::string& name, std::vector<std::string>& policies) {
  std::vector<std::string> names;
  for (const auto& entry : cache::replacement_policies().entries()) names.push_back(entry.name);
  names.emplace_back(experiment::oracle_policy);
  if (name == "all") {
    policies.insert(policies.end(), names.begin(), names.end());
  } else if (std::ranges::count(names, name) > 0) {
    policies.push_back(name);
  } else {
    throw InputError(
        fmt::format("'{}' is not one of {}, or all{}", name, join(names), suggestion(name, names)));
  }
}

void declare(Arguments& arguments, ReplayOptions& options) {
  arguments.about(
      "The cache-only mode. Commands go one at a time through the drive's own cache and policy "
      "code, and flash answers at once. A command's latency is that of the tier that serves it, "
      "with no queueing. Writes DIR/replay.csv.\n\n"
      "The policy `oracle` is RC-RNN's, which keeps the pages of the highest benefit.");
  arguments.positional("INPUT", options.input, "a trace, or a scenario (.yaml, .yml or .json)");
  const auto policy = [&](const std::string& name) { add_policy(name, options.policies); };
  const auto size = [&](const std::string& text) { options.sizes.emplace_back(text); };
  arguments.custom("policy", "A,B,...", each_of_list(policy), "or all; by default, the scenario's")
      .repeatable();
  arguments
      .custom("size", "A,B,...", each_of_list(size),
              "such as 32MiB, or 20% of the working set; by default, the scenario's")
      .repeatable();
  arguments
      .option("tiers", "NAME", options.tiers,
              "the drive's DRAM and flash, timed in short runs; or an SSD before a disk")
      .one_of({metrics::tier_kind_names.begin(), metrics::tier_kind_names.end()});
  arguments.custom("fast", "TIME", time_into(options.fast), "the cache's access time instead");
  arguments.custom("slow", "TIME", time_into(options.slow), "the access time behind it instead");
  arguments.option("set", "KEY=VALUE", options.overrides, "override a key of the scenario");
  arguments.option("out", "DIR", options.out, "where to write");
  arguments.example("ssdvp replay web_0.csv.gz --policy all --size 32MiB,128MiB,20%");
  arguments.example("ssdvp replay mix.yaml --policy lru,larc,rc-rnn --tiers ssd-disk");
}

Document load_input(const ReplayOptions& options) {
  const std::string extension = lower_case(options.input.extension().string());
  Document document =
      extension == ".yaml" || extension == ".yml" || extension == ".json"
          ? load_document(options.input)
          : corpus::with_tenants(parse_yaml("version: 1"),
                                 {corpus::TraceFile{"trace", options.input}.tenant(1, false)});
  for (const std::string& assignment : options.overrides) document.assign(assignment);
  return document;
}

cache::Tiers tiers_of(const ReplayOptions& options, const Document& scenario) {
  runner::Runner runner;
  runner.out = options.out;
  runner.title = "timing the tiers";
  const auto kind =
      options.tiers == "drive" ? metrics::TierKind::drive : metrics::TierKind::ssd_disk;
  cache::Tiers tiers = metrics::find_tiers(kind, scenario, runner);
  if (options.fast) tiers.fast.read.access = tiers.fast.write.access = *options.fast;
  if (options.slow) tiers.slow.read.access = tiers.slow.write.access = *options.slow;
  return tiers;
}

int replay_command(Arguments& arguments) {
  ReplayOptions options;
  declare(arguments, options);
  if (!arguments.parse()) return exit_done;

  const Document document = load_input(options);
  const Scenario given = read_scenario(document);
  for (const std::string& warning : check_inputs(given).warnings) warn(warning);
  if (given.firmware.cache_allocator != "shared") {
    warn(fmt::format("the tenants share the cache here; only `ssdvp run` runs the {} allocator",
                     given.firmware.cache_allocator));
  }
  if (options.policies.empty()) options.policies = {given.device.cache.replacement.name};
  if (options.sizes.empty()) {
    options.sizes.emplace_back(std::to_string(given.firmware.target.cache_bytes()));
  }

  const corpus::CommandTrace trace(document);
  AtomicFile file(options.out / "replay.csv");
  const cache::Tiers tiers = tiers_of(options, document);
  const experiment::CacheComparison report =
      experiment::compare_caches(trace, options.policies, options.sizes, tiers);
  file.write(report.csv);
  file.commit();
  fmt::print("{} requests over a working set of {}.\n{}\n\n{}\nresults: {}\n",
             format_figure(static_cast<double>(trace.commands().size())),
             format_size(trace.working_set_bytes()), wrap(metrics::describe(tiers), 0),
             report.table.text(), (options.out / "replay.csv").string());
  return exit_done;
}

}  // namespace

Verb replay_verb() {
  return {"Compare replacement policies and cache sizes, with no flash timing", replay_command};
}

}  // namespace ssdvp::cli
