// The study of kind `workload-change`: hit ratio as one test workload gives way to the next, in the
// cache-only mode.
#include <fmt/core.h>

#include "ssdvp/models/base/csv.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/metrics/tiers.h"
#include "ssdvp/tools/techniques/rc_rnn/policy_rows.h"
#include "ssdvp/tools/techniques/rc_rnn/technique.h"

namespace ssdvp::techniques::rc_rnn {
namespace {

// Each of the two workloads is cut into so many parts.
constexpr std::size_t parts = 4;

struct ChangePlan {
  std::size_t requests;
  std::vector<corpus::CacheSize> sizes;
  std::vector<PolicyRow> rows;
};

struct Change {
  std::string name;
  corpus::CommandTrace trace;
  std::size_t at;  // the second workload's first command
};

std::vector<Change> changes(const experiment::Study& study, const ChangePlan& plan,
                            const experiment::StudyContext& context) {
  const std::vector<corpus::CommandTrace> alone = command_traces(study, context, plan.requests);
  const std::vector<std::string> names = context.library().workloads();
  std::vector<Change> all;
  for (std::size_t from = 0; from < alone.size(); ++from) {
    const std::size_t to = (from + 1) % alone.size();
    all.push_back({names[from] + " to " + names[to], alone[from], alone[from].commands().size()});
    all.back().trace.append(alone[to]);
  }
  return all;
}

// The hit ratio in each part.
std::vector<double> follow(CacheOnlyRun run, std::size_t change, bool oracle) {
  std::vector<double> accesses(2 * parts);
  std::vector<double> hits(2 * parts);
  std::size_t played = 0;
  cache::TenantStats before;
  run.observer = [&](const cache::TenantStats& now) {
    const std::size_t part =
        played < change ? played * parts / change
                        : parts + (played - change) * parts / (run.commands.size() - change);
    accesses[part] += static_cast<double>(now.page_accesses - before.page_accesses);
    hits[part] += static_cast<double>(now.page_hits - before.page_hits);
    before = now;
    ++played;
  };
  std::ignore = oracle ? run.replay_oracle() : run.replay();
  for (std::size_t part = 0; part < hits.size(); ++part)
    hits[part] /= std::max(accesses[part], 1.0);
  return hits;
}

experiment::Findings run(const experiment::Study& study, const ChangePlan& plan,
                         const experiment::StudyContext& context) {
  std::vector<PolicyRow> rows = prepare(plan.rows, study, context);
  rows.push_back({"The oracle", "belady", {}, {}});
  const std::vector<Change> all = changes(study, plan, context);
  const cache::Tiers tiers =
      metrics::find_tiers(metrics::TierKind::drive,
                          all.front().trace.scenario("lru", plan.sizes.front()), context.runner);

  std::vector<std::string> headings{"Policy"};
  for (const char* side : {"Before", "After"}) {
    for (std::size_t part = 1; part <= parts; ++part)
      headings.push_back(fmt::format("{} {}", side, part));
  }
  experiment::Findings findings{
      fmt::format("Hit ratio in each quarter of two workloads, one after the other: the mean of {} "
                  "changes, from "
                  "each workload to the next by name.\n",
                  all.size())};
  std::string& csv = findings.files[".csv"] = "size,row,change,part,hit_ratio\n";
  for (const corpus::CacheSize& size : plan.sizes) {
    cli::Table table(headings);
    for (const PolicyRow& row : rows) {
      std::vector<double> mean(2 * parts);
      for (const Change& change : all) {
        const Scenario scenario = read_scenario(row.scenario_for(context, change.trace, size));
        const std::vector<double> ratios =
            follow({scenario, change.trace.commands(), tiers}, change.at, &row == &rows.back());
        for (std::size_t part = 0; part < ratios.size(); ++part) {
          mean[part] += ratios[part] / static_cast<double>(all.size());
          csv += fmt::format("{},{},{},{},{}\n", csv_text(size.text()), csv_text(row.name),
                             csv_text(change.name), part + 1, ratios[part]);
        }
      }
      std::vector<std::string> cells{row.name};
      for (const double ratio : mean) cells.push_back(fmt::format("{:.1f}%", 100 * ratio));
      table.add_row(cells);
    }
    findings.markdown += fmt::format("\n## A cache of {}\n\n{}", size.text(), table.markdown());
  }
  return findings;
}

}  // namespace

experiment::Experiment read_workload_change(const experiment::Study& study, Settings settings) {
  const ChangePlan plan{settings.count("requests", "50000", {1, 1'000'000'000}, "Of each workload"),
                        corpus::read_sizes(settings), read_policy_rows(settings)};
  return
      [study, plan](const experiment::StudyContext& context) { return run(study, plan, context); };
}

}  // namespace ssdvp::techniques::rc_rnn
