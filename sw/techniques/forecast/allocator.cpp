// Our own allocator. Each period it forecasts every tenant's read hits and rewrites at each size of
// cache, and its coming write burst, and from those sets the terms of the cache's lender.
#include <optional>
#include <utility>

#include "ssdvp/sw/alloc/table.h"
#include "ssdvp/sw/drivers/lender.h"
#include "ssdvp/sw/history.h"
#include "ssdvp/sw/predictor.h"
#include "ssdvp/sw/techniques/forecast/parameters.h"
#include "ssdvp/sw/techniques/forecast/solver.h"

namespace ssdvp::sw {
namespace forecast {
namespace {

// For each count: a saturating sum; a logarithm of 14 squarings; a 64-bit division.
constexpr std::uint32_t sum_cycles = 4 * Activity::size;
constexpr std::uint32_t feature_cycles = 250 * Activity::size;
constexpr std::uint32_t division_cycles = 50 * Activity::size;
// To weigh one grant: a 64-bit division and a few comparisons.
constexpr std::uint32_t grant_cycles = 60;

class Forecast final : public Policy {
 public:
  explicit Forecast(Context& context)
      : context_(context),
        parameters_(context.hal.load<Parameters>(context.section(Parameters::section).address)),
        lender_(context.hal),
        history_(context, parameters_.method == Method::last ? 1 : history_periods),
        running_(context.per_tenant<Activity>()),
        forecasts_(context.per_tenant<Activity>()),
        noted_(context.per_tenant<std::uint32_t>()),
        terms_{context.per_tenant<std::uint32_t>(), context.per_tenant<std::uint32_t>()} {
    const BootHeader& config = context.config;
    if (parameters_.method == Method::lstm) predictor_.emplace(context, role, history_periods);
    if (parameters_.method != Method::none) context.counters.watch_ghosts(config.cache_pages);
    const std::uint32_t floor = std::min(config.floor_pages, config.cache_pages / config.tenants);
    lender_.start(floor * (config.tenants - 1), parameters_.patience_us, parameters_.batch);
    allocate();
  }

  void on_sample(std::span<const Sample> samples) override {
    if (parameters_.method == Method::none) return;
    context_.hal.spend(sum_cycles * count_of(samples));
    for (std::size_t tenant = 0; tenant < samples.size(); ++tenant) {
      running_[tenant].add(samples[tenant]);
    }
    if (++samples_ < parameters_.samples_per_period) return;
    samples_ = 0;
    history_.append([&](std::uint32_t tenant) { return std::exchange(running_[tenant], {}); });
    for (std::uint32_t tenant = 0; tenant < count_of(forecasts_); ++tenant) {
      const Activity average = average_of(tenant);
      forecasts_[tenant] = predictor_ ? corrected(average, tenant) : average;
    }
    allocate();
  }

 private:
  Activity average_of(std::uint32_t tenant) {
    Average average;
    history_.replay(tenant, [&](const Activity& period) {
      context_.hal.spend(sum_cycles);
      average.add(period);
    });
    context_.hal.spend(division_cycles);
    return average.result();
  }

  Activity corrected(const Activity& average, std::uint32_t tenant) {
    const auto features = [&](const Activity& activity) {
      context_.hal.spend(feature_cycles);
      return features_of(activity, context_.config.cache_pages);
    };
    predictor_->begin(tenant);
    Envelope envelope;
    history_.replay(tenant, [&](const Activity& period) {
      const Features step = features(period);
      envelope.add(step);
      predictor_->feed(step);
    });
    const std::span<const Fixed> corrections = predictor_->finish();
    Features forecast = features(average);
    for (std::uint32_t i = 0; i < Activity::size; ++i) {
      forecast[i] += std::clamp(corrections[i], -one, one);
    }
    context_.hal.spend(division_cycles);
    return activity_of(envelope.confine(forecast), context_.config.cache_pages);
  }

  void allocate() {
    const BootHeader& config = context_.config;
    const Bounds bounds{config.cache_pages, config.floor_pages, parameters_.dirty_pages};
    context_.hal.spend(grant_cycles * solve(forecasts_, bounds, terms_));
    lender_.allow_dirty(terms_.dirty_goal, terms_.dirty_limit, terms_.dirty_shares);

    note("read_hits", Activity::reads, ghost_bins - 1);
    note("rewrites", Activity::writes, ghost_bins - 1);
    note("burst", Activity::burst, 1);
    context_.log.note("dirty_shares", terms_.dirty_shares);
    context_.log.note("dirty_goal", std::span(&terms_.dirty_goal, 1));
    context_.partition(terms_.guarantees);
  }

  // Logs the sum of some of each forecast's counts.
  void note(Name name, std::uint32_t first, std::uint32_t count) {
    std::transform(forecasts_.begin(), forecasts_.end(), noted_.begin(), [&](const Activity& each) {
      return static_cast<std::uint32_t>(sum(std::span(each.counts).subspan(first, count)));
    });
    context_.log.note(name, noted_);
  }

  Context& context_;
  Parameters parameters_;
  Lender lender_;
  std::optional<Predictor> predictor_;
  History<Activity> history_;
  std::span<Activity> running_;
  std::span<Activity> forecasts_;
  std::span<std::uint32_t> noted_;
  Terms terms_;
  std::uint32_t samples_ = 0;  // in this period
};

}  // namespace
}  // namespace forecast

Policy& start_forecast(Context& context) {
  return context.memory.make<forecast::Forecast>(context);
}

}  // namespace ssdvp::sw
