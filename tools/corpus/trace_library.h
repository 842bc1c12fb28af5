// The user's traces, and the mixes made of them.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "ssdvp/models/base/document.h"
#include "ssdvp/tools/corpus/workloads.h"

namespace ssdvp::corpus {

struct Mix {
  std::string name;
  std::vector<std::string> workloads;
};

class TraceLibrary {
 public:
  // `folder` has train/ and test/, or is itself a folder of test traces. `mixes` has a heading and
  // then a line a mix: its name and its workloads. If any `only` are named, the others are left
  // out. Throws InputError, for instance if a mix's trace is missing.
  TraceLibrary(const std::filesystem::path& folder, const std::filesystem::path& mixes,
               const std::vector<std::string>& only);

  [[nodiscard]] const std::vector<Mix>& mixes() const { return mixes_; }
  // Those that the mixes use, in order of name.
  [[nodiscard]] std::vector<std::string> workloads() const;
  [[nodiscard]] const std::filesystem::path& path_of(const std::string& workload) const {
    return traces_.at(workload).path;
  }
  // Throws InputError if there is none.
  [[nodiscard]] std::filesystem::path training_folder() const;

  // An entry for a scenario's `tenants`. A trace that would end within three minutes loops.
  [[nodiscard]] Document tenant(const std::string& workload) const;

 private:
  std::filesystem::path folder_;
  std::vector<Mix> mixes_;
  std::map<std::string, TraceFile> traces_;
  mutable std::map<std::string, Document> tenants_;  // finding a trace's span means reading it
};

// A mix's tenants. One whose workload is there already gets a number after its name.
std::vector<Document> tenants_of(const Mix& mix, const TraceLibrary& library);

}  // namespace ssdvp::corpus
