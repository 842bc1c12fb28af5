// The numbered lines of a text file, in constant memory.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "ssdvp/models/workload/text/byte_source.h"

namespace ssdvp::workload {

struct Line {
  std::string_view text;  // without its ending or a byte-order mark
  std::uint64_t number = 0;
  bool terminated = true;  // false for a last line that may have been cut
};

class LineReader {
 public:
  // This and next() throw InputError, naming the file.
  explicit LineReader(std::filesystem::path path);
  // For a file that is open already, if `unpacked` is not null.
  LineReader(std::filesystem::path path, std::unique_ptr<ByteSource> unpacked);

  // The next line that is not blank. Its text is valid until the next call.
  std::optional<Line> next();

 private:
  bool refill();

  std::filesystem::path path_;
  std::unique_ptr<ByteSource> source_;
  std::vector<char> buffer_;
  std::string_view pending_;
  std::uint64_t lines_ = 0;
  char ending_ = '\n';
};

}  // namespace ssdvp::workload
