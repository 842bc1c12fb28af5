#include "ssdvp/models/techniques/gray_box/profile.h"

namespace ssdvp::interference {
namespace {

// Calls visit(name, number) for each plain number of a profile, constant or not.
template <class AnyProfile, class Visit>
void for_each_number(AnyProfile& profile, Visit visit) {
  const auto traffic = [&](const std::string& prefix, auto& each) {
    visit(prefix + "mean_size", each.mean_size);
    visit(prefix + "rate", each.rate);
    visit(prefix + "rate_deviation", each.rate_deviation);
    visit(prefix + "bandwidth", each.bandwidth);
    visit(prefix + "bandwidth_deviation", each.bandwidth_deviation);
    visit(prefix + "unaligned_offsets", each.unaligned_offsets);
  };
  const auto flow = [&](const std::string& prefix, auto& each) {
    traffic(prefix + "aligned_", each.aligned);
    traffic(prefix + "unaligned_", each.unaligned);
    visit(prefix + "randomness", each.randomness);
  };
  flow("read_", profile.features.reads);
  flow("write_", profile.features.writes);
  visit("depth", profile.features.depth);
  visit("offered", profile.offered);
  visit("read_us", profile.read_us);
  visit("program_us", profile.program_us);
}

}  // namespace

Profile Profile::from_json(const json::value& stored) {
  Profile profile;
  for_each_number(profile, [&](const std::string& name, double& number) {
    number = stored.at(name).to_number<double>();
  });
  profile.overloaded = stored.at("overloaded").as_bool();
  profile.alone = Performance::from_json(stored.at("alone"));
  profile.course = DemandTimeline::from_json(stored.at("course"));
  return profile;
}

json::object Profile::to_json() const {
  json::object stored;
  for_each_number(*this, [&](const std::string& name, double number) { stored[name] = number; });
  stored["overloaded"] = overloaded;
  stored["alone"] = alone.to_json();
  stored["course"] = course.to_json();
  return stored;
}

void Neighbours::add(const Profile& profile) {
  mean_depth =
      weighted_mean(mean_depth, features.rate(), profile.features.depth, profile.features.rate());
  features += profile.features;
  course += profile.course;
  offered += profile.offered;
  ++count;
}

}  // namespace ssdvp::interference
