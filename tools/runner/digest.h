// Content hashes, from which the key of a stored result is made.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace ssdvp::runner {

// XXH3's 128-bit hash, in hexadecimal.
std::string digest(std::string_view text);

// Hashes each file once, however many points read it.
class FileDigests {
 public:
  // Throws InputError if the file cannot be read.
  const std::string& of(const std::filesystem::path& file);

 private:
  std::map<std::filesystem::path, std::string> known_;
};

}  // namespace ssdvp::runner
