// The host's record of what each sector of a namespace should hold.
#pragma once

#include <array>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/base/integer_map.h"
#include "ssdvp/models/base/interval_set.h"

namespace ssdvp {

struct DataCheckStats {
  std::uint64_t sectors_checked = 0;
  std::uint64_t errors = 0;
  std::string first_error;
};

// NVMe does not order commands that overlap in time. So a read must return a version no older than
// the last one completed before the read was submitted, and no newer than the last one submitted.
class DataChecker {
 public:
  // What a command remembers while it is in flight: a version a sector.
  struct Extent {
    std::uint64_t first_sector = 0;
    std::vector<std::uint32_t> versions;
    // A trim has versions only for the sectors that have a history of their own.
    std::uint64_t trim_end = 0;
    std::vector<std::uint64_t> trimmed{};
    std::vector<bool> raced{};  // with several queues: an earlier change was still in flight
  };

  explicit DataChecker(TenantId tenant) : tenant_(tenant) {}

  // What a sector of a preconditioned namespace holds, and that this namespace is one.
  [[nodiscard]] static Tag initial_tag(TenantId tenant, std::uint64_t sector);
  void expect_initial_data() { preconditioned_ = true; }
  // Of two writes that are in flight together, either may then be the one that stays.
  void expect_several_queues() { several_queues_ = true; }

  void begin_write(std::uint64_t first_sector, std::uint32_t sectors, Extent& extent);
  void begin_trim(std::uint64_t first_sector, std::uint32_t sectors, Extent& extent);
  void begin_read(std::uint64_t first_sector, std::uint32_t sectors, Extent& extent);
  // A write or a trim has completed.
  void commit(const Extent& extent);

  // What a write's `index`th sector holds.
  [[nodiscard]] Tag tag(const Extent& write, std::size_t index) const;
  // Checks what a read's `index`th sector holds.
  void check(const Extent& read, std::size_t index, Tag found);

  [[nodiscard]] const DataCheckStats& stats() const { return stats_; }

 private:
  // Version 0 is the sector before any write. On an empty drive it reads as a trimmed one does.
  struct History {
    std::uint32_t submitted = 0;
    std::uint32_t committed = 0;
    std::uint32_t trimmed = 0;
    std::uint32_t finished = 0;  // how many of those submitted
  };
  static constexpr std::size_t chunk_sectors = 16;

  static std::uint32_t next_version(History& known, Extent& extent);
  History& history(std::uint64_t sector);
  [[nodiscard]] History recall(std::uint64_t sector) const;
  [[nodiscard]] Tag make_tag(std::uint64_t sector, std::uint32_t version) const {
    return initial_tag(tenant_, sector) | version;
  }

  TenantId tenant_;
  bool preconditioned_ = false;
  bool several_queues_ = false;
  std::deque<std::array<History, chunk_sectors>> histories_;
  IntegerMap<History*> chunks_;
  // Sectors in no chunk are at version 1 once they have been trimmed.
  IntervalSet trims_submitted_;
  IntervalSet trims_committed_;
  DataCheckStats stats_;
};

}  // namespace ssdvp
