#include "ssdvp/tools/techniques/gray_box/profiles.h"

#include <map>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tools/runner/stored_point.h"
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

std::optional<interference::Profile> stored_profile(const fs::path& file) {
  try {
    return interference::Profile::from_json(load_json(file));
  } catch (const std::exception&) {
    return std::nullopt;  // absent or damaged, and so made again
  }
}

}  // namespace

Profiles find_profiles(const DriveTemplate& drive, std::span<const Tenant> tenants,
                       const fs::path& folder, runner::Runner runner) {
  runner::FileDigests digests;
  std::map<fs::path, std::optional<interference::Profile>> known;
  std::vector<fs::path> files;
  std::vector<runner::Point> unknown;
  std::vector<fs::path> unknown_files;
  for (const Tenant& tenant : tenants) {
    Document solo = solo_run(drive, tenant);
    files.push_back(folder / (key_of(solo, tenant, digests) + ".json"));
    if (known.contains(files.back())) continue;
    if ((known[files.back()] = stored_profile(files.back()))) continue;
    unknown.push_back({"tenant " + tenant.name, std::move(solo)});
    unknown_files.push_back(files.back());
  }

  runner.out = folder;
  runner.title = "profiling";
  for (std::size_t first = 0; first < unknown.size(); first += batch_size) {
    const std::vector<fs::path> results = runner.results(
        std::span(unknown).subspan(first, std::min(batch_size, unknown.size() - first)));
    for (std::size_t i = 0; i < results.size(); ++i) {
      const fs::path& file = unknown_files[first + i];
      known[file] = read_profile(drive, results[i].parent_path());
      write_file(file, pretty(known[file]->to_json()));
      fs::remove_all(results[i].parent_path());
    }
  }

  Profiles profiles{{}, unknown.size()};
  for (std::size_t i = 0; i < tenants.size(); ++i) {
    profiles.candidates.push_back({tenants[i].capacity_bytes, known[files[i]].value()});
  }
  return profiles;
}

}  // namespace ssdvp::techniques::gray_box
