// One line of a trace, in bytes and nanoseconds, and the interface of whatever parses it.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ssdvp/models/workload/text/line_reader.h"
#include "ssdvp/models/workload/workload.h"

namespace ssdvp::workload {

// What a column means. Of the last two, which together name a device, either may be absent.
enum class Column : std::uint8_t { time, op, offset, size, device, host };

struct Row {
  std::uint64_t time_ns = 0;  // on the trace's own clock
  std::uint64_t offset = 0;
  std::uint64_t bytes = 0;
  Operation op = Operation::read;
  bool fua = false;
  std::string_view host;
  std::string_view device;
  bool flush_first = false;  // Linux's preflush
  std::uint64_t line = 0;    // of a row that its parser held back; otherwise 0
};

enum class RowKind : std::uint8_t {
  request,
  untyped,  // would be a request, but does not say of what kind
  other,    // a header, a comment, an event that is no request
  lost,     // the tracer says that it dropped events here
};

// Damage in one line. The reader adds the file and the line's number.
class RowError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The line stops early. That is forgiven in a last line with no newline.
class ShortRow : public RowError {
 public:
  using RowError::RowError;
};

class RowParser {
 public:
  virtual ~RowParser() = default;

  // Is given every line of one file, in order. Sets all of `row` if the line is a request.
  virtual RowKind parse(const Line& line, Row& row) = 0;

  // At the end of the file, gives the rows that it has held back, and then RowKind::other.
  virtual RowKind drain(Row& /*row*/) { return RowKind::other; }

  // The column that ends a line, and so may be cut short without the line looking short.
  virtual std::optional<Column> last_column() const { return std::nullopt; }
};

// The rows of a binary capture.
class BinaryReader {
 public:
  virtual ~BinaryReader() = default;

  // RowKind::other is the end. After a ShortRow, for a last record that was cut, it can go on.
  virtual RowKind next(Row& row) = 0;

  // "file: record 12", of the last record that was read.
  [[nodiscard]] virtual std::string place() const = 0;
};

}  // namespace ssdvp::workload
