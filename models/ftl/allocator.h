// Chooses the bank for each write, from its tenant's channel set and placement mode.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "ssdvp/models/ftl/ftl_stats.h"
#include "ssdvp/models/ftl/placement.h"

namespace ssdvp::ftl {

// Both settings may change at any time. They steer later writes; data stays where it is.
class Allocator {
 public:
  Allocator(const FtlConfig& config, std::span<const TenantSetup> tenants, const PageStore& store,
            const Dispatcher& dispatcher, FtlStats& stats);

  // Channels that the drive lacks are ignored, and an empty set means all.
  void set_channels(TenantId tenant, ChannelMask channels);
  void set_mode(TenantId tenant, PlacementMode mode) { tenants_.at(tenant).mode = mode; }

  // The bank that the policy would choose now, room or not.
  [[nodiscard]] BankId preference(TenantId tenant, Lpn page) const;

  // A bank with room. `previous` is where the page has just been unmapped from.
  BankId place(TenantId tenant, Lpn page, const std::optional<Location>& previous);

 private:
  struct Tenant {
    std::shared_ptr<const Stripe> stripe;
    PlacementMode mode = PlacementMode::configured;
    std::uint64_t writes = 0;
    std::size_t last = 0;  // position in the stripe
  };

  [[nodiscard]] std::size_t position_for(const Tenant& tenant, Lpn page) const;
  [[nodiscard]] std::optional<BankId> first_with_room(const Stripe& stripe, std::size_t from) const;

  const PageStore& store_;
  const Dispatcher& dispatcher_;
  FtlStats& stats_;
  std::array<std::unique_ptr<Placement>, 3> policies_;  // by mode
  std::vector<Tenant> tenants_;
  Tenant translation_;  // translation pages lie by address over all channels
};

}  // namespace ssdvp::ftl
