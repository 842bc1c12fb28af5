#include "ssdvp/platforms/run_folder.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"

namespace ssdvp {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view results_name = "results.json";
constexpr std::string_view report_name = "report.html";
constexpr std::string_view partial_name = "partial";

// What a run may leave beside its results, and text near its start that shows it to be ours.
struct SideFile {
  std::string_view name;
  std::string_view mark;
};
constexpr auto side_files =
    std::to_array<SideFile>({{"requests.csv", "tenant,operation,offset,bytes,arrival_s,"},
                             {"waves.vcd", "$version ssdvp"},
                             {"waves.fst", "ssdvp"},
                             {"waves.gtkw", "[savefile] \"/waves.gtkw\""},
                             {report_name, "<title>ssdvp report</title>"}});

// Results may be large, so they are known by their two ends.
std::string end_of(const fs::path& file, std::ios::seekdir end) {
  constexpr std::streamsize length = 1024;
  std::error_code absent;
  if (!fs::is_regular_file(fs::symlink_status(file, absent))) return {};
  std::ifstream stream(file, std::ios::binary);
  if (end == std::ios::end && !stream.seekg(-length, end)) stream.clear();
  std::string text(length, '\0');
  text.resize(static_cast<std::size_t>(stream.read(text.data(), length).gcount()));
  return text;
}

bool has_text(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// The end of a results.json, from its list of files; empty if the folder has none of ours.
std::string listing_in(const fs::path& folder) {
  const std::string tail = end_of(folder / results_name, std::ios::end);
  return tail.substr(std::min(tail.rfind("\"files\": {"), tail.size()));
}

bool is_partial(std::string_view listing) { return has_text(listing, "\"partial\": true"); }

}  // namespace

RunFolder::RunFolder(fs::path path) : path_(std::move(path)) {
  const AtomicFile unwritable_folder_fails_now(path_ / results_name);
  // The kernel drops the lock when a process dies. Some network file systems have none.
  lock_ = open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (flock(lock_, LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK) return;
    close(lock_);
    throw InputError(
        fmt::format("{}: another run is writing to this folder; wait for it, or give another --out",
                    path_.string()));
  }
  std::error_code error;
  for (const fs::path& file : std::vector<fs::path>(fs::directory_iterator(path_, error), {})) {
    const auto left_of = [&](const SideFile& side) {
      return side.name != report_name && AtomicFile::is_remnant(file, side.name);
    };
    if (AtomicFile::is_remnant(file, results_name) || std::ranges::any_of(side_files, left_of)) {
      fs::remove(file, error);
    }
  }
}

RunFolder::~RunFolder() { close(lock_); }

fs::path RunFolder::place_for(bool partial) const {
  const bool may_replace =
      !partial || !fs::exists(path_ / results_name) || is_partial(listing_in(path_));
  return may_replace ? path_ : path_ / partial_name;
}

std::vector<fs::path> RunFolder::stale_files(const fs::path& place,
                                             const std::vector<std::string>& written,
                                             std::vector<std::string>& warnings) const {
  std::vector<fs::path> stale;
  const std::string listing = listing_in(place);
  for (const auto& [name, mark] : side_files) {
    const fs::path file = place / name;
    if (std::ranges::count(written, name) != 0 || !fs::exists(file)) continue;
    // A report is not listed, and where a sweep has been it may be the sweep's.
    const bool listed = name == report_name ? !listing.empty() && !fs::exists(place / "sweep.json")
                                            : has_text(listing, fmt::format("\"{}\"", name));
    if (listed && has_text(end_of(file, std::ios::beg), mark)) {
      stale.push_back(file);
    } else {
      warnings.push_back(file.string() + " is not of this run, and was left as it is");
    }
  }
  const fs::path partial = path_ / partial_name;
  if (place != partial && is_partial(listing_in(partial))) {
    std::ranges::copy(stale_files(partial, {}, warnings), std::back_inserter(stale));
    stale.push_back(partial / results_name);
  }
  return stale;
}

void RunFolder::remove(const std::vector<fs::path>& stale) const {
  std::error_code kept;
  for (const fs::path& file : stale) {
    fs::remove(file, kept);
    if (file.parent_path() == path_ / partial_name)
      fs::remove(file.parent_path(), kept);  // if empty
  }
}

}  // namespace ssdvp
