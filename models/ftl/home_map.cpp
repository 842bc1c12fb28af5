#include "ssdvp/models/ftl/home_map.h"

#include <algorithm>
#include <bit>

namespace ssdvp::ftl {

HomeMap::HomeMap(const Layout& layout, std::span<const TenantSetup> tenants)
    : layout_(layout),
      row_pages_(std::uint64_t{layout.row_slots} * layout.banks * layout.bank_channels() /
                 layout.geometry.channels),
      channel_rows_(layout.stored_per_bank / layout.row_slots),
      by_channel_(layout.geometry.channels) {
  std::vector<Claim> claims = claims_of(tenants);
  std::vector<std::uint64_t> used_rows(layout.geometry.channels);
  for (Claim& claim : claims) grant(claim, used_rows);
  for (Claim& claim : claims) {
    claim.channels = layout.leading_channels(layout.all_channels());
    grant(claim, used_rows);
  }

  std::ranges::sort(extents_, {}, &Extent::first_page);
  for (std::uint32_t channel = 0; channel < layout.geometry.channels; ++channel) {
    std::vector<const Extent*>& extents = by_channel_[channel];
    for (const Extent& extent : extents_) {
      if (extent.first_rows[channel] < channel_rows_) extents.push_back(&extent);
    }
    std::ranges::sort(extents, {}, [channel](const Extent* e) { return e->first_rows[channel]; });
  }
}

// In the order in which they are served: the translation pages, then the narrowest channel sets.
// Pages with no claim to particular channels come last.
std::vector<HomeMap::Claim> HomeMap::claims_of(std::span<const TenantSetup> tenants) const {
  const ChannelMask all = layout_.leading_channels(layout_.all_channels());
  std::vector<Claim> claims;
  Lpn next = 0;
  const auto claim_up_to = [&](Lpn end, ChannelMask channels) {
    const std::uint64_t rows = (end - std::min(end, next)) / row_pages_;
    if (rows > 0) claims.push_back({next, rows, channels});
    next += rows * row_pages_;
  };
  for (const TenantSetup& tenant : tenants) {
    const ChannelMask own = layout_.leading_channels(tenant.channels);
    if (own == 0 || own == all) continue;
    claim_up_to(tenant.first_page, all);
    claim_up_to(tenant.first_page + tenant.pages, own);
  }
  claim_up_to(layout_.logical_pages, all);
  claim_up_to(layout_.stored_per_bank * layout_.banks, all);
  std::ranges::stable_sort(claims, {}, [this](const Claim& claim) {
    return layout_.is_translation(claim.first_page) ? 0 : std::popcount(claim.channels);
  });
  return claims;
}

// Takes rows from the claim's channels, evenly, until it is met or they are full.
void HomeMap::grant(Claim& claim, std::vector<std::uint64_t>& used_rows) {
  while (claim.rows > 0) {
    std::vector<std::uint32_t> open;
    for (std::uint32_t channel = 0; channel < used_rows.size(); ++channel) {
      if ((claim.channels >> channel & 1U) != 0 && used_rows[channel] < channel_rows_) {
        open.push_back(channel);
      }
    }
    if (open.empty()) return;
    std::ranges::stable_sort(open, {}, [&](std::uint32_t channel) { return used_rows[channel]; });
    open.resize(std::min<std::uint64_t>(open.size(), claim.rows));
    const std::uint64_t rows =
        std::min(claim.rows / open.size(), channel_rows_ - used_rows[open.back()]);

    ChannelMask channels = 0;
    std::vector<std::uint64_t> first_rows(used_rows.size(), channel_rows_);
    for (const std::uint32_t channel : open) {
      channels |= ChannelMask{1} << channel;
      first_rows[channel] = used_rows[channel];
      used_rows[channel] += rows;
    }
    extents_.push_back({claim.first_page, &striping_of(channels), std::move(first_rows)});
    claim.first_page += rows * open.size() * row_pages_;
    claim.rows -= rows * open.size();
  }
}

const HomeMap::Striping& HomeMap::striping_of(ChannelMask channels) {
  Striping& striping = stripings_[channels];
  if (!striping.stripe.empty()) return striping;
  striping.stripe = layout_.stripe(channels);
  striping.positions.resize(std::size_t{layout_.banks} * layout_.row_slots);
  for (std::uint32_t position = 0; position < striping.stripe.size(); ++position) {
    const Lane& lane = striping.stripe[position];
    striping.positions[std::size_t{lane.bank} * layout_.row_slots + lane.slot] = position;
  }
  return striping;
}

Home HomeMap::home_of(Lpn page) const {
  const Extent& extent =
      *std::prev(std::ranges::upper_bound(extents_, page, {}, &Extent::first_page));
  const Stripe& stripe = extent.striping->stripe;
  const Lane& lane = stripe[page % stripe.size()];
  const std::uint64_t row =
      extent.first_rows[channel_of(lane.bank)] + (page - extent.first_page) / stripe.size();
  return {lane.bank, row * layout_.row_slots + lane.slot};
}

Lpn HomeMap::page_at(const Home& home) const {
  const std::uint32_t channel = channel_of(home.bank);
  const std::uint64_t row = home.index / layout_.row_slots;
  const Extent& extent = **std::prev(
      std::ranges::upper_bound(by_channel_[channel], row, {},
                               [channel](const Extent* e) { return e->first_rows[channel]; }));
  const std::uint64_t width = extent.striping->stripe.size();
  const std::uint64_t position =
      extent.striping->positions[std::uint64_t{home.bank} * layout_.row_slots +
                                 home.index % layout_.row_slots];
  // The one page of this pass over the stripe that falls on that position.
  const Lpn start = extent.first_page + (row - extent.first_rows[channel]) * width;
  return start + (position + width - start % width) % width;
}

// Whole passes over an extent's stripe are whole rows of each of its banks.
void HomeMap::for_each_run(Lpn first, Lpn end,
                           const std::function<void(const Home&, std::uint64_t)>& visit) const {
  while (first < end) {
    const auto next = std::ranges::upper_bound(extents_, first, {}, &Extent::first_page);
    const Extent& extent = *std::prev(next);
    const Stripe& stripe = extent.striping->stripe;
    const Lpn stop = next == extents_.end() ? end : std::min(end, next->first_page);
    const std::uint64_t passes = (stop - first) / stripe.size();
    if (passes == 0 || (first - extent.first_page) % stripe.size() != 0) {
      visit(home_of(first++), 1);
      continue;
    }
    for (Lpn page = first; page < first + stripe.size(); ++page) {
      if (stripe[page % stripe.size()].slot == 0) visit(home_of(page), passes * layout_.row_slots);
    }
    first += passes * stripe.size();
  }
}

}  // namespace ssdvp::ftl
