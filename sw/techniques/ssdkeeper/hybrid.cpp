// SSDKeeper's hybrid page allocator. A reader's pages are placed by address, so that neighbours can
// be read in parallel; a writer's go to whichever die is free.
#include "ssdvp/sw/alloc/table.h"
#include "ssdvp/sw/channels/traffic.h"
#include "ssdvp/sw/drivers/ftl.h"

namespace ssdvp::sw {
namespace {

class Hybrid final : public Policy {
 public:
  explicit Hybrid(Context& context) : ftl_(context.hal), traffic_(context) {}

  // A wrong guess costs little, so it does not wait for the first interval to end.
  void on_sample(std::span<const Sample> samples) override {
    traffic_.add(samples);
    if (first_interval_) place();
  }

  void on_interval() override {
    place();
    traffic_.clear();
    first_interval_ = false;
  }

 private:
  void place() {
    traffic_.judge();
    for (std::uint32_t tenant = 0; const Character character : traffic_.characters()) {
      ftl_.set_placement(tenant++, character == Character::reader
                                       ? regs::ftl::placement_mode_by_address
                                       : regs::ftl::placement_mode_by_load);
    }
  }

  Ftl ftl_;
  Traffic traffic_;
  bool first_interval_ = true;
};

}  // namespace

Policy& start_hybrid(Context& context) { return context.memory.make<Hybrid>(context); }

}  // namespace ssdvp::sw
