#include "ssdvp/models/workload/text/line_reader.h"

#include <fmt/core.h>

#include <cstring>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {

LineReader::LineReader(std::filesystem::path path) : LineReader(std::move(path), nullptr) {}

LineReader::LineReader(std::filesystem::path path, std::unique_ptr<ByteSource> unpacked)
    : path_(std::move(path)), buffer_(2 * max_line_bytes) {
  try {
    source_ = unpacked ? as_text(std::move(unpacked)) : open_text(path_);
  } catch (const StreamError& error) {
    throw InputError(fmt::format("{}: {}", path_.string(), error.what()));
  }
  refill();
  // Spreadsheets on the Mac end lines with a carriage return alone.
  const std::size_t first_return = pending_.find('\r');
  if (first_return != std::string_view::npos && pending_.find('\n') == std::string_view::npos) {
    ending_ = '\r';
  }
}

std::optional<Line> LineReader::next() {
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  for (;;) {
    std::size_t length = pending_.find(ending_);
    while (length == std::string_view::npos && pending_.size() <= max_line_bytes && refill()) {
      length = pending_.find(ending_);
    }
    if (pending_.empty()) return std::nullopt;

    Line line{pending_.substr(0, length), ++lines_, length != std::string_view::npos};
    if (line.text.size() > max_line_bytes) {
      throw InputError(fmt::format("{}:{}: the line is longer than the limit of {} bytes",
                                   path_.string(), line.number, max_line_bytes));
    }
    pending_.remove_prefix(line.text.size() + (line.terminated ? 1 : 0));
    // Files joined with `cat` have marks in the middle too.
    if (line.text.starts_with(byte_order_mark)) line.text.remove_prefix(byte_order_mark.size());
    if (line.text.ends_with('\r')) line.text.remove_suffix(1);
    if (!strip(line.text).empty()) return line;
  }
}

bool LineReader::refill() {
  const std::size_t kept = pending_.size();
  if (kept != 0) std::memmove(buffer_.data(), pending_.data(), kept);
  try {
    const std::size_t added = source_->read(std::span(buffer_).subspan(kept));
    pending_ = {buffer_.data(), kept + added};
    return added != 0;
  } catch (const StreamError& error) {
    throw InputError(fmt::format("{}:{}: {}", path_.string(), lines_ + 1, error.what()));
  }
}

}  // namespace ssdvp::workload
