#include "ssdvp/tools/runner/result_store.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>

#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/platforms/simulation.h"

namespace ssdvp::runner {
namespace fs = std::filesystem;
namespace {

// The kernel releases it when a process dies. Where a file system has no locks, two processes may
// both run a point, which is only a waste.
class FileLock {
 public:
  explicit FileLock(const fs::path& path)
      : descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
    flock(descriptor_, LOCK_EX);
  }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() { close(descriptor_); }

 private:
  int descriptor_;
};

// Lists the folder, because NFS would answer a look-up from its memory of the file's absence.
bool holds(const fs::path& folder, std::string_view name) {
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    if (entry.path().filename() == name) return true;
  }
  return false;
}

}  // namespace

std::string point_key(std::string_view resolved_scenario, std::span<const fs::path> input_files,
                      FileDigests& digests) {
  // The program's bytes stand for its version, so that an edited policy meets no stale result.
  std::string identity = digests.of("/proc/self/exe");
  for (const fs::path& file : input_files) identity += digests.of(file);
  return digest(identity.append(resolved_scenario)).substr(0, 20);
}

// A record lock, unlike flock's, does not pass to the forked runs, which outlive a killed command
// by a moment. Any close would drop it, so each descriptor stays open.
void claim_folder(const fs::path& folder) {
  static std::map<fs::path, int> descriptors;
  fs::create_directories(folder);
  const auto [held, first] = descriptors.try_emplace(fs::canonical(folder));
  if (first) held->second = open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (lockf(held->second, F_TLOCK, 0) == 0 || (errno != EAGAIN && errno != EACCES)) return;
  throw InputError(fmt::format(
      "{}: another command is writing to this folder; wait for it, or give another --out",
      folder.string()));
}

bool StoredPoint::done() const { return holds(folder_, "results.json"); }

std::optional<std::string> StoredPoint::error() const {
  if (!holds(folder_, "error.txt")) return std::nullopt;
  std::string message = read_file(folder_ / "error.txt");
  if (message.ends_with('\n')) message.pop_back();
  return message;
}

bool StoredPoint::discard_if_damaged() const {
  bool whole = false;
  try {
    const json::value results = load_json(folder_ / "results.json");
    whole = results.at("tenants").is_array() && results.at("total").is_object();
    for (const auto& [kind, name] : results.at("files").as_object()) {
      whole = whole && fs::exists(folder_ / name.as_string().c_str());
    }
  } catch (const std::exception&) {
    whole = false;
  }
  return !whole && fs::remove(folder_ / "results.json");
}

void StoredPoint::prepare(std::string_view resolved_scenario) const {
  write_file(folder_ / "scenario.yaml", resolved_scenario);
  fs::remove(folder_ / "error.txt");
}

void StoredPoint::record_error(std::string_view message) const {
  write_file(folder_ / "error.txt", std::string(message) + '\n');
}

void StoredPoint::run(FileDigests& digests) const {
  const FileLock lock(folder_ / ".lock");
  if (done()) return;
  try {
    attempt(digests);
  } catch (const std::exception& error) {
    record_error(error.what());
  }
}

void StoredPoint::attempt(FileDigests& digests) const {
  const fs::path file = folder_ / "scenario.yaml";
  const std::string text = read_file(file);
  const Scenario scenario = read_scenario(parse_yaml(text, file.string(), folder_));
  if (point_key(text, scenario.input_files, digests) != folder_.filename()) {
    throw CheckError("the program or an input file has changed since the sweep started");
  }

  const fs::path unfinished = folder_ / "unfinished";
  fs::remove_all(unfinished);
  simulate(scenario, {.out = unfinished});

  for (const fs::path& made : std::vector<fs::path>(fs::directory_iterator(unfinished), {})) {
    if (made.filename() != "results.json") fs::rename(made, folder_ / made.filename());
  }
  fs::rename(unfinished / "results.json", folder_ / "results.json");
  fs::remove(unfinished);
}

}  // namespace ssdvp::runner
