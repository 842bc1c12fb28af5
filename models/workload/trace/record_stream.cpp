#include "ssdvp/models/workload/trace/record_stream.h"

#include <fmt/core.h>

#include <cstring>
#include <utility>

#include "ssdvp/models/workload/trace/row.h"

namespace ssdvp::workload {

RecordStream::RecordStream(const std::filesystem::path& path, std::unique_ptr<ByteSource> source)
    : name_(path.string()), source_(std::move(source)), buffer_(80 * KiB) {}

std::optional<std::string_view> RecordStream::next(std::size_t bytes) {
  const std::string_view record = take(bytes);
  if (record.empty()) return std::nullopt;
  ++records_;
  if (record.size() < bytes) throw ShortRow("the file ends inside a record");
  return record;
}

void RecordStream::skip(std::uint16_t bytes) { take(bytes); }

std::string RecordStream::place() const { return fmt::format("{}: record {}", name_, records_); }

std::string_view RecordStream::take(std::size_t bytes) {
  try {
    for (std::size_t added = 1; pending_.size() < bytes && added != 0;) {
      const std::size_t kept = pending_.size();
      if (kept != 0) std::memmove(buffer_.data(), pending_.data(), kept);
      added = source_->read(std::span(buffer_).subspan(kept));
      pending_ = {buffer_.data(), kept + added};
    }
  } catch (const StreamError& error) {
    throw RowError(error.what());
  }
  const std::string_view taken = pending_.substr(0, bytes);
  pending_.remove_prefix(taken.size());
  return taken;
}

}  // namespace ssdvp::workload
