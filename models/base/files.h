// Reading whole files, and writing files so that a failure leaves the old ones untouched.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace ssdvp {

// Throws InputError if the file is unreadable or longer than the limit.
std::string read_file(const std::filesystem::path& path, std::uint64_t max_bytes = 1U << 30);

// Written under a temporary name beside its destination, whose folder is made if need be. It
// replaces the destination on commit(), and vanishes without. Failures are InputErrors.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path destination);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  // Gets everything onto the disk. Close each file of a set before committing any.
  void close();
  void commit();
  // Under its own name, but in another folder of the same file system.
  void commit_into(const std::filesystem::path& folder);

  // Whether `file` is what a process that was killed left of an AtomicFile for `name`.
  static bool is_remnant(const std::filesystem::path& file, std::string_view name);

  [[nodiscard]] const std::filesystem::path& temporary_path() const { return temporary_; }

 private:
  [[noreturn]] void fail(std::error_code error) const;

  std::filesystem::path destination_;
  std::filesystem::path temporary_;
  std::FILE* file_ = nullptr;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace ssdvp
