// What blktrace writes: a file a CPU, NAME.blktrace.N, of Linux's struct blk_io_trace.
#include <fmt/core.h>
#include <linux/blktrace_api.h>

#include <cstddef>
#include <queue>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/block_events.h"
#include "ssdvp/models/workload/trace/format.h"
#include "ssdvp/models/workload/trace/record_stream.h"

namespace ssdvp::workload {
namespace {

namespace fs = std::filesystem;

// "sda.blktrace." for sda.blktrace.3 and sda.blktrace.3.gz; empty for any other name.
std::string capture_prefix(const fs::path& path) {
  constexpr std::string_view infix = ".blktrace.";
  const std::string name = path.filename().string();
  const std::size_t at = name.rfind(infix);
  if (at == std::string::npos) return {};
  const std::string_view rest = std::string_view(name).substr(at + infix.size());
  return all_digits(rest.substr(0, rest.find('.'))) ? name.substr(0, at + infix.size()) : "";
}

// A capture is in the byte order of the machine that made it.
std::optional<std::endian> blktrace_order(std::string_view record) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    if (record.size() < sizeof(std::uint32_t)) break;
    const auto magic = number_at<std::uint32_t>(record, 0, order);
    // A version is a control character, which tells it from text that starts with "eat".
    if ((magic & ~0xFU) == BLK_IO_TRACE_MAGIC && (magic & 0xFU) < '\t') return order;
  }
  return std::nullopt;
}

std::optional<BlockAction> blktrace_action(std::uint32_t action) {
  constexpr std::string_view letters = " QMF  RDC   I";  // by blktrace_act
  const std::size_t code = action & 0xFFU;
  if ((action & BLK_TC_ACT(BLK_TC_NOTIFY)) != 0 || code >= letters.size()) return std::nullopt;
  return block_action(letters.substr(code, 1));
}

RowKind to_row(const blk_io_trace& event, Row& row) {
  const auto has = [&](std::uint32_t category) {
    return (event.action >> BLK_TC_SHIFT & category) != 0;
  };
  if (event.bytes != 0 && !has(BLK_TC_PC) && event.sector > max_offset / sector_bytes) {
    throw RowError("the sector is past the limit of 2^62 bytes");
  }
  row.time_ns = event.time;
  row.bytes = event.bytes;
  row.offset = event.bytes == 0 ? 0 : event.sector * sector_bytes;
  row.op = has(BLK_TC_WRITE) ? Operation::write : Operation::read;
  if (has(BLK_TC_DISCARD)) row.op = Operation::trim;
  if (has(BLK_TC_FLUSH) && event.bytes == 0) row.op = Operation::flush;
  row.flush_first = has(BLK_TC_FLUSH) && event.bytes != 0;
  row.fua = has(BLK_TC_FUA) && row.op == Operation::write;
  const bool empty = event.bytes == 0 && row.op != Operation::flush;
  return has(BLK_TC_PC) || empty ? RowKind::untyped : RowKind::request;
}

// Merges the CPUs' events by time.
class BlktraceReader final : public BinaryReader {
 public:
  void add(RecordStream records) {
    unread_.push_back(cpus_.size());
    cpus_.push_back({std::move(records)});
  }

  RowKind next(Row& row) override {
    for (;;) {
      while (!unread_.empty()) {
        current_ = unread_.back();
        unread_.pop_back();
        if (read_event(cpus_[current_])) due_.emplace(cpus_[current_].event.time, current_);
      }
      if (due_.empty()) return events_.drain(row);
      current_ = due_.top().second;
      due_.pop();
      unread_.push_back(current_);
      const Cpu& cpu = cpus_[current_];
      const RowKind kind = to_row(cpu.event, row);
      row.device = device_name(cpu.event.device);
      const RowKind ready = events_.add(cpu.action, kind, row);
      if (ready != RowKind::other) return ready;
    }
  }

  [[nodiscard]] std::string place() const override { return cpus_[current_].records.place(); }

