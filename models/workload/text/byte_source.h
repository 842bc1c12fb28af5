// A file as a stream of UTF-8 bytes, whatever it was compressed with or encoded in.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <stdexcept>
#include <string_view>

namespace ssdvp::workload {

// Damage below the level of lines. Whoever counts lines adds the place.
class StreamError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class ByteSource {
 public:
  virtual ~ByteSource() = default;

  // Fills some of `out`, which holds at least four bytes. Returns 0 only at the end.
  virtual std::size_t read(std::span<char> out) = 0;
};

// A stream whose first bytes can be seen before it is read.
class PeekedSource : public ByteSource {
 public:
  // Up to 512 bytes. Valid until the first read.
  [[nodiscard]] virtual std::string_view head() const = 0;
};

// Compression and encoding are told from the content, never from the name. Pipes work too.
std::unique_ptr<PeekedSource> open_unpacked(const std::filesystem::path& path);
std::unique_ptr<ByteSource> as_text(std::unique_ptr<ByteSource> unpacked);
std::unique_ptr<ByteSource> open_text(const std::filesystem::path& path);

}  // namespace ssdvp::workload
