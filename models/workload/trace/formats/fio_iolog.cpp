// fio's write_iolog, versions 2 and 3: "[microseconds] file action [offset length]".
#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/fields.h"
#include "ssdvp/models/workload/trace/format.h"
#include "ssdvp/models/workload/trace/numbers.h"
#include "ssdvp/models/workload/trace/op_names.h"

namespace ssdvp::workload {
namespace {

// The version in "fio version 3 iolog"; empty for any other line.
std::string_view announced_version(const Fields& fields) {
  const bool header =
      equals_ignoring_case(fields[0], "fio") && equals_ignoring_case(fields[3], "iolog");
  return header ? fields[2] : std::string_view();
}

class IologParser final : public RowParser {
 public:
  RowKind parse(const Line& line, Row& row) override {
    fields_.split(line.text, any_blanks);
    if (const std::string_view version = announced_version(fields_); !version.empty()) {
      if (version != "2" && version != "3") {
        throw RowError(fmt::format("iolog version {} is not 2 or 3", excerpt(version)));
      }
      file_field_ = version == "3" ? 1 : 0;
      run_start_ns_ = newest_ns_;  // fio appends to a log, and each run counts from zero
      waited_ns_ = 0;
      return RowKind::other;
    }
    if (!file_field_ || fields_[0].starts_with('#')) return RowKind::other;

    const std::size_t file = *file_field_;
    const std::string_view action = fields_[file + 1];
    const auto is = [&](std::string_view word) { return equals_ignoring_case(action, word); };
    if (is("add") || is("open") || is("close")) return RowKind::other;
    if (is("wait") && file == 0) {
      constexpr std::uint64_t shortest_wait_ns = 100'000;  // fio discards anything shorter
      const std::uint64_t wait_ns = parse_nanoseconds(fields_[2], TimeUnit::us);
      if (wait_ns >= shortest_wait_ns) waited_ns_ += wait_ns;
      return RowKind::other;
    }
    if (fields_.size() < file + 4) {
      throw ShortRow(
          fmt::format("{} lacks a file, an action, an offset or a length", excerpt(line.text)));
    }
    const std::optional<RowKind> kind =
        is("sync_file_range") ? RowKind::untyped : parse_op_name(action, row);
    if (!kind) {
      throw RowError(fmt::format("the action {} is none of read, write, trim, sync, datasync",
                                 excerpt(action)));
    }
    row.time_ns =
        run_start_ns_ + (file == 0 ? waited_ns_ : parse_nanoseconds(fields_[0], TimeUnit::us));
    newest_ns_ = std::max(newest_ns_, row.time_ns);
    row.device = fields_[file];
    row.offset = parse_bytes(fields_[file + 2], 1, "offset");
    row.bytes = parse_bytes(fields_[file + 3], 1, "size");
    return *kind;
  }

  std::optional<Column> last_column() const override { return Column::size; }

 private:
  Fields fields_;
  std::optional<std::size_t> file_field_;  // known once the header has been read
  std::uint64_t waited_ns_ = 0;
  std::uint64_t run_start_ns_ = 0;
  std::uint64_t newest_ns_ = 0;
};

class Iolog final : public TraceFormat {
 public:
  Fit fit(Sample sample) const override {
    Fields fields;
    const bool announced = std::any_of(sample.begin(), sample.end(), [&](const Line& line) {
      fields.split(line.text, any_blanks);
      return !announced_version(fields).empty();
    });
    return {announced ? sample.size() : 0, true};
  }

  std::unique_ptr<RowParser> open(Sample sample) const override {
    if (fit(sample).rows == 0)
      throw RowError("no line reads 'fio version 2 iolog' or 'fio version 3 iolog'");
    return std::make_unique<IologParser>();
  }
};

}  // namespace

NamedFormat fio_format() {
  return {"fio", "fio's write_iolog, version 2 or 3", std::make_shared<Iolog>()};
}

}  // namespace ssdvp::workload
