// The folder that a run writes to. It holds the files of one run, and has one writer at a time.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace ssdvp {

class RunFolder {
 public:
  // Makes and locks the folder, and removes what killed runs left. Throws InputError if another
  // run has it.
  explicit RunFolder(std::filesystem::path path);
  RunFolder(const RunFolder&) = delete;
  RunFolder& operator=(const RunFolder&) = delete;
  ~RunFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

  // The folder itself; but partial results go to its `partial` if it holds complete ones.
  [[nodiscard]] std::filesystem::path place_for(bool partial) const;

  // The files of earlier runs that are stale once a run has put `written` into `place`. Those that
  // only look like a run's get a warning instead.
  [[nodiscard]] std::vector<std::filesystem::path> stale_files(
      const std::filesystem::path& place, const std::vector<std::string>& written,
      std::vector<std::string>& warnings) const;
  void remove(const std::vector<std::filesystem::path>& stale) const;

 private:
  std::filesystem::path path_;
  int lock_ = -1;
};

}  // namespace ssdvp
