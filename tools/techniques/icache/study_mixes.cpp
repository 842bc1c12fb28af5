// The study of kind `mixes`: each mix under each row's allocator, a table for each drive.
#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/metrics/comparison.h"
#include "ssdvp/tools/metrics/solo.h"
#include "ssdvp/tools/techniques/icache/preparation.h"
#include "ssdvp/tools/techniques/icache/study_results.h"
#include "ssdvp/tools/techniques/icache/technique.h"

namespace ssdvp::techniques::icache {
namespace {

constexpr const char* alone_row = "each tenant alone";

struct TableSpec {
  std::string name;
  Document scenario;
};

struct RowSpec {
  std::string name;
  std::string allocator;
  Document scenario;
  bool retrain = false;
  std::optional<Time> fine_tune;
};

struct MixesSpec {
  experiment::Study study;
  std::vector<std::string> tenant_counts;
  corpus::Corpus training;
  std::vector<TableSpec> tables;
  std::vector<RowSpec> rows;
};

Document quoted(const std::filesystem::path& path) {
  return Document::scalar(std::filesystem::absolute(path).string(), true);
}

// One table: everything that runs on one drive.
class TableRun {
 public:
  TableRun(const MixesSpec& spec, std::size_t index, const experiment::StudyContext& context,
           std::span<const corpus::Mix> mixes, const StudyResults& earlier)
      : spec_(spec),
        name_(spec.tables[index].name),
        context_(context),
        mixes_(mixes),
        earlier_(earlier),
        drive_(context.scenario(spec.study.scenario, spec.tables[index].scenario)),
        folder_(context.runner.out / "inputs" / fmt::format("{}-{}", spec.study.name, index + 1)) {}

  std::vector<metrics::Row> run(StudyResults& results) {
    std::vector<metrics::Row> rows;
    std::vector<std::string> recalled;
    std::vector<runner::Point> points;
    for (std::size_t i = 0; i < spec_.rows.size(); ++i) {
      const RowSpec& row = spec_.rows[i];
      if (std::optional<metrics::Row> known = recall(row.name)) {
        rows.push_back(std::move(*known));
        recalled.push_back(row.name);
      } else if (context_.wants_row(row.name, i)) {
        rows.push_back({row.name, {}});
        add_points(row, folder_ / fmt::format("row-{}", i + 1), points);
      }
    }
    if (!recalled.empty()) remarks_ += fmt::format("\nFrom an earlier run: {}.\n", join(recalled));

    const std::vector<std::filesystem::path> files = context_.runner.results(points);
    std::optional<metrics::Row> alone = recall(alone_row);
    if (!alone) alone = run_alone();
    auto file = files.begin();
    for (metrics::Row& row : rows) {
      for (std::size_t mix = 0; mix < mixes_.size(); ++mix) {
        if (mix == row.by_mix.size()) row.by_mix.push_back(metrics::Measures::load(*file++));
        row.by_mix[mix].compare_with(alone->by_mix[mix].tenant_mean_us);
        results.put({name_, row.name, mixes_[mix].name}, row.by_mix[mix]);
        results.put({name_, alone_row, mixes_[mix].name}, alone->by_mix[mix]);
      }
    }
    return rows;
  }

  [[nodiscard]] const std::string& remarks() const { return remarks_; }

 private:
  // A row that the earlier ledger has for every mix, unless the user asks for it by name.
  [[nodiscard]] std::optional<metrics::Row> recall(const std::string& name) const {
    if (std::ranges::count(context_.rows, name) > 0) return std::nullopt;
    metrics::Row row{name, {}};
    for (const corpus::Mix& mix : mixes_) {
      const metrics::Measures* known = earlier_.find({name_, name, mix.name});
      if (known == nullptr || known->tenant_mean_us.size() != mix.workloads.size()) {
        return std::nullopt;
      }
      row.by_mix.push_back(*known);
    }
    return row;
  }

  const Labels& labels() {
    if (!labels_) {
      labels_ = label_tenants(context_, mixes_, drive_);
      write_file(folder_ / "labels.jsonl", labels_->serialise());
    }
    return *labels_;
  }

  void add_points(const RowSpec& row, const std::filesystem::path& folder,
                  std::vector<runner::Point>& points) {
    Document scenario = context_.scenario(drive_, row.scenario);
    scenario["firmware"].put("cache_allocator", Document::scalar(row.allocator));
    if (row.allocator == "opt" || row.allocator == "icache-oracle") {
      labels();
      scenario["firmware"][row.allocator].put("labels", quoted(folder_));
    }
    if (row.retrain) {
      retrain(label_training_set(context_, spec_.training, scenario),
              folder / "icache.safetensors");
      scenario["firmware"]["icache"].put("model", quoted(folder / "icache.safetensors"));
    }
    TenantModels models;
    if (row.fine_tune) {
      models = fine_tune(labels(), *row.fine_tune, folder);
      remarks_ += "\n" + models.markdown;
    }
    for (const corpus::Mix& mix : mixes_) {
      Document point = corpus::with_tenants(scenario, corpus::tenants_of(mix, context_.library()));
      if (row.fine_tune) add_updates(point, models, *row.fine_tune);
      points.push_back({fmt::format("{} under {}", mix.name, row.name), std::move(point)});
    }
  }

