// After MLCache: a small network maps the reuse distances of the last interval's writes to the
// share of the cache that should give the most write hits in the next.
#include <algorithm>

#include "ssdvp/sw/alloc/split.h"
#include "ssdvp/sw/alloc/table.h"
#include "ssdvp/sw/predictor.h"
#include "ssdvp/sw/techniques/mlcache/features.h"

namespace ssdvp::sw {
namespace {

constexpr std::uint32_t division_cycles = 50;

class MlCache final : public Policy {
 public:
  explicit MlCache(Context& context)
      : context_(context),
        predictor_(context, mlcache::role, 1),
        histograms_(context.per_tenant<ReuseHistogram>()),
        shares_(context.per_tenant<std::uint32_t>()),
        pages_(context.per_tenant<std::uint32_t>()) {
    context.counters.watch_write_reuse(context.config.cache_pages);
    context.partition_evenly();
  }

  void on_sample(std::span<const Sample> samples) override {
    context_.hal.spend(2 * reuse_bins * count_of(samples));
    for (std::size_t tenant = 0; tenant < samples.size(); ++tenant) {
      for (std::size_t bin = 0; bin < reuse_bins; ++bin) {
        add_saturating(histograms_[tenant][bin], samples[tenant].write_reuse[bin]);
      }
    }
  }

  void on_interval() override {
    const std::uint32_t tenants = context_.config.tenants;
    for (std::uint32_t tenant = 0; tenant < tenants; ++tenant) {
      context_.hal.spend(2 * reuse_bins * tenants + division_cycles * mlcache::feature_count);
      predictor_.begin(tenant);
      predictor_.feed(mlcache::features_of(histograms_, tenant));
      shares_[tenant] = static_cast<std::uint32_t>(std::clamp(predictor_.finish()[0], 0, one));
    }
    std::fill(pages_.begin(), pages_.end(), 0);
    add_in_proportion(context_.config.cache_pages, shares_, pages_);
    context_.partition_with_floor(pages_);
    std::fill(histograms_.begin(), histograms_.end(), ReuseHistogram{});
  }

 private:
  Context& context_;
  Predictor predictor_;
  std::span<ReuseHistogram> histograms_;
  std::span<std::uint32_t> shares_;
  std::span<std::uint32_t> pages_;
};

}  // namespace

Policy& start_mlcache(Context& context) { return context.memory.make<MlCache>(context); }

}  // namespace ssdvp::sw
