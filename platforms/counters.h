// What a drive's blocks have counted, at one moment or between two.
#pragma once

#include <vector>

#include "ssdvp/tlm/accel/accelerator.h"
#include "ssdvp/tlm/cache/advisor_block.h"
#include "ssdvp/tlm/flash/flash_backend.h"

namespace ssdvp {

class Drive;

struct FlashCounters {
  flash::FlashStats flash;
  ftl::FtlStats ftl;
  std::uint64_t written_bytes = 0;  // by the host

  // States, of which a difference keeps the later.
  ftl::Wear wear;
  ftl::Occupancy occupancy;
  std::uint64_t buffered_bytes = 0;

  static FlashCounters of(const hw::FlashBackend& backend, Time now);
};

struct DriveCounters {
  Time elapsed{};
  FlashCounters back_end;
  // Busy times, of each direction or unit.
  std::vector<Time> link;
  std::vector<Time> bus;
  std::vector<Time> dram;
  std::vector<Time> cores;

  std::vector<cache::TenantStats> cache;
  std::vector<std::uint64_t> dirty_pages;  // a state; with those that are being written back
  Time policy_time{};
  cache::Thrashing::Events thrashing;

  // Of work that firmware has begun. They are not cut off at the last completion.
  cache::AdmissionQueue::Stats verdicts;
  hw::AcceleratorStats accelerator;
  Time cpu_busy{};

  static DriveCounters of(const Drive& drive);
  void update_firmware(const Drive& drive);
  DriveCounters& operator-=(const DriveCounters& earlier);
};

}  // namespace ssdvp
