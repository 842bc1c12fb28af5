// A trace format: how to recognise it, and how to parse it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/workload/trace/row.h"

namespace ssdvp::workload {

// The first lines of a file: whatever stands above the rows, and some hundreds of rows.
using Sample = std::span<const Line>;

struct Fit {
  std::size_t rows = 0;  // lines of the sample that have this format's shape
  bool certain = false;  // whether the file also shows that it has this format's units
  bool named = false;    // whether a header has this format's own names
};

class TraceFormat {
 public:
  virtual ~TraceFormat() = default;

  virtual Fit fit(Sample sample) const = 0;

  // A parser for the file that starts with `sample`. Throws RowError if it cannot be this format.
  virtual std::unique_ptr<RowParser> open(Sample sample) const = 0;
};

// A format that is not text, and that is told from its first bytes.
class BinaryFormat : public TraceFormat {
 public:
  virtual bool recognises(const std::filesystem::path& path, std::string_view head) const = 0;
  virtual std::unique_ptr<BinaryReader> read(const std::filesystem::path& path,
                                             std::unique_ptr<PeekedSource> bytes) const = 0;

  // The other files of the capture that `path` belongs to, which read() takes in as well.
  virtual std::vector<std::filesystem::path> companions(
      const std::filesystem::path& /*path*/) const {
    return {};
  }

  Fit fit(Sample /*sample*/) const final { return {}; }
  std::unique_ptr<RowParser> open(Sample /*sample*/) const final {
    throw RowError("that format is binary, and this is text");
  }
};

struct NamedFormat {
  std::string name;
  std::string summary;
  std::shared_ptr<const TraceFormat> format;
};

// The formats that a scenario can name and that detection tries. Add to it before reading one.
std::vector<NamedFormat>& trace_formats();

// The one format that `sample` certainly has. Otherwise throws a RowError that lists the choices.
const NamedFormat& detect_format(Sample sample);

}  // namespace ssdvp::workload
