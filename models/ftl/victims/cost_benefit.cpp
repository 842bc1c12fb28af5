// Collects the block with the highest age x (1 - u) / 2u, where u is its valid share: the space
// that it frees and how long that is likely to stay free, for a read and a program of each valid
// page. Age is counted in pages written to the bank.

#include "ssdvp/models/ftl/victim_policy.h"

namespace ssdvp::ftl {
namespace {

class CostBenefit : public VictimPolicy {
 public:
  const Block* choose(BlockPool& bank) override {
    return cheapest_of_oldest(bank, [&bank](const Block& block) {
      const double benefit =
          static_cast<double>(bank.age(block) + 1) * (bank.block_slots() - block.valid);
      return block.valid / benefit;
    });
  }
};

}  // namespace

VictimPolicies::Factory cost_benefit_victims(Settings /*settings*/) {
  return [](std::uint64_t /*seed*/) { return std::make_unique<CostBenefit>(); };
}

}  // namespace ssdvp::ftl
