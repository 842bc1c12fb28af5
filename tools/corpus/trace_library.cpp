#include "ssdvp/tools/corpus/trace_library.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <sstream>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"

namespace ssdvp::corpus {

TraceLibrary::TraceLibrary(const std::filesystem::path& folder, const std::filesystem::path& mixes,
                           const std::vector<std::string>& only)
    : folder_(folder) {
  const std::filesystem::path tests = is_directory(folder / "test") ? folder / "test" : folder;
  const std::vector<TraceFile> files = traces_at(tests);

  std::istringstream lines(read_file(mixes));
  std::string line;
  std::getline(lines, line);
  for (int number = 2; std::getline(lines, line); ++number) {
    std::istringstream words(line);
    Mix mix;
    if (!(words >> mix.name) || (!only.empty() && std::ranges::count(only, mix.name) == 0)) {
      continue;
    }
    mix.workloads.assign(std::istream_iterator<std::string>(words), {});
    const std::string place = fmt::format("{}:{}: {}", mixes.string(), number, mix.name);
    if (mix.workloads.empty()) throw InputError(place + " names no workload");
    for (const std::string& workload : mix.workloads) {
      const auto file = std::ranges::find(files, workload, &TraceFile::name);
      if (file == files.end()) {
        throw InputError(
            fmt::format("{} needs a trace called {}.* in {}", place, workload, tests.string()));
      }
      traces_.emplace(workload, *file);
    }
    mixes_.push_back(std::move(mix));
  }
  for (const std::string& name : only) {
    if (std::ranges::find(mixes_, name, &Mix::name) != mixes_.end()) continue;
    throw InputError(fmt::format("{}: has no mix called '{}'", mixes.string(), name));
  }
  if (mixes_.empty()) throw InputError(fmt::format("{}: lists no mix", mixes.string()));
}

std::vector<std::string> TraceLibrary::workloads() const {
  std::vector<std::string> names;
  for (const auto& entry : traces_) names.push_back(entry.first);
  return names;
}

std::filesystem::path TraceLibrary::training_folder() const {
  if (is_directory(folder_ / "train")) return folder_ / "train";
  throw InputError(
      fmt::format("{}: this study trains a model, on the traces in that folder, and "
                  "there is no such folder",
                  (folder_ / "train").string()));
}

Document TraceLibrary::tenant(const std::string& workload) const {
  if (!tenants_.contains(workload)) {
    const TraceFile& trace = traces_.at(workload);
    tenants_[workload] = trace.tenant(1, trace.span() < 3min);
  }
  return tenants_.at(workload);
}

std::vector<Document> tenants_of(const Mix& mix, const TraceLibrary& library) {
  std::vector<Document> tenants;
  std::map<std::string, int> seen;
  for (const std::string& workload : mix.workloads) {
    tenants.push_back(library.tenant(workload));
    if (++seen[workload] > 1) tenants.back()["name"].text += fmt::format("-{}", seen[workload]);
  }
  return tenants;
}

}  // namespace ssdvp::corpus
