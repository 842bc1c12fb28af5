// biosnoop of BCC and libbpf-tools: TIME(s) COMM PID DISK T SECTOR BYTES, and then latencies.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/fields.h"
#include "ssdvp/models/workload/trace/format.h"
#include "ssdvp/models/workload/trace/numbers.h"
#include "ssdvp/models/workload/trace/op_names.h"

namespace ssdvp::workload {
namespace {

bool is_biosnoop_header(const Fields& fields) {
  constexpr std::array<std::string_view, 7> names{"TIME(s)", "COMM",   "PID",  "DISK",
                                                  "T",       "SECTOR", "BYTES"};
  const std::size_t mark = fields[0] == "#" ? 1 : 0;
  return fields.size() >= mark + names.size() &&
         std::equal(names.begin(), names.end(), fields.begin() + static_cast<std::ptrdiff_t>(mark),
                    equals_ignoring_case);
}

// The place of T, or 0. It is sought from the right, since a process's name may have blanks.
std::size_t biosnoop_op_field(const Fields& fields) {
  if (fields.size() < 6 || !looks_numeric(fields[0])) return 0;
  for (std::size_t at = fields.size() - 4; at >= 2; --at) {
    const bool sector = all_digits(fields[at + 1]) || fields[at + 1] == "-1";
    if (sector && all_digits(fields[at + 2]) && !looks_numeric(fields[at])) return at;
  }
  return 0;
}

class BiosnoopParser final : public RowParser {
 public:
  RowKind parse(const Line& line, Row& row) override {
    fields_.split(line.text, any_blanks);
    const std::size_t op = biosnoop_op_field(fields_);
    if (op == 0) {
      if (line.text.find(" lost ") != std::string_view::npos) return RowKind::lost;
      if (!looks_numeric(fields_[0])) return RowKind::other;
      throw ShortRow(fmt::format("{} is not a row of biosnoop", excerpt(line.text)));
    }
    const std::optional<RowKind> kind = parse_op_name(fields_[op], row);
    if (!kind) throw RowError(fmt::format("the type {} is not R or W", excerpt(fields_[op])));
    row.time_ns = parse_nanoseconds(fields_[0], TimeUnit::s);
    row.device = all_digits(fields_[op - 1]) ? "?" : fields_[op - 1];  // the disk may be blank
    row.bytes = parse_bytes(fields_[op + 2], 1, "size");
    row.offset = row.bytes == 0 ? 0 : parse_bytes(fields_[op + 1], sector_bytes, "sector");
    return *kind;
  }

 private:
  Fields fields_;
};

class Biosnoop final : public TraceFormat {
 public:
  Fit fit(Sample sample) const override {
    Fit fit;
    Fields fields;
    for (const Line& line : sample) {
      fields.split(line.text, any_blanks);
      fit.named |= is_biosnoop_header(fields);
      if (biosnoop_op_field(fields) != 0) ++fit.rows;
    }
    fit.certain = fit.named;
    return fit;
  }

  std::unique_ptr<RowParser> open(Sample /*sample*/) const override {
    return std::make_unique<BiosnoopParser>();
  }
};

}  // namespace

NamedFormat biosnoop_format() {
  return {"biosnoop", "biosnoop: time in s, process, pid, disk, op, sector, bytes, latency",
          std::make_shared<Biosnoop>()};
}

}  // namespace ssdvp::workload
