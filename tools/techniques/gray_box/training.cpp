// `ssdvp train --role gray-box`.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/techniques/gray_box/drive_template.h"
#include "ssdvp/tools/techniques/gray_box/scores.h"
#include "ssdvp/tools/techniques/gray_box/technique.h"
#include "ssdvp/tools/training/delivery.h"

namespace ssdvp::techniques::gray_box {
namespace {

using namespace interference;

std::set<std::string> sources_of(const DataSet& set) {
  std::set<std::string> sources;
  for (const DataSet::Workload& workload : set.workloads) sources.insert(workload.source);
  return sources;
}

void check_test_set(const DataSet& training, const DataSet& test) {
  const std::vector<std::string> differences =
      DriveTemplate(parse_yaml(test.drive)).differences(training.drive);
  if (!differences.empty()) {
    throw InputError("--test: its labels are from another drive: " + join(differences, "; "));
  }
  const std::set<std::string> seen = sources_of(training);
  for (const std::string& source : sources_of(test)) {
    if (!seen.contains(source)) continue;
    throw InputError(fmt::format(
        "--test: both sets have workloads from '{}', so the scores would leak; label the test set "
        "with other traces and another --seed",
        source));
  }
}

std::string describe(const DataSet& set) {
  const std::set<std::string> sources = sources_of(set);
  return fmt::format("{} runs of {} workloads ({})", set.runs.size(), set.workloads.size(),
                     join(std::vector(sources.begin(), sources.end())));
}

}  // namespace

int train_command(cli::Arguments& arguments) {
  std::filesystem::path labels;
  std::optional<std::filesystem::path> test_labels;
  std::filesystem::path out;
  bool ablation = false;
  arguments.about(
      "Fits the random forests that `ssdvp place` uses, and its two baselines. Writes "
      "DIR/gray-box.safetensors and its card, DIR/gray-box.md.");
  arguments.positional("LABELS", labels, "the folder that `ssdvp label --role gray-box` wrote");
  arguments.option("out", "DIR", out, "where to write").required();
  arguments.option("test", "LABELS", test_labels,
                   "other workloads' labels to score on; without it, a fifth are held out");
  arguments.flag("ablation", ablation, "also score the features a group at a time");
  arguments.example("ssdvp train --role gray-box out/labels --out out/model");
  if (!arguments.parse()) return cli::exit_done;

  const DataSet set = DataSet::load(labels);
  const DataSet test_set = test_labels ? DataSet::load(*test_labels) : DataSet{};
  std::vector<Point> training = set.points();
  std::vector<Point> test = test_set.points();
  if (test_labels) {
    check_test_set(set, test_set);
  } else {
    const auto held_out = [](const Point& point) { return point.workload % 5 == 0; };
    std::ranges::copy_if(training, std::back_inserter(test), held_out);
    std::erase_if(training, held_out);
  }
  AtomicFile card(out / "gray-box.md");

  const Model model = Model::fit(set.drive, training);
  const std::string scores = score_interference(model, training, test, ablation);
  card.write(
      fmt::format("# The gray-box model\n\n    {}\n\nLabels are from simulation.\n\n"
                  "- Training: {} points from {}.\n- Test: {} points from {}.\n\n{}",
                  training::typed_command(arguments), training.size(), describe(set), test.size(),
                  test_labels ? describe(test_set)
                              : "a fifth of those workloads, which training saw only as neighbours",
                  scores));
  card.close();
  model.save(out / "gray-box.safetensors");
  card.commit();
  fmt::print("{}\nmodel: {}\n", scores, (out / "gray-box.safetensors").string());
  return cli::exit_done;
}

}  // namespace ssdvp::techniques::gray_box
