// SSDKeeper: tenants start on shared channels. After each interval a network scores every strategy
// from the mix's intensity and each tenant's character and share, and the governor acts on the
// best.
#include <algorithm>
#include <limits>
#include <numeric>

#include "ssdvp/sw/alloc/table.h"
#include "ssdvp/sw/channels/assignment.h"
#include "ssdvp/sw/channels/traffic.h"
#include "ssdvp/sw/predictor.h"
#include "ssdvp/sw/techniques/ssdkeeper/features.h"
#include "ssdvp/sw/techniques/ssdkeeper/governor.h"

namespace ssdvp::sw {
namespace {

using ssdkeeper::Advice;
using ssdkeeper::Reason;

constexpr std::uint32_t division_cycles = 50;
constexpr std::uint32_t comparison_cycles = 4;

class SsdKeeper final : public Policy {
 public:
  explicit SsdKeeper(Context& context)
      : context_(context),
        parameters_(context.hal.load<ssdkeeper::Parameters>(context.section("keeper").address)),
        ftl_(context.hal),
        strategies_(ftl_.channel_count(), context.config.tenants),
        traffic_(context),
        predictor_(context, ssdkeeper::role(strategies_), 1),
        features_(context.memory.array<Fixed>(ssdkeeper::feature_count(context.config.tenants))),
        governor_(parameters_) {
    assign_channels(context, {}, traffic_.characters());
  }

  void on_sample(std::span<const Sample> samples) override {
    traffic_.add(samples);
    ftl_.collect(activity_);
    context_.hal.spend(division_cycles);
    if (governor_.abandons(activity_)) act(advice_, Reason::slower);
  }

  void on_interval() override {
    traffic_.judge();
    if (requests() == 0) {
      act({}, Reason::idle);
    } else {
      advice_ = ask_network();
      act(advice_, governor_.decide(advice_, activity_));
    }
    traffic_.clear();
    activity_ = {};
  }

 private:
  [[nodiscard]] std::uint64_t requests() const {
    return std::accumulate(traffic_.requests().begin(), traffic_.requests().end(),
                           std::uint64_t{0});
  }

  Advice ask_network() {
    context_.hal.spend(division_cycles * count_of(features_));
    level_ = ssdkeeper::level_of(requests(), parameters_.full_scale);
    ssdkeeper::fill_features(level_, traffic_.characters(), traffic_.requests(), features_);
    predictor_.begin(0);
    predictor_.feed(features_);
    const std::span<const Fixed> scores = predictor_.finish();

    context_.hal.spend(comparison_cycles * count_of(scores));
    auto best =
        static_cast<std::uint32_t>(std::max_element(scores.begin(), scores.end()) - scores.begin());
    const std::int64_t lead = std::int64_t{scores[best]} - scores[governor_.strategy()];
    if (!strategies_[best].divides(traffic_.characters())) best = Strategies::shared;
    return {best, saturated<Fixed>(lead)};
  }

  void act(const Advice& advice, Reason reason) {
    assign_channels(context_, strategies_[governor_.strategy()], traffic_.characters());
    context_.log.add_words_of(ssdkeeper::Observation{
        .advice = strategies_[advice.strategy],
        .reason = reason,
        .level = reason == Reason::idle ? 0 : level_,
        .old_reads = ratio(activity_.old_reads, activity_.reads),
        .latency_ns = saturated<std::uint32_t>(activity_.mean_latency_ns())});
    for (std::uint32_t tenant = 0; tenant < context_.config.tenants; ++tenant) {
      context_.log.add_words_of(traffic_.requests()[tenant])
          .add(static_cast<std::uint32_t>(traffic_.characters()[tenant]));
    }
  }

  template <typename Narrow, typename Wide>
  static Narrow saturated(Wide value) {
    return static_cast<Narrow>(std::min<Wide>(value, std::numeric_limits<Narrow>::max()));
  }

  Context& context_;
  ssdkeeper::Parameters parameters_;
  Ftl ftl_;
  Strategies strategies_;
  Traffic traffic_;
  Predictor predictor_;
  std::span<Fixed> features_;
  ssdkeeper::Governor governor_;
  FlashActivity activity_;
  std::uint32_t level_ = 0;  // these two as of the last inference
  Advice advice_;
};

}  // namespace

Policy& start_ssdkeeper(Context& context) { return context.memory.make<SsdKeeper>(context); }

}  // namespace ssdvp::sw
