#include "ssdvp/models/techniques/gray_box/placer.h"

#include <algorithm>

namespace ssdvp::interference {

std::vector<Group> Placer::place_all() const {
  std::vector<Group> drives;
  for (std::size_t candidate = 0; candidate < candidates_.size(); ++candidate) {
    const auto first =
        std::ranges::find_if(drives, [&](const Group& group) { return admits(group, candidate); });
    (first != drives.end() ? *first : drives.emplace_back()).push_back(candidate);
  }
  return drives;
}

bool Placer::admits(const Group& group, std::size_t candidate) const {
  Group joined = group;
  joined.insert(joined.begin(), candidate);
  std::uint64_t bytes = 0;
  for (const std::size_t member : joined) {
    if (fails_alone(member)) return false;
    bytes += candidates_[member].capacity_bytes;
  }
  return bytes <= limits_.capacity_bytes && joined.size() <= limits_.tenants &&
         std::ranges::all_of(joined, [&](std::size_t member) {
           return predicted_loss(joined, member) <= allowed_loss(member);
         });
}

bool Placer::fails_alone(std::size_t candidate) const {
  return candidates_[candidate].profile.overloaded || allowed_loss(candidate) < 0;
}

Neighbours Placer::neighbours(const Group& group, std::size_t of) const {
  Neighbours others;
  for (const std::size_t member : group) {
    if (member != of) others.add(candidates_[member].profile);
  }
  return others;
}

double Placer::predicted_loss(const Group& group, std::size_t of) const {
  const Profile& profile = candidates_[of].profile;
  const std::optional<double> alone = profile.alone[slo_.target()];
  return alone ? loss(slo_.metric, predict_(profile, neighbours(group, of)), *alone) : 0;
}

double Placer::allowed_loss(std::size_t candidate) const {
  const std::optional<double> alone = candidates_[candidate].profile.alone[slo_.target()];
  return alone ? slo_.allowed_loss(*alone) : 0;
}

}  // namespace ssdvp::interference
