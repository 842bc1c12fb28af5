// The study of kind `replacement`: policies against cache sizes, each test workload alone.
#include <fmt/core.h>

#include <cmath>

#include "ssdvp/models/base/csv.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/metrics/tiers.h"
#include "ssdvp/tools/techniques/rc_rnn/policy_rows.h"
#include "ssdvp/tools/techniques/rc_rnn/technique.h"

namespace ssdvp::techniques::rc_rnn {
namespace {

struct Plan {
  bool timed;
  metrics::TierKind tiers;
  std::size_t requests;
  std::vector<corpus::CacheSize> sizes;
  std::vector<PolicyRow> rows;
};

// Of one workload under one row.
struct Figures {
  double hit_ratio;
  double replacements;
  double flash_writes;
  double latency_us;
  double policy_us;  // for a request; under rc-rnn in a timed run, the time to its verdict
  double thrashing;  // 0 unless it is counted

  static Figures of(const CacheOnlyResult& result) {
    return {result.hit_ratio(),
            static_cast<double>(result.cache.evictions),
            static_cast<double>(result.flash_writes),
            result.mean_latency_us,
            result.controller_us,
            static_cast<double>(result.thrashing.value_or(0))};
  }
  static Figures of(const json::value& results) {
    const auto at = [&results](std::string_view pointer) {
      json::error_code error;
      const json::value* value = results.find_pointer(pointer, error);
      return value != nullptr && value->is_number() ? value->to_number<double>() : 0;
    };
    return {at("/total/cache/hit_ratio"),
            at("/total/cache/evictions"),
            at("/flash/page_programs"),
            at("/total/latency_us/mean"),
            at("/replacement/controller_us_per_request") + at("/replacement/rc_rnn/verdict_us"),
            at("/replacement/thrashing/events")};
  }
};
using Column = std::vector<Figures>;  // a workload

double sum(const Column& column, double Figures::*figure) {
  double total = 0;
  for (const Figures& each : column) total += each.*figure;
  return total;
}

std::string ratio_of_sums(const Column& column, const Column& base, double Figures::*figure) {
  const double whole = sum(base, figure);
  return whole == 0 ? "-" : fmt::format("{:.2f}", sum(column, figure) / whole);
}

// The mean over workloads. Where nothing could have been hit, none was lost.
std::string share_of_hits(const Column& column, const Column& best) {
  double total = 0;
  for (std::size_t i = 0; i < column.size(); ++i) {
    total += best[i].hit_ratio > 0 ? column[i].hit_ratio / best[i].hit_ratio : 1;
  }
  return fmt::format("{:.1f}%", 100 * total / static_cast<double>(column.size()));
}

double geometric_mean_latency(const Column& column) {
  double total = 0;
  for (const Figures& each : column) total += std::log(each.latency_us);
  return std::exp(total / static_cast<double>(column.size()));
}

class PolicyComparison {
 public:
  PolicyComparison(const experiment::Study& study, const Plan& plan,
                   const experiment::StudyContext& context)
      : plan_(plan),
        context_(context),
        rows_(prepare(plan.rows, study, context)),
        traces_(command_traces(study, context, plan.requests)),
        tiers_(metrics::find_tiers(plan.tiers, traces_.front().scenario("lru", plan.sizes.front()),
                                   context.runner)) {}

  experiment::Findings run() {
    experiment::Findings findings{fmt::format(
        "{} Hit ratios and shares are means over {} workloads. Replacements, flash writes and "
        "thrashing are totals, and latency a geometric mean, relative to the first row.\n",
        plan_.timed ? "Timed runs." : "The cache-only mode. " + metrics::describe(tiers_),
        traces_.size())};
    for (const corpus::CacheSize& size : plan_.sizes) {
      findings.markdown += fmt::format("\n## A cache of {}\n\n{}", size.text(), table(size));
    }
    findings.files[".csv"] = csv_;
    return findings;
  }

