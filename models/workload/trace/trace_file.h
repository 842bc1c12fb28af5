// The rows of one trace file, in the file's order.
#pragma once

#include <deque>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/workload/text/line_reader.h"
#include "ssdvp/models/workload/trace/format.h"

namespace ssdvp::workload {

class TraceFile {
 public:
  enum class Found : std::uint8_t { request, untyped, cut_line, end, lost };

  // With no format, detects it. Every failure is an InputError that names the file and the line.
  TraceFile(const std::filesystem::path& path, const std::optional<NamedFormat>& format);

  Found next(Row& row);

  [[nodiscard]] const NamedFormat& format() const { return format_; }

  // The other files of the same capture, which are read with this one.
  [[nodiscard]] const std::vector<std::filesystem::path>& companions() const { return companions_; }

  // "file:line" of the last row.
  [[nodiscard]] std::string place() const;

  // The column in which the last row ends, if no newline vouches for it.
  [[nodiscard]] std::optional<Column> open_column() const {
    return line_.terminated ? std::nullopt : parser_->last_column();
  }

 private:
  bool open_binary(const std::filesystem::path& path, const std::optional<NamedFormat>& format,
                   std::unique_ptr<PeekedSource>& bytes);
  void open_lines(const std::optional<NamedFormat>& format);
  void take_sample();
  RowKind next_of_lines(Row& row);

  std::string name_;
  std::vector<std::filesystem::path> companions_;
  std::unique_ptr<BinaryReader> binary_;
  std::optional<LineReader> lines_;  // if it is text
  std::deque<std::string> sample_texts_;
  std::vector<Line> sample_;  // parsed before the rest, since a pipe cannot be read twice
  std::size_t sample_parsed_ = 0;
  NamedFormat format_;
  std::unique_ptr<RowParser> parser_;
  Line line_;
};

}  // namespace ssdvp::workload
