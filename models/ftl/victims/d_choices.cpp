// Collects the emptiest of d blocks drawn at random, which needs no search of the whole bank.

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/ftl/victim_policy.h"

namespace ssdvp::ftl {
namespace {

class DChoices : public VictimPolicy {
 public:
  DChoices(std::uint32_t d, std::uint64_t seed) : d_(d), random_(seed, random_stream) {}

  const Block* choose(BlockPool& bank) override {
    const Block* best = nullptr;
    for (std::uint32_t draw = 0; draw < d_; ++draw) {
      const Block& block =
          bank.block(static_cast<std::uint32_t>(random_.below(bank.block_count())));
      if (bank.has_garbage(block) && (best == nullptr || block.valid < best->valid)) best = &block;
    }
    // A draw with no garbage in it must not leave writes stalled.
    return best != nullptr ? best : emptiest_block(bank);
  }

 private:
  static constexpr std::uint64_t random_stream = 0x6763;

  std::uint32_t d_;
  Random random_;
};

}  // namespace

VictimPolicies::Factory d_choices_victims(Settings settings) {
  const std::uint32_t d = settings.count("d", "10", {1, 4096}, "Blocks drawn for each collection");
  return [d](std::uint64_t seed) { return std::make_unique<DChoices>(d, seed); };
}

}  // namespace ssdvp::ftl
