// Collects blocks in the order in which they were filled, like a circular log. A block with no
// garbage is passed over.

#include "ssdvp/models/ftl/victim_policy.h"

namespace ssdvp::ftl {
namespace {

class OldestFirst : public VictimPolicy {
 public:
  const Block* choose(BlockPool& bank) override {
    return cheapest_of_oldest(bank, [](const Block& block) { return block.filled_at; });
  }
};

}  // namespace

VictimPolicies::Factory oldest_first_victims(Settings /*settings*/) {
  return [](std::uint64_t /*seed*/) { return std::make_unique<OldestFirst>(); };
}

}  // namespace ssdvp::ftl