  // Each tenant's own model arrives when the part of its trace that trained it has passed.
  static void add_updates(Document& scenario, const TenantModels& models, Time at) {
    Document updates = Document::of_kind(Document::Kind::list);
    for (Document& tenant : scenario["tenants"].children) {
      const auto file = models.files.find(tenant["name"].text);
      if (file == models.files.end()) continue;
      Document& update =
          updates.children.emplace_back(parse_yaml(fmt::format("at: {}us", at / 1us)));
      update.put("tenant", tenant["name"]);
      update.put("model", quoted(file->second));
    }
    scenario["firmware"].put("model_updates", std::move(updates));
  }

  // Only the tenants' means. A solo run has the namespace size of its mix, and is the first tenant,
  // so that mixes of one size share it.
  [[nodiscard]] metrics::Row run_alone() const {
    std::vector<runner::Point> points;
    for (const corpus::Mix& mix : mixes_) {
      for (const std::string& workload : mix.workloads) {
        const corpus::Mix copies{mix.name, std::vector(mix.workloads.size(), workload)};
        points.push_back(
            {workload + " alone",
             metrics::solo_scenario(
                 corpus::with_tenants(drive_, corpus::tenants_of(copies, context_.library())), 0)});
      }
    }
    const std::vector<std::filesystem::path> files = context_.runner.results(points);
    auto file = files.begin();
    metrics::Row row{alone_row, {}};
    for (const corpus::Mix& mix : mixes_) {
      std::vector<double>& latencies = row.by_mix.emplace_back().tenant_mean_us;
      while (latencies.size() < mix.workloads.size()) {
        latencies.push_back(metrics::Measures::load(*file++).mean_us);
      }
    }
    return row;
  }

  const MixesSpec& spec_;
  std::string name_;
  const experiment::StudyContext& context_;
  std::span<const corpus::Mix> mixes_;
  const StudyResults& earlier_;
  Document drive_;
  std::filesystem::path folder_;
  std::optional<Labels> labels_;
  std::string remarks_;
};

experiment::Findings run(const MixesSpec& spec, const experiment::StudyContext& context) {
  std::vector<corpus::Mix> mixes;
  std::vector<std::string> names;
  for (const corpus::Mix& mix : context.library().mixes()) {
    const std::string count = std::to_string(mix.workloads.size());
    if (!spec.tenant_counts.empty() && std::ranges::count(spec.tenant_counts, count) == 0) continue;
    mixes.push_back(mix);
    names.push_back(mix.name);
  }
  if (mixes.empty()) return {"No mix has a number of tenants that this study asks for.\n"};

  StudyResults earlier;
  for (const std::filesystem::path& file : context.reuse) earlier.load(file);
  StudyResults results;
  experiment::Findings findings{fmt::format("Geometric means over {} mixes, relative to {}.\n",
                                            mixes.size(), spec.rows.front().name),
                                {{".csv", metrics::csv_heading()}}};
  for (std::size_t i = 0; i < spec.tables.size(); ++i) {
    const std::string& name = spec.tables[i].name;
    TableRun table(spec, i, context, mixes, earlier);
    const std::vector<metrics::Row> rows = table.run(results);
    findings.markdown +=
        fmt::format("{}\n{}\n{}{}", name.empty() ? "" : "\n## " + name + "\n",
                    metrics::summary_table(rows), metrics::mix_table(rows, names), table.remarks());
    findings.files[".csv"] += metrics::csv_rows(name, rows, names);
  }
  findings.files[".json"] = results.serialise();
  return findings;
}

RowSpec read_row(Settings settings) {
  RowSpec row;
  row.name = settings.text("name", Settings::required, "The row's heading");
  row.allocator = settings.text("allocator", row.name, "Its cache allocator");
  row.scenario = settings.raw("scenario", "Keys that differ in this row");
  row.retrain = settings.flag("retrain", false, "Fit the model to this drive first");
  if (settings.has("fine_tune")) {
    row.fine_tune = settings.time("fine_tune", Settings::required, {1ms, max_time},
                                  "Train a model on this much of each trace, and load it then");
  }
  return row;
}

}  // namespace

experiment::Experiment read_mixes(const experiment::Study& study, Settings settings) {
  MixesSpec spec{study,
                 settings.texts("tenants", "Only the mixes with these numbers of tenants"),
                 experiment::read_corpus(settings.section("training")),
                 {},
                 {}};
  for (Settings table : settings.sections("tables")) {
    spec.tables.push_back({table.text("name", Settings::required, "The table's heading"),
                           table.raw("scenario", "Keys that differ in this table")});
  }
  if (spec.tables.empty()) spec.tables.emplace_back();
  for (const Settings& row : settings.sections("rows")) spec.rows.push_back(read_row(row));
  settings.require(!spec.rows.empty(), "rows", "must list at least one allocator");
  return [spec](const experiment::StudyContext& context) { return run(spec, context); };
}

}  // namespace ssdvp::techniques::icache
