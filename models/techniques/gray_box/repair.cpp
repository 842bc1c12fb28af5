#include "ssdvp/models/techniques/gray_box/repair.h"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

namespace ssdvp::interference {
namespace {

// A tenant that has left this many drives may only join those opened in the same round. Each of
// those keeps a tenant for good, so the rounds come to an end.
constexpr std::size_t max_tries = 3;

class Repair {
 public:
  Repair(const Placer& placer, std::vector<Group> drives, const Simulate& simulate)
      : placer_(placer), simulate_(simulate), drives_(std::move(drives)) {}

  Repaired run() {
    Repaired result;
    measure_new_groups();
    for (const Group& group : drives_) result.broken_at_first += broken(group);
    for (Group leavers = evict(); !leavers.empty(); leavers = evict()) {
      result.moves += leavers.size();
      const std::size_t first_new = drives_.size();
      for (const std::size_t tenant : leavers) settle(tenant, first_new);
      measure_new_groups();
    }
    for (const Group& group : drives_) result.measured.push_back(measured_.at(group));
    result.drives = std::move(drives_);
    return result;
  }

 private:
  void measure_new_groups() {
    std::vector<Group> unknown;
    std::ranges::copy_if(drives_, std::back_inserter(unknown),
                         [this](const Group& group) { return !measured_.contains(group); });
    std::vector<std::vector<Measurement>> results = simulate_(unknown);
    for (std::size_t i = 0; i < unknown.size(); ++i) measured_[unknown[i]] = std::move(results[i]);
  }

  [[nodiscard]] std::size_t broken(const Group& group) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        measured_.at(group), [&](const Measurement& each) { return !each.keeps(placer_.slo()); }));
  }

  Group evict() {
    Group leavers;
    for (std::size_t drive = 0; drive < drives_.size(); ++drive) {
      Group& group = drives_[drive];
      if (group.size() == 1 || broken(group) == 0) continue;
      // A newcomer goes first, which leaves a group that has been measured.
      const std::size_t leaver = left_.contains(group.back()) ? group.back() : best_to_lose(group);
      std::erase(group, leaver);
      left_[leaver].insert(drive);
      leavers.push_back(leaver);
    }
    return leavers;
  }

  // The model says how much each tenant would gain, and the simulation from where.
  [[nodiscard]] std::size_t best_to_lose(const Group& group) const {
    const std::vector<Measurement>& measured = measured_.at(group);
    const auto worst_without = [&](std::size_t leaver) {
      Group rest = group;
      std::erase(rest, leaver);
      double worst = std::numeric_limits<double>::lowest();
      for (std::size_t i = 0; i < group.size(); ++i) {
        if (group[i] == leaver) continue;
        const double before = placer_.predicted_loss(group, group[i]);
        const double kept = before > 0 ? placer_.predicted_loss(rest, group[i]) / before : 1;
        worst = std::max(worst, measured[i].loss(placer_.slo()) * std::clamp(kept, 0.0, 1.0) -
                                    placer_.allowed_loss(group[i]));
      }
      return worst;
    };
    return std::ranges::min(group, {}, worst_without);
  }

  void settle(std::size_t tenant, std::size_t first_new) {
    const std::set<std::size_t>& left = left_.at(tenant);
    for (std::size_t i = left.size() < max_tries ? 0 : first_new; i < drives_.size(); ++i) {
      if (!left.contains(i) && takes_more(drives_[i], i >= first_new) &&
          placer_.admits(drives_[i], tenant)) {
        return drives_[i].push_back(tenant);
      }
    }
    drives_.push_back({tenant});
  }

  // An older drive takes one tenant a round, and only while it is known to be sound.
  [[nodiscard]] bool takes_more(const Group& group, bool is_new) const {
    return is_new || (measured_.contains(group) && broken(group) == 0);
  }

  const Placer& placer_;
  const Simulate& simulate_;
  std::vector<Group> drives_;
  std::map<Group, std::vector<Measurement>> measured_;
  std::map<std::size_t, std::set<std::size_t>> left_;  // by tenant, the drives that it has left
};

}  // namespace

Repaired repair(const Placer& placer, std::vector<Group> drives, const Simulate& simulate) {
  return Repair(placer, std::move(drives), simulate).run();
}

}  // namespace ssdvp::interference