 private:
  Column replayed(const PolicyRow& row, const corpus::CacheSize& size, bool oracle = false) const {
    Column column;
    for (const corpus::CommandTrace& trace : traces_) {
      const Scenario scenario = read_scenario(row.scenario_for(context_, trace, size));
      const CacheOnlyRun run{scenario, trace.commands(), tiers_};
      column.push_back(Figures::of(oracle ? run.replay_oracle() : run.replay()));
    }
    return column;
  }

  Column timed(const PolicyRow& row, const corpus::CacheSize& size) const {
    std::vector<runner::Point> points;
    for (const std::string& workload : context_.library().workloads()) {
      points.push_back({fmt::format("{}, {}, {}", row.name, workload, size.text()),
                        row.scenario_for(context_, traces_[points.size()], size)});
    }
    Column column;
    for (const auto& file : context_.runner.results(points))
      column.push_back(Figures::of(load_json(file)));
    return column;
  }

  std::string table(const corpus::CacheSize& size) {
    PolicyRow best;
    best.policy = "belady";
    const Column belady = replayed(best, size);
    const Column oracle = replayed(best, size, true);
    cli::Table table({"Policy", "Hit ratio", "Of Belady's", "Of the oracle's", "Replacements",
                      "Flash writes", "Thrashing", "Policy's µs", "Latency µs", "Latency"});
    Column first;
    for (const PolicyRow& row : rows_) {
      const Column column = plan_.timed ? timed(row, size) : replayed(row, size);
      if (first.empty()) first = column;
      const auto count = static_cast<double>(column.size());
      const double latency = geometric_mean_latency(column);
      table.add_row({row.name,
                     fmt::format("{:.1f}%", 100 * sum(column, &Figures::hit_ratio) / count),
                     share_of_hits(column, belady), share_of_hits(column, oracle),
                     ratio_of_sums(column, first, &Figures::replacements),
                     ratio_of_sums(column, first, &Figures::flash_writes),
                     ratio_of_sums(column, first, &Figures::thrashing),
                     fmt::format("{:.1f}", sum(column, &Figures::policy_us) / count),
                     cli::format_figure(latency),
                     fmt::format("{:.3f}", latency / geometric_mean_latency(first))});
      add_csv(row.name, size, column, belady, oracle);
    }
    return table.markdown();
  }

  void add_csv(const std::string& row, const corpus::CacheSize& size, const Column& column,
               const Column& belady, const Column& oracle) {
    const std::vector<std::string> workloads = context_.library().workloads();
    for (std::size_t i = 0; i < column.size(); ++i) {
      const Figures& each = column[i];
      csv_ += fmt::format("{},{},{},{},{},{},{},{},{},{},{}\n", csv_text(size.text()),
                          csv_text(row), csv_text(workloads[i]), each.hit_ratio,
                          belady[i].hit_ratio, oracle[i].hit_ratio, each.replacements,
                          each.flash_writes, each.thrashing, each.policy_us, each.latency_us);
    }
  }

  const Plan& plan_;
  const experiment::StudyContext& context_;
  std::vector<PolicyRow> rows_;
  std::vector<corpus::CommandTrace> traces_;
  cache::Tiers tiers_;
  std::string csv_ =
      "size,row,workload,hit_ratio,belady_hit_ratio,oracle_hit_ratio,replacements,flash_writes,"
      "thrashing,policy_us,mean_latency_us\n";
};

}  // namespace

experiment::Experiment read_replacement(const experiment::Study& study, Settings settings) {
  const Plan plan{
      settings.choice("mode", "timed", {"timed", "cache-only"}, "How the rows run") == 0,
      settings.choice<metrics::TierKind>(
          "tiers", "drive", {metrics::tier_kind_names.begin(), metrics::tier_kind_names.end()},
          "For the oracle and the cache-only mode"),
      settings.count("requests", "1e9", {1, 1'000'000'000}, "From the start of each workload"),
      corpus::read_sizes(settings), read_policy_rows(settings)};
  return [study, plan](const experiment::StudyContext& context) {
    return PolicyComparison(study, plan, context).run();
  };
}

}  // namespace ssdvp::techniques::rc_rnn
