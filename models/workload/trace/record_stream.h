// A binary file as a sequence of records.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ssdvp/models/workload/text/byte_source.h"

namespace ssdvp::workload {

// The number at byte `at` of a record.
template <class Number>
Number number_at(std::string_view record, std::size_t at, std::endian order = std::endian::little) {
  std::array<char, sizeof(Number)> bytes{};
  std::copy_n(record.data() + at, bytes.size(), bytes.begin());
  if (order != std::endian::native) std::ranges::reverse(bytes);
  return std::bit_cast<Number>(bytes);
}

class RecordStream {
 public:
  RecordStream(const std::filesystem::path& path, std::unique_ptr<ByteSource> source);

  // The next record, which is valid until the next call; nothing at the end. Throws ShortRow once
  // if the file ends inside it.
  std::optional<std::string_view> next(std::size_t bytes);
  // Passes over data that belongs to the last record.
  void skip(std::uint16_t bytes);

  // "file: record 12".
  [[nodiscard]] std::string place() const;

 private:
  std::string_view take(std::size_t bytes);

  std::string name_;
  std::unique_ptr<ByteSource> source_;
  std::vector<char> buffer_;
  std::string_view pending_;
  std::uint64_t records_ = 0;
};

}  // namespace ssdvp::workload
