// The die with the least work waiting takes the write; dies that tie take turns. Writes that are
// packed stay with a die until its program unit is full.

#include <limits>

#include "ssdvp/models/ftl/placement.h"

namespace ssdvp::ftl {
namespace {

class DynamicPlacement : public Placement {
 public:
  [[nodiscard]] std::size_t choose(const PlacementQuery& query) const override {
    const BankId last = query.stripe[query.last].bank;
    if (query.dispatcher.packer().has_parked(last) && query.dispatcher.stalled(last).empty()) {
      return query.last;
    }
    const std::size_t step = query.store.layout().program_slots;
    const std::size_t size = query.stripe.size();
    std::size_t position = query.turn % size;
    std::size_t best = position;
    std::uint32_t least = std::numeric_limits<std::uint32_t>::max();
    for (std::size_t tried = 0; tried < size && least > 0; tried += step) {
      const BankId bank = query.stripe[position].bank;
      const std::uint32_t load = query.dispatcher.load(bank);
      if (load < least && query.store.has_room(bank)) {
        least = load;
        best = position;
      }
      position += step;
      if (position >= size) position -= size;
    }
    return best;
  }
};

}  // namespace

Placements::Factory dynamic_placement(Settings /*settings*/) {
  return [] { return std::make_unique<DynamicPlacement>(); };
}

}  // namespace ssdvp::ftl
