#include "ssdvp/tools/techniques/gray_box/profiles.h"

#include "ssdvp/tools/runner/result_store.h"
#include "ssdvp/tools/techniques/gray_box/solo_run.h"

namespace ssdvp::techniques::gray_box {
namespace {

namespace fs = std::filesystem;

// A run's request log is large, and is removed once its batch has been read.
constexpr std::size_t batch_size = 256;

// A profile is a cache entry: its name covers the program, so it needs no version of its own.
std::string key_of(Document solo, const Tenant& tenant, runner::FileDigests& digests) {
  for (Document& part : solo["tenants"].children[0].children) {
    if (part.key == "trace" || part.key == "fio") part.erase("path");
  }
  return runner::point_key(to_yaml(solo), tenant.input_files, digests);
}

}  // namespace

Profiles find_profiles(const DriveTemplate& drive, std::span<const Tenant> tenants,
                       const fs::path& folder, runner::Runner runner) {
  runner::FileDigests digests;
  std::vector<std::string> keys;
  for (const Tenant& each : tenants) keys.push_back(key_of(solo_run(drive, each), each, digests));

  runner.out = folder;
  runner.title = "profiling";
  Profiles profiles;
  const auto run_alone = [&](std::span<const std::size_t> places) {
    std::vector<runner::Point> points;
    for (const std::size_t i : places) {
      points.push_back({"tenant " + tenants[i].name, solo_run(drive, tenants[i])});
    }
    std::vector<interference::Profile> made;
    for (const fs::path& results : runner.results(points)) {
      made.push_back(read_profile(drive, results.parent_path()));
      fs::remove_all(results.parent_path());
    }
    profiles.newly_profiled += made.size();
    return made;
  };
  const auto found =
      runner::ResultStore(folder).records<interference::Profile>(keys, batch_size, run_alone);
  for (std::size_t i = 0; i < tenants.size(); ++i) {
    profiles.candidates.push_back({tenants[i].capacity_bytes, found[i]});
  }
  return profiles;
}

}  // namespace ssdvp::techniques::gray_box
