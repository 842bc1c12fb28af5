// The binary traces of VMware's vscsiStats, as CloudPhysics published them: a record a SCSI
// command, with its length in bytes, its sector and its time in microseconds.
#include <fmt/core.h>

#include <utility>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/trace/format.h"
#include "ssdvp/models/workload/trace/record_stream.h"

namespace ssdvp::workload {
namespace {

// A version's record, and where its fields start.
struct VscsiVersion {
  static constexpr std::size_t sector = 16;
  static constexpr std::size_t time = 24;

  std::uint16_t number;
  std::size_t bytes;
  std::size_t command;  // the version follows it
  std::size_t length;

  [[nodiscard]] bool fits(std::string_view record) const {
    return number_at<std::uint16_t>(record, command + 2) >> 8 == number &&
           number_at<std::uint16_t>(record, command) <= UINT8_MAX;
  }
};

std::optional<VscsiVersion> vscsi_version(std::string_view head) {
  for (const VscsiVersion version : {VscsiVersion{2, 40, 0, 8}, VscsiVersion{1, 32, 12, 4}}) {
    bool fits = head.size() >= version.bytes;
    for (std::size_t at = 0; at + version.bytes <= head.size(); at += version.bytes) {
      fits &= version.fits(head.substr(at));
    }
    if (fits) return version;
  }
  return std::nullopt;
}

// UNMAP has its ranges in its data, which the trace lacks.
std::optional<Operation> scsi_operation(std::uint16_t command) {
  const auto is = [&](std::initializer_list<std::uint16_t> codes) {
    return std::ranges::find(codes, command) != codes.end();
  };
  if (is({0x08, 0x28, 0x88, 0xa8})) return Operation::read;
  if (is({0x0a, 0x2a, 0x8a, 0xaa, 0x2e, 0x8e, 0xae})) return Operation::write;
  if (is({0x35, 0x91})) return Operation::flush;
  return std::nullopt;
}

class VscsiReader final : public BinaryReader {
 public:
  VscsiReader(RecordStream records, VscsiVersion version)
      : records_(std::move(records)), version_(version) {}

  RowKind next(Row& row) override {
    const std::optional<std::string_view> record = records_.next(version_.bytes);
    if (!record) return RowKind::other;
    if (!version_.fits(*record)) {
      throw RowError(fmt::format("the record is not of vscsi's version {}", version_.number));
    }
    const auto op = scsi_operation(number_at<std::uint16_t>(*record, version_.command));
    if (!op) return RowKind::untyped;
    const auto sector = number_at<std::uint64_t>(*record, VscsiVersion::sector);
    const auto time_us = number_at<std::uint64_t>(*record, VscsiVersion::time);
    if (time_us > UINT64_MAX / 1000) throw RowError("the time is too large");
    if (sector > max_offset / sector_bytes && op != Operation::flush) {
      throw RowError("the sector is past the limit of 2^62 bytes");
    }
    row.op = *op;
    row.time_ns = time_us * 1000;
    row.offset = sector * sector_bytes;
    row.bytes = number_at<std::uint32_t>(*record, version_.length);
    return RowKind::request;
  }

  [[nodiscard]] std::string place() const override { return records_.place(); }

 private:
  RecordStream records_;
  VscsiVersion version_;
};

class Vscsi final : public BinaryFormat {
 public:
  bool recognises(const std::filesystem::path& /*path*/, std::string_view head) const override {
    return vscsi_version(head).has_value();
  }

  std::unique_ptr<BinaryReader> read(const std::filesystem::path& path,
                                     std::unique_ptr<PeekedSource> bytes) const override {
    const std::optional<VscsiVersion> version = vscsi_version(bytes->head());
    if (!version) throw StreamError("this is not a vscsi trace");
    return std::make_unique<VscsiReader>(RecordStream(path, std::move(bytes)), *version);
  }
};

}  // namespace

NamedFormat vscsi_format() {
  return {"vscsi", "VMware's and CloudPhysics' binary records, version 1 or 2",
          std::make_shared<Vscsi>()};
}

}  // namespace ssdvp::workload
