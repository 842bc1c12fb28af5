#include "ssdvp/models/workload/trace/trace_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {

TraceFile::TraceFile(const std::filesystem::path& path, const std::optional<NamedFormat>& format)
    : name_(path.string()) {
  std::unique_ptr<PeekedSource> bytes;
  try {
    bytes = open_unpacked(path);
    if (open_binary(path, format, bytes)) return;
  } catch (const StreamError& error) {
    throw InputError(fmt::format("{}: {}", name_, error.what()));
  }
  lines_.emplace(path, std::move(bytes));
  open_lines(format);
}

bool TraceFile::open_binary(const std::filesystem::path& path,
                            const std::optional<NamedFormat>& format,
                            std::unique_ptr<PeekedSource>& bytes) {
  for (const NamedFormat& entry : trace_formats()) {
    const auto* binary = dynamic_cast<const BinaryFormat*>(entry.format.get());
    if (binary == nullptr || !binary->recognises(path, bytes->head())) continue;
    if (format && format->name != entry.name) {
      throw StreamError(
          fmt::format("the file has the format '{}', not '{}'", entry.name, format->name));
    }
    format_ = entry;
    companions_ = binary->companions(path);
    binary_ = binary->read(path, std::move(bytes));
    return true;
  }
  return false;
}

void TraceFile::open_lines(const std::optional<NamedFormat>& format) {
  take_sample();
  if (sample_.empty()) throw InputError(fmt::format("{}:1: the trace is empty", name_));
  line_ = sample_.front();
  try {
    format_ = format ? *format : detect_format(sample_);
  } catch (const RowError& error) {
    throw InputError(fmt::format("{}: {}", place(), error.what()));
  }
  try {
    parser_ = format_.format->open(sample_);
  } catch (const RowError& error) {
    throw InputError(fmt::format("{}: the file does not fit the format '{}': {}; it starts with {}",
                                 place(), format_.name, error.what(), excerpt(line_.text)));
  }
}

// Reads past any prose, such as a licence, until there are enough lines that could be rows.
void TraceFile::take_sample() {
  constexpr std::size_t enough_rows = 100;
  constexpr std::size_t most_lines = 2000;
  constexpr std::size_t most_bytes = MiB;
  std::size_t rows = 0;
  std::size_t bytes = 0;
  while (rows < enough_rows && sample_.size() < most_lines && bytes < most_bytes) {
    std::optional<Line> line = lines_->next();
    if (!line) return;
    line->text = sample_texts_.emplace_back(line->text);
    sample_.push_back(*line);
    bytes += line->text.size();
    if (std::count_if(line->text.begin(), line->text.end(), is_digit) >= 4) ++rows;
  }
}

RowKind TraceFile::next_of_lines(Row& row) {
  RowKind kind = RowKind::other;
  while (kind == RowKind::other) {
    const std::optional<Line> line =
        sample_parsed_ < sample_.size() ? sample_[sample_parsed_++] : lines_->next();
    if (!line) return parser_->drain(row);
    line_ = *line;
    kind = parser_->parse(line_, row);
  }
  return kind;
}

TraceFile::Found TraceFile::next(Row& row) {
  try {
    const RowKind kind = binary_ ? binary_->next(row) : next_of_lines(row);
    if (kind == RowKind::other) return Found::end;
    if (kind == RowKind::lost) return Found::lost;
    if (row.line != 0) line_.number = row.line;
    return kind == RowKind::request ? Found::request : Found::untyped;
  } catch (const RowError& error) {
    if ((binary_ || !line_.terminated) && dynamic_cast<const ShortRow*>(&error) != nullptr) {
      return Found::cut_line;
    }
    throw InputError(fmt::format("{}: {}", place(), error.what()));
  }
}

std::string TraceFile::place() const {
  return binary_ ? binary_->place() : fmt::format("{}:{}", name_, line_.number);
}

}  // namespace ssdvp::workload
