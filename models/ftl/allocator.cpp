#include "ssdvp/models/ftl/allocator.h"

namespace ssdvp::ftl {

Allocator::Allocator(const FtlConfig& config, std::span<const TenantSetup> tenants,
                     const PageStore& store, const Dispatcher& dispatcher, FtlStats& stats)
    : store_(store),
      dispatcher_(dispatcher),
      stats_(stats),
      policies_{config.placement.make(), static_placement(Settings(Document{}))(),
                dynamic_placement(Settings(Document{}))()} {
  const Layout& layout = store.layout();
  translation_.stripe = std::make_shared<Stripe>(layout.stripe(layout.all_channels()));
  tenants_.resize(tenants.size());
  for (TenantId id = 0; id < tenants.size(); ++id) {
    set_channels(id, tenants[id].channels);
    set_mode(id, tenants[id].mode);
  }
  translation_.mode = PlacementMode::by_address;
}

void Allocator::set_channels(TenantId tenant, ChannelMask channels) {
  const Layout& layout = store_.layout();
  channels &= layout.all_channels();
  tenants_.at(tenant).last = 0;
  tenants_.at(tenant).stripe =
      channels == 0 ? translation_.stripe : std::make_shared<Stripe>(layout.stripe(channels));
}

std::size_t Allocator::position_for(const Tenant& tenant, Lpn page) const {
  return policies_[static_cast<std::size_t>(tenant.mode)]->choose(
      {page, tenant.writes, *tenant.stripe, store_, dispatcher_, tenant.last});
}

BankId Allocator::preference(TenantId tenant, Lpn page) const {
  const Tenant& owner = tenants_[tenant];
  return (*owner.stripe)[position_for(owner, page)].bank;
}

BankId Allocator::place(TenantId tenant, Lpn page, const std::optional<Location>& previous) {
  Tenant& owner = store_.layout().is_translation(page) ? translation_ : tenants_[tenant];
  const std::size_t position = position_for(owner, page);
  ++owner.writes;
  owner.last = position;
  if (const auto bank = first_with_room(*owner.stripe, position)) return *bank;

  // The tenant's channels are full. The page's old bank has the room that it has just left, and
  // all the banks together can hold every page.
  ++stats_.spilled_writes;
  if (previous) return previous->bank;
  const Stripe& all = *translation_.stripe;
  return first_with_room(all, page % all.size()).value();
}

std::optional<BankId> Allocator::first_with_room(const Stripe& stripe, std::size_t from) const {
  for (std::size_t tried = 0; tried < stripe.size(); ++tried) {
    if (store_.has_room(stripe[from].bank)) return stripe[from].bank;
    if (++from == stripe.size()) from = 0;
  }
  return std::nullopt;
}

}  // namespace ssdvp::ftl
