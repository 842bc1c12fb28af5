#include "ssdvp/models/techniques/gray_box/model.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/learn/forest.h"
#include "ssdvp/models/techniques/gray_box/model_file.h"

namespace ssdvp::interference {
namespace {

std::optional<double> ratio_of(const Point& point, Target target) {
  if (!point.together[target] || !point.profile->alone[target]) return std::nullopt;
  return *point.together[target] / *point.profile->alone[target];
}

}  // namespace

Regressor Regressor::fit(std::span<const Point> points, FeatureSet set, Target target) {
  learn::Matrix rows;
  learn::Matrix labels;
  for (const Point& point : points) {
    const std::optional<double> ratio = ratio_of(point, target);
    if (!ratio) continue;
    const std::vector<float> row = inputs(set, target, *point.profile, point.neighbours);
    rows.reshape(rows.rows() + 1, row.size());
    labels.reshape(rows.rows(), 1);
    std::ranges::copy(row, rows.row(rows.rows() - 1).begin());
    labels.values().back() = static_cast<float>(std::log(*ratio));
  }
  if (rows.rows() == 0) throw InputError("no point of the data set has " + target.name());
  return {set, target,
          learn::Forest::fit(rows, labels, {.max_depth = 10, .min_leaf_rows = 6}).flatten()};
}

double Regressor::ratio(const Profile& workload, const Neighbours& neighbours) const {
  return std::exp(double{forest_.predict(inputs(set_, target_, workload, neighbours))});
}

WorstCase WorstCase::fit(std::span<const Point> points, Metric metric) {
  std::vector<std::pair<double, double>> seen;
  for (const Point& point : points) {
    if (const std::optional<double> ratio = ratio_of(point, {Direction::all, metric})) {
      seen.emplace_back(point.profile->offered + point.neighbours.offered, *ratio);
    }
  }
  std::ranges::sort(seen);
  WorstCase worst{{0}, {1}};
  for (const auto& [load, ratio] : seen) {
    if (loss(metric, ratio, worst.ratios.back()) <= 0) continue;
    worst.loads.push_back(static_cast<float>(load));
    worst.ratios.push_back(static_cast<float>(ratio));
  }
  return worst;
}

double WorstCase::ratio(double load) const {
  const auto passed = std::ranges::upper_bound(loads, load) - loads.begin();
  return passed > 0 ? ratios[static_cast<std::size_t>(passed - 1)] : 1;
}

Model Model::fit(std::string drive, std::span<const Point> points) {
  Model model{std::move(drive), {}, {}, {}};
  for (const Target target : targets) {
    model.gray_box.emplace(target.index(), Regressor::fit(points, FeatureSet::profile, target));
    if (target.direction != Direction::all) continue;
    model.weighted_mean.emplace(target.index(),
                                Regressor::fit(points, FeatureSet::weighted_mean, target));
    model.quota.emplace(target.index(), WorstCase::fit(points, target.metric));
  }
  return model;
}

std::optional<double> Model::predict(Method method, Target target, const Profile& workload,
                                     const Neighbours& neighbours) const {
  const std::optional<double> alone = workload.alone[target];
  if (!alone || neighbours.features.rate() == 0) return alone;
  if (method != Method::gray_box && target.direction != Direction::all) return std::nullopt;
  if (method == Method::quota) {
    return *alone * quota.at(target.index()).ratio(workload.offered + neighbours.offered);
  }
  const auto& regressors = method == Method::gray_box ? gray_box : weighted_mean;
  return *alone * regressors.at(target.index()).ratio(workload, neighbours);
}

void Model::save(const std::filesystem::path& file) const {
  write_file(file, nn::serialise_safetensors(tensors_of(*this)));
}

Model Model::load(const std::filesystem::path& file) {
  const std::string bytes = read_file(file, 256 * MiB);
  try {
    return model_from(nn::parse_safetensors(bytes));
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: not a usable interference model: {}", file.string(), error.what()));
  }
}

}  // namespace ssdvp::interference
