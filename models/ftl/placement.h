// How the bank for a write is chosen.
#pragma once

#include <cstdint>

#include "ssdvp/models/ftl/dispatcher.h"
#include "ssdvp/models/ftl/ftl_config.h"
#include "ssdvp/models/ftl/page_store.h"

namespace ssdvp::ftl {

struct PlacementQuery {
  Lpn page;
  std::uint64_t turn;    // how many pages the tenant has written
  const Stripe& stripe;  // a row of each bank on the tenant's channels
  const PageStore& store;
  const Dispatcher& dispatcher;
  std::size_t last = 0;  // the position of the tenant's last write
};

class Placement {
 public:
  virtual ~Placement() = default;

  // A position in the stripe. If that bank has no room, the write goes to the next that has.
  [[nodiscard]] virtual std::size_t choose(const PlacementQuery& query) const = 0;
};

Placements& placements();

Placements::Factory static_placement(Settings settings);
Placements::Factory dynamic_placement(Settings settings);

}  // namespace ssdvp::ftl
