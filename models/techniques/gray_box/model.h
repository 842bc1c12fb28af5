// Predicts what a workload gets beside others on one kind of drive.
#pragma once

#include <filesystem>
#include <map>
#include <span>

#include "ssdvp/models/learn/flat_forest.h"
#include "ssdvp/models/techniques/gray_box/data_set.h"
#include "ssdvp/models/techniques/gray_box/inputs.h"

namespace ssdvp::interference {

enum class Method : std::uint8_t { gray_box, weighted_mean, quota };

inline constexpr std::array<std::string_view, 3> method_names{"gray-box", "weighted-mean", "quota"};

// A forest of 100 trees for one target. It learns the logarithm of the ratio to running alone,
// which every workload has been measured at, so that it need not learn the workload's own speed.
class Regressor {
 public:
  Regressor(FeatureSet set, Target target, learn::FlatForest forest)
      : set_(set), target_(target), forest_(std::move(forest)) {}
  // Throws InputError if no point has the target.
  static Regressor fit(std::span<const Point> points, FeatureSet set, Target target);

  [[nodiscard]] double ratio(const Profile& workload, const Neighbours& neighbours) const;
  [[nodiscard]] const learn::FlatForest& forest() const { return forest_; }

 private:
  FeatureSet set_;
  Target target_;
  learn::FlatForest forest_;
};

// The worst ratio that training saw at or below each offered load. Holding a drive to the load at
// which it keeps an SLO is the same as giving each workload a worst-case quota.
struct WorstCase {
  std::vector<float> loads;  // rising
  std::vector<float> ratios;

  static WorstCase fit(std::span<const Point> points, Metric metric);
  [[nodiscard]] double ratio(double load) const;
};

struct Model {
  std::string drive;  // a scenario without tenants
  // By Target::index(). The baselines have only the targets that an SLO can bound.
  std::map<std::size_t, Regressor> gray_box;
  std::map<std::size_t, Regressor> weighted_mean;
  std::map<std::size_t, WorstCase> quota;

  static Model fit(std::string drive, std::span<const Point> points);

  // Nothing if the workload has no such requests, or the method no such target.
  [[nodiscard]] std::optional<double> predict(Method method, Target target, const Profile& workload,
                                              const Neighbours& neighbours) const;

  // A safetensors file. Loading throws InputError with the reason.
  void save(const std::filesystem::path& file) const;
  static Model load(const std::filesystem::path& file);
};

}  // namespace ssdvp::interference
