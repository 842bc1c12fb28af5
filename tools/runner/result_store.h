// Results, each kept under a key that is made from all that it depends on. So a command that was
// cut short resumes, and equal work is done once. KEY.json is a record that was derived from runs,
// such as a profile. KEY/ is one run, and is all that the processes of a sweep share:
//
//   scenario.yaml   resolved, so that `ssdvp run` can repeat the point
//   results.json    there only once the point has succeeded
//   error.txt       why its last attempt failed
//   unfinished/     what a running or failed attempt has written
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/runner/digest.h"

namespace ssdvp::runner {

// Covers the program too.
std::string point_key(std::string_view resolved_scenario,
                      std::span<const std::filesystem::path> input_files, FileDigests& digests);

// Makes `folder`, and keeps other commands out of it until this process ends. Throws InputError if
// one has it already.
void claim_folder(const std::filesystem::path& folder);

class StoredPoint {
 public:
  explicit StoredPoint(std::filesystem::path folder) : folder_(std::move(folder)) {}

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] bool done() const;
  [[nodiscard]] std::optional<std::string> error() const;

  // Whether its results were cut short or unreadable, or lacked a file. It is then no longer done.
  [[nodiscard]] bool discard_if_damaged() const;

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

class ResultStore {
 public:
  explicit ResultStore(std::filesystem::path folder) : folder_(std::move(folder)) {}

  // The record of each key. For those that are absent or damaged it calls `make` with their places
  // in `keys`, at most `batch` at a time, and keeps the records that this returns.
  template <class Record, class Make>
  [[nodiscard]] std::vector<Record> records(std::span<const std::string> keys, std::size_t batch,
                                            Make make) const {
    std::map<std::string, Record> known;
    std::vector<std::size_t> missing;
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (!known.try_emplace(keys[i]).second) continue;
      try {
        known[keys[i]] = Record::from_json(load_json(file_of(keys[i])));
      } catch (const std::exception&) {
        missing.push_back(i);
      }
    }
    for (std::size_t first = 0; first < missing.size(); first += batch) {
      const auto places =
          std::span(missing).subspan(first, std::min(batch, missing.size() - first));
      const std::vector<Record> made = make(places);
      for (std::size_t i = 0; i < places.size(); ++i) {
        known[keys[places[i]]] = made[i];
        write_file(file_of(keys[places[i]]), pretty(made[i].to_json()));
      }
    }
    std::vector<Record> all;
    for (const std::string& key : keys) all.push_back(known[key]);
    return all;
  }

  [[nodiscard]] StoredPoint point(const std::string& key) const {
    return StoredPoint(folder_ / key);
  }

 private:
  [[nodiscard]] std::filesystem::path file_of(const std::string& key) const {
    return folder_ / (key + ".json");
  }

  std::filesystem::path folder_;
};

}  // namespace ssdvp::runner
