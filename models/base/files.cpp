#include "ssdvp/models/base/files.h"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <memory>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/units.h"

namespace ssdvp {
namespace {

std::error_code last_error() { return {errno, std::generic_category()}; }

}  // namespace

std::string read_file(const std::filesystem::path& path, std::uint64_t max_bytes) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             &std::fclose);
  std::string bytes;
  std::array<char, 16 * KiB> chunk{};
  while (file && bytes.size() <= max_bytes) {
    const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get());
    bytes.append(chunk.data(), count);
    if (count < chunk.size()) break;
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw InputError(fmt::format("{}: cannot read: {}", path.string(), last_error().message()));
  }
  if (bytes.size() > max_bytes) {
    throw InputError(
        fmt::format("{}: longer than the limit of {}", path.string(), format_size(max_bytes)));
  }
  return bytes;
}

AtomicFile::AtomicFile(std::filesystem::path destination)
    : destination_(std::move(destination)),
      temporary_(destination_.parent_path() /
                 fmt::format(".{}.{}.part", destination_.filename().string(), getpid())) {
  std::error_code error;
  if (destination_.has_parent_path()) {
    std::filesystem::create_directories(destination_.parent_path(), error);
  }
  if (error) fail(error);
  if (std::filesystem::is_directory(destination_, error)) {
    fail(std::make_error_code(std::errc::is_a_directory));
  }
  file_ = std::fopen(temporary_.c_str(), "wbe");
  if (file_ == nullptr) fail(last_error());
}

AtomicFile::~AtomicFile() {
  if (file_ != nullptr) std::fclose(file_);
  std::error_code ignored;
  std::filesystem::remove(temporary_, ignored);
}

void AtomicFile::write(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) fail(last_error());
}

void AtomicFile::close() {
  if (file_ == nullptr) return;
  if (std::fflush(file_) != 0 || fsync(fileno(file_)) != 0) fail(last_error());
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail(last_error());
}

void AtomicFile::commit() {
  close();
  std::error_code error;
  std::filesystem::rename(temporary_, destination_, error);
  if (error) fail(error);
}

void AtomicFile::commit_into(const std::filesystem::path& folder) {
  destination_ = folder / destination_.filename();
  commit();
}

bool AtomicFile::is_remnant(const std::filesystem::path& file, std::string_view name) {
  const std::string process = file.stem().extension().string();
  return file.extension() == ".part" && file.stem().stem() == fmt::format(".{}", name) &&
         process.size() > 1 && process.find_first_not_of("0123456789", 1) == std::string::npos;
}

void AtomicFile::fail(std::error_code error) const {
  throw InputError(fmt::format("{}: cannot write: {}", destination_.string(), error.message()));
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace ssdvp