 private:
  struct Cpu {
    RecordStream records;
    blk_io_trace event{};
    BlockAction action{};
  };
  using Due = std::pair<std::uint64_t, std::size_t>;  // a time, and a CPU

  // Reads up to the next event that matters.
  static bool read_event(Cpu& cpu) {
    while (const std::optional<std::string_view> record = cpu.records.next(sizeof(blk_io_trace))) {
      const std::optional<std::endian> order = blktrace_order(*record);
      if (!order) throw RowError("the record lacks blktrace's magic number; the file is damaged");
      blk_io_trace& event = cpu.event;
      const auto load = [&]<class Number>(Number& field, std::size_t at) {
        field = number_at<Number>(*record, at, *order);
      };
      load(event.magic, offsetof(blk_io_trace, magic));
      load(event.time, offsetof(blk_io_trace, time));
      load(event.sector, offsetof(blk_io_trace, sector));
      load(event.bytes, offsetof(blk_io_trace, bytes));
      load(event.action, offsetof(blk_io_trace, action));
      load(event.device, offsetof(blk_io_trace, device));
      load(event.pdu_len, offsetof(blk_io_trace, pdu_len));
      if (const std::uint32_t version = event.magic & 0xFFU; version != 7) {
        throw RowError(fmt::format(
            "blktrace's version {} is not 7; turn the capture into text with blkparse", version));
      }
      cpu.records.skip(event.pdu_len);
      if (const std::optional<BlockAction> action = blktrace_action(event.action)) {
        cpu.action = *action;
        return true;
      }
    }
    return false;
  }

  std::string_view device_name(std::uint32_t device) {
    constexpr unsigned minor_bits = 20;
    if (std::exchange(named_device_, device) != device) {
      device_name_ = fmt::format("{},{}", device >> minor_bits, device % (1U << minor_bits));
    }
    return device_name_;
  }

  std::vector<Cpu> cpus_;
  std::vector<std::size_t> unread_;  // CPUs whose next event is still in the file
  std::priority_queue<Due, std::vector<Due>, std::greater<>> due_;
  std::size_t current_ = 0;
  BlockEvents events_;
  std::optional<std::uint32_t> named_device_;
  std::string device_name_;
};

class Blktrace final : public BinaryFormat {
 public:
  // An idle CPU leaves an empty file.
  bool recognises(const fs::path& path, std::string_view head) const override {
    return head.empty() ? !capture_prefix(path).empty() : blktrace_order(head).has_value();
  }

  std::vector<fs::path> companions(const fs::path& path) const override {
    const std::string prefix = capture_prefix(path);
    std::vector<fs::path> others;
    if (prefix.empty()) return others;
    // A packed copy beside a file, or its text, is not another CPU.
    const auto ending = [&](const fs::path& file) {
      const std::string name = file.filename().string();
      return name.substr(std::min(name.find('.', prefix.size()), name.size()));
    };
    std::error_code error;
    for (const fs::path& other : fs::directory_iterator(fs::absolute(path).parent_path(), error)) {
      if (other.filename() != path.filename() && capture_prefix(other) == prefix &&
          ending(other) == ending(path)) {
        others.push_back(path.parent_path() / other.filename());
      }
    }
    std::ranges::sort(others);
    return others;
  }

  std::unique_ptr<BinaryReader> read(const fs::path& path,
                                     std::unique_ptr<PeekedSource> bytes) const override {
    auto reader = std::make_unique<BlktraceReader>();
    reader->add({path, std::move(bytes)});
    for (const fs::path& other : companions(path)) {
      try {
        reader->add({other, open_unpacked(other)});
      } catch (const StreamError& error) {
        throw InputError(fmt::format("{}: {}", other.string(), error.what()));
      }
    }
    return reader;
  }
};

}  // namespace

NamedFormat blktrace_format() {
  return {"blktrace", "blktrace's binary output; one CPU's file stands for all",
          std::make_shared<Blktrace>()};
}

}  // namespace ssdvp::workload
