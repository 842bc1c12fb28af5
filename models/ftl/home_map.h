// Which bank each page starts on, and its number among that bank's pages.
//
// Every bank starts with equally many. A tenant with channels of its own has as much of its
// namespace on them as fits, from its first page up; all other pages share what is left. So the
// pages fall into a few extents, each striped as static placement would over some of the channels.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "ssdvp/models/ftl/layout.h"

namespace ssdvp::ftl {

struct Home {
  BankId bank;
  std::uint64_t index;
};

class HomeMap {
 public:
  HomeMap(const Layout& layout, std::span<const TenantSetup> tenants);
  HomeMap(const HomeMap&) = delete;
  HomeMap& operator=(const HomeMap&) = delete;

  [[nodiscard]] Home home_of(Lpn page) const;
  [[nodiscard]] Lpn page_at(const Home& home) const;
  // Visits the homes of the pages in [first, end), as runs of consecutive indices.
  void for_each_run(Lpn first, Lpn end,
                    const std::function<void(const Home&, std::uint64_t count)>& visit) const;

 private:
  // Space is dealt a row of each of a channel's banks at a time. A bank that spans channels counts
  // as lying on the first.
  struct Claim {
    Lpn first_page;
    std::uint64_t rows;
    ChannelMask channels;
  };
  struct Striping {
    Stripe stripe;
    std::vector<std::uint32_t> positions;  // in the stripe, by bank and slot of a row
  };
  struct Extent {
    Lpn first_page;
    const Striping* striping;
    std::vector<std::uint64_t> first_rows;  // by channel
  };

  [[nodiscard]] std::vector<Claim> claims_of(std::span<const TenantSetup> tenants) const;
  void grant(Claim& claim, std::vector<std::uint64_t>& used_rows);
  const Striping& striping_of(ChannelMask channels);
  [[nodiscard]] std::uint32_t channel_of(BankId bank) const {
    return layout_.die_of(bank) / layout_.geometry.ways();
  }

  const Layout& layout_;
  std::uint64_t row_pages_;
  std::uint64_t channel_rows_;
  std::map<ChannelMask, Striping> stripings_;
  std::vector<Extent> extents_;                         // by first page
  std::vector<std::vector<const Extent*>> by_channel_;  // by first row
};

}  // namespace ssdvp::ftl
