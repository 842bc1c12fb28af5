// A synthetic workload in fio's terms.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/base/units.h"
#include "ssdvp/models/workload/workload.h"

namespace ssdvp::workload {

inline constexpr std::array directions{Operation::read, Operation::write, Operation::trim};

// fio lets many options differ for reads, writes and trims.
template <class T>
struct PerDirection {
  std::array<T, directions.size()> values{};

  T& operator[](Operation op) { return values[static_cast<std::size_t>(op)]; }
  const T& operator[](Operation op) const { return values[static_cast<std::size_t>(op)]; }
};

// So many bytes, or a share of something that is known later.
struct Extent {
  std::uint64_t bytes = 0;
  double share = 0;

  [[nodiscard]] std::uint64_t of(std::uint64_t whole) const {
    return bytes + static_cast<std::uint64_t>(std::min(share * static_cast<double>(whole), 0x1p62));
  }
};

// The sizes of a split, or with none the multiples of `min` up to `max`, equally likely.
struct BlockSizes {
  struct Part {
    std::uint64_t bytes;
    double share;
  };

  std::uint64_t min = 4 * KiB;
  std::uint64_t max = 4 * KiB;
  std::vector<Part> split{};
  bool tops_at_max = false;  // as in fio, `max` comes too, even if it is no such multiple
};

struct Distribution {
  enum class Kind : std::uint8_t { uniform, zipf, pareto, zoned, sequence };
  struct Zone {
    double accesses;  // a share
    Extent size;
  };

  Kind kind = Kind::uniform;
  double skew = 0;               // zipf's theta, or pareto's h
  std::optional<double> centre;  // where the hottest block is, from 0 to 1
  std::vector<Zone> zones;
  std::vector<std::uint64_t> sequence{};  // of blocks
};

// fio's zonemode=strided: after `bytes` in one range of the region, a job skips on to the next.
struct Strides {
  std::uint64_t bytes = 0;  // 0: there are none
  std::uint64_t range = 0;
  std::uint64_t skip = 0;
};

struct Job {
  enum class Mode : std::uint8_t { read, write, trim, mixed, trim_then_write };

  std::string where;  // for messages

  Mode mode = Mode::read;
  bool random = false;
  std::uint64_t run_length = 1;  // rw=randread:8
  std::uint64_t hole_bytes = 0;  // rw=write:4k
  double read_share = 0.5;       // of a mixed job's reads and writes
  double trim_share = 0;         // of a mixed job's requests
  PerDirection<BlockSizes> sizes;
  PerDirection<std::uint64_t> block_align;  // 0: the smallest size

  Extent offset;
  std::optional<Extent> size;
  Distribution distribution;
  PerDirection<double> random_share{{1, 1, 1}};
  std::optional<bool> random_map;
  std::optional<std::uint64_t> seed;

  std::optional<Extent> io_size;
  std::optional<std::uint64_t> loops;
  std::optional<std::uint64_t> number_ios;
  std::optional<Time> runtime;
  std::optional<bool> time_based;
  Time start_delay{};

  std::optional<std::uint32_t> depth;
  PerDirection<double> bytes_per_second;  // 0: no cap
  PerDirection<double> iops;
  bool poisson = false;
  Time think{};
  std::uint64_t think_blocks = 1;

  std::uint64_t writes_per_flush = 0;
  bool flush_at_end = false;
  double fua_share = 0;
  Time ramp{};  // at its start, which no statistic covers

  std::uint64_t back_bytes = 0;  // rw=read:-8k

  // Only a fio file sets the rest.
  std::optional<Extent> file_size;  // the region is the file from `offset`, and `size` an amount
  bool sweeps = false;              // it starts again, as a loop, at the end of its region
  bool sweeps_by_size = false;      // and after each `size` bytes
  bool sweeps_alike = false;        // and draws the same numbers again
  Strides strides;
  bool sequence_advances = false;
  std::uint64_t writes_per_data_flush = 0;
  bool verifies = false;
  std::uint64_t verify_backlog = 0;

  // Of a request that no cap holds back.
  [[nodiscard]] double share_of(Operation op) const;
  [[nodiscard]] bool uses(Operation op) const { return share_of(op) > 0; }
  // In bytes a second; 0 for none. fio turns a cap on IOPS into one on bytes, at the smallest size.
  [[nodiscard]] double cap(Operation op) const;
  [[nodiscard]] std::uint64_t smallest_size() const;
  [[nodiscard]] std::uint64_t largest_size() const;
  // As in fio, the runtime begins after the ramp.
  void add_ramp_to_runtime();
  [[nodiscard]] bool ends() const { return time_based != true || runtime || number_ios; }
};

}  // namespace ssdvp::workload
