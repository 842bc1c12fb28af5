// The scenario's device.host.
#pragma once

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/host/arbiter.h"

namespace ssdvp::nvme {

struct LinkConfig {
  Rate rate;  // of all lanes, in each direction
  std::uint32_t max_payload;
  std::uint32_t packet_overhead;
  Time latency;
  std::uint32_t max_read_request = 512;

  // How long one direction is busy with this much data.
  [[nodiscard]] Time time_for(std::uint32_t bytes) const {
    const std::uint32_t packets = (bytes + max_payload - 1) / max_payload;
    return rate.time_for(bytes + std::uint64_t{packets} * packet_overhead);
  }
};

// The processors that translate commands. Each takes one command at a time.
struct CoreConfig {
  std::uint32_t count = 0;  // 0 is as many as there are commands
  Time read_cost{};
  Time write_cost{};

  // From the device's `ftl`.
  static CoreConfig read(Settings ftl);
};

struct HostConfig {
  LinkConfig link;
  std::uint32_t queue_depth;
  std::uint32_t fetch_limit;
  std::uint32_t command_slots;
  std::uint32_t max_transfer_sectors;  // a whole number of pages
  std::uint32_t sectors_per_page;
  Time read_overhead;
  Time write_overhead;
  bool stream_reads;
  ArbitrationConfig arbitration;
  CoreConfig cores{};
  std::uint32_t sectors_per_unit = 0;  // of the FTL's mapping unit, if that is larger than a page
  // The host's own software, which measurements of real drives include.
  Time software_latency{};
  Time software_gap{};  // the least time between two commands of a queue

  // A trim frees whole multiples of this.
  [[nodiscard]] std::uint32_t trim_sectors() const {
    return std::max(sectors_per_page, sectors_per_unit);
  }

  static HostConfig read(Settings settings, std::uint32_t page_bytes);
};

// A tenant's part of the drive.
struct Namespace {
  std::string name;
  Lpn first_page;
  std::uint64_t pages;
  Priority priority = Priority::medium;
};

}  // namespace ssdvp::nvme
