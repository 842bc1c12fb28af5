// A point's folder, which is all that the processes of a sweep share:
//
//   scenario.yaml   resolved, so that `ssdvp run` can repeat the point
//   results.json    there only once the point has succeeded
//   error.txt       why its last attempt failed
//   unfinished/     what a running or failed attempt has written
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "ssdvp/tools/runner/digest.h"

namespace ssdvp::runner {

// The name of a point's folder.
std::string point_key(std::string_view resolved_scenario,
                      std::span<const std::filesystem::path> input_files, FileDigests& digests);

class StoredPoint {
 public:
  explicit StoredPoint(std::filesystem::path folder) : folder_(std::move(folder)) {}

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] bool done() const;
  [[nodiscard]] std::optional<std::string> error() const;

  // Readies the folder for an attempt.
  void prepare(std::string_view resolved_scenario) const;
  void record_error(std::string_view message) const;

  // Simulates, unless the point is done, and records the result or the error. It takes the
  // process's one elaboration. If another process has the point, this waits for it.
  void run(FileDigests& digests) const;

 private:
  void attempt(FileDigests& digests) const;

  std::filesystem::path folder_;
};

}  // namespace ssdvp::runner
