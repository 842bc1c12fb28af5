// The generated mixes that SSDKeeper learns from: tenants that mostly read or mostly write, a page
// at a time, at random addresses and times.
#pragma once

#include <cstdint>
#include <vector>

#include "ssdvp/platforms/scenario.h"
#include "ssdvp/sw/channels/strategies.h"

namespace ssdvp::techniques::ssdkeeper {

struct ChannelMix {
  struct Tenant {
    double share = 0;  // of the requests
    double write_share = 0;
  };

  std::uint64_t seed = 0;  // of its scenario
  double load = 0;         // requests a second, as a part of FlashOutline::full_scale_iops
  std::vector<Tenant> tenants;

  // The same arguments always give the same mix. Every load, character and division of the
  // requests is equally likely.
  static ChannelMix draw(std::uint64_t seed, std::uint64_t number, std::uint32_t tenants);

  [[nodiscard]] std::uint32_t level() const;
  [[nodiscard]] std::vector<sw::Character> characters() const;
  [[nodiscard]] double write_share() const;
};

// A drive for mixes to run on.
class MixDrive {
 public:
  // Takes `platform` and `device` from a scenario. Throws InputError if they are wrong.
  explicit MixDrive(const Document& scenario);

  [[nodiscard]] const FlashOutline& flash() const { return flash_; }
  [[nodiscard]] Time time_for(const ChannelMix& mix, std::uint64_t requests) const;

  // Namespaces are so small that all of them fit on one channel.
  [[nodiscard]] Document scenario(const ChannelMix& mix, std::uint64_t requests) const;

 private:
  Document drive_;
  FlashOutline flash_;
  std::uint64_t page_bytes_ = 0;
  std::uint64_t logical_pages_ = 0;
};

// Gives each tenant its channels from power-on, with its data on them, and the placement that the
// hybrid page allocator would settle on.
void impose(const sw::Strategy& strategy, std::span<const sw::Character> characters,
            Scenario& scenario);

}  // namespace ssdvp::techniques::ssdkeeper
