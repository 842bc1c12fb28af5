// Collects the block with the fewest valid pages, which is optimal under uniform random writes.

#include "ssdvp/models/ftl/victim_policy.h"

namespace ssdvp::ftl {
namespace {

class Greedy : public VictimPolicy {
 public:
  const Block* choose(BlockPool& bank) override { return emptiest_block(bank); }
};

}  // namespace

VictimPolicies::Factory greedy_victims(Settings /*settings*/) {
  return [](std::uint64_t /*seed*/) { return std::make_unique<Greedy>(); };
}

}  // namespace ssdvp::ftl
