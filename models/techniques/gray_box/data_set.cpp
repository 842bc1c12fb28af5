#include "ssdvp/models/techniques/gray_box/data_set.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"

namespace ssdvp::interference {
namespace {

constexpr std::int64_t format_version = 1;

DataSet parse(const json::value& root) {
  if (root.at("version").as_int64() > format_version) {
    throw InputError(fmt::format("this ssdvp reads versions up to {}", format_version));
  }
  DataSet set{root.at("drive").as_string().c_str(), {}, {}};
  for (const json::value& each : root.at("workloads").as_array()) {
    set.workloads.push_back(
        {each.at("source").as_string().c_str(), Profile::from_json(each.at("profile"))});
  }
  for (const json::value& run : root.at("runs").as_array()) {
    set.runs.emplace_back();
    for (const json::value& member : run.as_array()) {
      const auto workload = member.at("workload").to_number<std::size_t>();
      if (workload >= set.workloads.size()) throw InputError("a run names no known workload");
      set.runs.back().push_back({workload, Performance::from_json(member.at("performance"))});
    }
  }
  return set;
}

}  // namespace

std::vector<Point> DataSet::points() const {
  std::vector<Point> all;
  for (const std::vector<Member>& run : runs) {
    for (const Member& member : run) {
      Point point{member.workload, &workloads[member.workload].profile, {}, member.performance};
      for (const Member& other : run) {
        if (&other != &member) point.neighbours.add(workloads[other.workload].profile);
      }
      all.push_back(point);
    }
  }
  return all;
}

void DataSet::save(const std::filesystem::path& folder) const {
  json::array stored_workloads;
  for (const Workload& each : workloads) {
    stored_workloads.emplace_back(
        json::object{{"source", each.source}, {"profile", each.profile.to_json()}});
  }
  json::array stored_runs;
  for (const std::vector<Member>& run : runs) {
    json::array members;
    for (const Member& member : run) {
      members.emplace_back(json::object{{"workload", member.workload},
                                        {"performance", member.performance.to_json()}});
    }
    stored_runs.emplace_back(std::move(members));
  }
  write_file(folder / file_name, pretty(json::object{{"version", format_version},
                                                     {"drive", drive},
                                                     {"workloads", std::move(stored_workloads)},
                                                     {"runs", std::move(stored_runs)}}));
}

DataSet DataSet::load(const std::filesystem::path& path) {
  const std::filesystem::path file = std::filesystem::is_directory(path) ? path / file_name : path;
  const json::value root = load_json(file);
  try {
    return parse(root);
  } catch (const std::exception& error) {
    throw InputError(fmt::format("{}: not a data set from `ssdvp label --role gray-box`: {}",
                                 file.string(), error.what()));
  }
}

}  // namespace ssdvp::interference
