// iCache: an LSTM predicts each tenant's MBP and OAP from its last window of samples, and
// Algorithm 1 turns those into partitions. Until a window is full, the cache is split evenly.
#include "ssdvp/sw/alloc/table.h"
#include "ssdvp/sw/history.h"
#include "ssdvp/sw/predictor.h"
#include "ssdvp/sw/techniques/icache/algorithm1.h"
#include "ssdvp/sw/techniques/icache/features.h"

namespace ssdvp::sw {
namespace {

// Three logarithms of 14 squarings each, and ten 64-bit divisions.
constexpr std::uint32_t feature_cycles = 800;

class ICache final : public Policy {
 public:
  explicit ICache(Context& context)
      : context_(context),
        history_(context, context.config.window),
        predictor_(context, icache::role, context.config.window),
        demands_(context) {
    context.partition_evenly();
  }

  void on_sample(std::span<const Sample> samples) override {
    context_.hal.spend(feature_cycles * count_of(samples));
    history_.append([&](std::uint32_t tenant) {
      return icache::features_of(samples[tenant], context_.config.sampling_period_us);
    });
  }

  void on_interval() override {
    if (!history_.full()) return;
    const std::uint32_t steps = context_.config.granularity;
    for (std::uint32_t tenant = 0; tenant < context_.config.tenants; ++tenant) {
      predictor_.begin(tenant);
      history_.replay(tenant, [&](const icache::Features& step) { predictor_.feed(step); });
      const std::span<const Fixed> shares = predictor_.finish();
      demands_.set(tenant, icache::step_of(shares[0], steps), icache::step_of(shares[1], steps));
    }
    demands_.allocate();
  }

 private:
  Context& context_;
  History<icache::Features> history_;
  Predictor predictor_;
  Demands demands_;
};

}  // namespace

Policy& start_icache(Context& context) { return context.memory.make<ICache>(context); }

}  // namespace ssdvp::sw
