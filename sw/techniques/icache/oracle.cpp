// iCache with a predictor that is never wrong, which separates the rule's error from the LSTM's.
// So that nothing else differs, it too splits evenly until a window of samples has passed.
#include "ssdvp/sw/alloc/plan.h"
#include "ssdvp/sw/alloc/table.h"
#include "ssdvp/sw/techniques/icache/algorithm1.h"

namespace ssdvp::sw {
namespace {

class ICacheOracle final : public Policy {
 public:
  explicit ICacheOracle(Context& context) : context_(context), plan_(context), demands_(context) {
    plan_.next_row();
    context.partition_evenly();
  }

  void on_interval() override {
    const std::span<const PlannedKnees> knees = plan_.next_row();
    samples_ += context_.config.samples_per_interval;
    if (knees.empty() || samples_ < context_.config.window) return;
    for (std::uint32_t tenant = 0; tenant < count_of(knees); ++tenant) {
      demands_.set(tenant, knees[tenant].mbp, knees[tenant].oap);
    }
    demands_.allocate();
  }

 private:
  Context& context_;
  Plan<PlannedKnees> plan_;
  Demands demands_;
  std::uint64_t samples_ = 0;
};

}  // namespace

Policy& start_icache_oracle(Context& context) { return context.memory.make<ICacheOracle>(context); }

}  // namespace ssdvp::sw
