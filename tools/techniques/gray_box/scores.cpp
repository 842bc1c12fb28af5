#include "ssdvp/tools/techniques/gray_box/scores.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/table.h"

namespace ssdvp::techniques::gray_box {
namespace {

using namespace interference;

struct Row {
  std::string_view name;
  std::optional<FeatureSet> set;
  bool ablation_only;
};

constexpr std::array<Row, 6> rows{{{"No interference", std::nullopt, false},
                                   {"Weighted-mean", FeatureSet::weighted_mean, false},
                                   {"+ offsets", FeatureSet::offsets, true},
                                   {"+ sizes", FeatureSet::sizes, true},
                                   {"+ bursts (table 9)", FeatureSet::bursts, true},
                                   {"+ profile (the model)", FeatureSet::profile, false}}};

constexpr std::array<std::string_view, 3> titles{"R²", "Mean absolute error, in MB/s or µs",
                                                 "Mean relative error"};

// A cell for each of the titles. With no regressor, the prediction is the value alone.
std::array<std::string, titles.size()> score(std::span<const Point> test, Target target,
                                             const std::optional<Regressor>& regressor) {
  double count = 0;
  double sum = 0;
  double squares = 0;
  double squared_error = 0;
  double absolute_error = 0;
  double relative_error = 0;
  for (const Point& point : test) {
    if (!point.together[target] || !point.profile->alone[target]) continue;
    const double truth = *point.together[target];
    const double ratio = regressor ? regressor->ratio(*point.profile, point.neighbours) : 1;
    const double error = std::abs(*point.profile->alone[target] * ratio - truth);
    ++count;
    sum += truth;
    squares += truth * truth;
    squared_error += error * error;
    absolute_error += error;
    relative_error += error / truth;
  }
  if (count < 2) return {"-", "-", "-"};
  return {fmt::format("{:.3f}", 1 - squared_error / (squares - sum * sum / count)),
          cli::format_figure(absolute_error / count),
          fmt::format("{:.1f}%", 100 * relative_error / count)};
}

std::string describe_load(std::span<const Point> test) {
  constexpr Target mean{Direction::all, Metric::mean};
  const auto share_over = [&](double ratio) {
    const auto count = std::ranges::count_if(test, [&](const Point& point) {
      return point.together[mean] > ratio * point.profile->alone[mean].value_or(0);
    });
    return 100 * static_cast<double>(count) /
           static_cast<double>(std::max<std::size_t>(test.size(), 1));
  };
  return fmt::format(
      "Neighbours add over 10% to the mean latency of {:.0f}% of the test points, and double that "
      "of {:.0f}%.\n",
      share_over(1.1), share_over(2));
}

}  // namespace

std::string score_interference(const Model& model, std::span<const Point> training,
                               std::span<const Point> test, bool ablation) {
  const auto apart = std::span(targets).first(2 * metric_names.size());
  std::vector<std::string> headings{"Features"};
  for (const Target target : apart) {
    headings.push_back(target.name());
    std::ranges::replace(headings.back(), '_', ' ');
  }
  std::vector<cli::Table> tables(titles.size(), cli::Table(headings));

  cli::Progress progress("scoring");
  for (const Row& row : rows) {
    if (row.ablation_only && !ablation) continue;
    progress.update(static_cast<double>(&row - rows.data()) / rows.size());
    std::vector<std::vector<std::string>> lines(titles.size(), {std::string(row.name)});
    for (const Target target : apart) {
      std::optional<Regressor> regressor;
      if (row.set == FeatureSet::profile) {
        regressor = model.gray_box.at(target.index());
      } else if (row.set) {
        regressor = Regressor::fit(training, *row.set, target);
      }
      const auto cells = score(test, target, regressor);
      for (std::size_t i = 0; i < cells.size(); ++i) lines[i].push_back(cells[i]);
    }
    for (std::size_t i = 0; i < tables.size(); ++i) tables[i].add_row(lines[i]);
  }

  std::string text = describe_load(test);
  for (std::size_t i = 0; i < tables.size(); ++i) {
    text += fmt::format("\n## {}\n\n{}", titles[i], tables[i].markdown());
  }
  return text;
}

}  // namespace ssdvp::techniques::gray_box
