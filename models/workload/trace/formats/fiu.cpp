// Florida International University's traces:
// time in ns, pid, process, sector, sectors, op, major, minor, and a hash of the data.
#include <fmt/core.h>

#include <string>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/fields.h"
#include "ssdvp/models/workload/trace/format.h"
#include "ssdvp/models/workload/trace/numbers.h"
#include "ssdvp/models/workload/trace/op_names.h"

namespace ssdvp::workload {
namespace {

// The place of the op, or 0. A process's name may have blanks.
std::size_t fiu_op_field(const Fields& fields) {
  if (!all_digits(fields[0]) || !all_digits(fields[1])) return 0;
  for (std::size_t at = 5; at + 2 < fields.size(); ++at) {
    if (!all_digits(fields[at]) && all_digits(fields[at - 2]) && all_digits(fields[at - 1]) &&
        all_digits(fields[at + 1]) && all_digits(fields[at + 2])) {
      return at;
    }
  }
  return 0;
}

class FiuParser final : public RowParser {
 public:
  RowKind parse(const Line& line, Row& row) override {
    fields_.split(line.text, any_blanks);
    const std::size_t op = fiu_op_field(fields_);
    if (op == 0 && (device_.empty() || fields_[0].starts_with('#')) && !looks_numeric(fields_[0])) {
      return RowKind::other;
    }
    if (op == 0 || (!line.terminated && hashed_ && fields_.size() == op + 3)) {
      throw ShortRow(fmt::format("{} is not a row in FIU's layout", excerpt(line.text)));
    }
    hashed_ = fields_.size() > op + 3;
    const std::optional<RowKind> kind = parse_op_name(fields_[op], row);
    if (!kind) throw RowError(fmt::format("the op {} is not R or W", excerpt(fields_[op])));
    row.time_ns = parse_nanoseconds(fields_[0], TimeUnit::ns);
    row.offset = parse_bytes(fields_[op - 2], sector_bytes, "sector");
    row.bytes = parse_bytes(fields_[op - 1], sector_bytes, "size");
    row.device = device_.assign(fields_[op + 1]).append(",").append(fields_[op + 2]);
    return *kind;
  }

 private:
  Fields fields_;
  std::string device_;
  bool hashed_ = false;
};

class Fiu final : public TraceFormat {
 public:
  Fit fit(Sample sample) const override {
    constexpr std::size_t md5_digits = 32;
    Fit fit;
    Fields fields;
    for (const Line& line : sample) {
      fields.split(line.text, any_blanks);
      const std::size_t op = fiu_op_field(fields);
      if (op == 0) continue;
      ++fit.rows;
      fit.certain |= fields[op + 3].size() >= md5_digits;
    }
    return fit;
  }

  std::unique_ptr<RowParser> open(Sample /*sample*/) const override {
    return std::make_unique<FiuParser>();
  }
};

}  // namespace

NamedFormat fiu_format() {
  return {"fiu", "FIU: time in ns, pid, process, sector, sectors, op, major, minor, hash",
          std::make_shared<Fiu>()};
}

}  // namespace ssdvp::workload
