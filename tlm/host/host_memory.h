// What the host and the drive agree on across the link: where queues and buffers lie in the host's
// memory, and how a sector shows its tag. Queues exist from power-on, so no command creates them.
#pragma once

#include <cstring>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/base/latency_breakdown.h"
#include "ssdvp/tlm/common/sockets.h"

namespace ssdvp::hw {

struct HostAddress {
  enum class Region : std::uint8_t { submissions, completions, data };

  std::uint16_t queue;
  Region region;
  std::uint16_t command = 0;  // whose data
  std::uint32_t offset = 0;   // under 64 MiB

  [[nodiscard]] constexpr std::uint64_t encode() const {
    return std::uint64_t{queue} << 44 | static_cast<std::uint64_t>(region) << 42 |
           std::uint64_t{command} << 26 | offset;
  }
  static constexpr HostAddress decode(std::uint64_t address) {
    return {static_cast<std::uint16_t>(address >> 44), static_cast<Region>(address >> 42 & 3),
            static_cast<std::uint16_t>(address >> 26),
            static_cast<std::uint32_t>(address & ((1U << 26) - 1))};
  }
};

inline constexpr std::uint32_t admin_queue_depth = 16;

// With check_data, a sector's first bytes are its tag. The rest never matters.
inline Tag load_tag(const unsigned char* data, std::size_t sector) {
  Tag tag = 0;
  std::memcpy(&tag, data + sector * sector_bytes, sizeof tag);
  return tag;
}
inline void store_tag(unsigned char* data, std::size_t sector, Tag tag) {
  std::memcpy(data + sector * sector_bytes, &tag, sizeof tag);
}

// Ignorable: rides on a completion entry, to tell the host's statistics where the time went.
struct TimingExtension : tlm::tlm_extension<TimingExtension> {
  Time fetched{};          // when the drive began to fetch the command
  LatencyBreakdown spent;  // from then until it posted the entry

  [[nodiscard]] tlm::tlm_extension_base* clone() const override {
    return new TimingExtension(*this);
  }
  void copy_from(const tlm::tlm_extension_base& other) override {
    *this = static_cast<const TimingExtension&>(other);
  }
};

}  // namespace ssdvp::hw
