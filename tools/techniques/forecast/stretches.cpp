#include "ssdvp/tools/techniques/forecast/stretches.h"

#include <fmt/core.h>

#include <cmath>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/random.h"

namespace ssdvp::techniques::forecast {
namespace {

using sw::forecast::Activity;
using sw::forecast::default_period;
using sw::forecast::Envelope;
using sw::forecast::Features;
using sw::forecast::features_of;
using sw::forecast::history_periods;
using sw::forecast::horizon_periods;

// So that a long recording does not outweigh the others.
constexpr std::size_t most_per_recording = 150;

void add(const Features& features, std::span<float> to, float sign = 1) {
  for (std::size_t i = 0; i < features.size(); ++i) {
    to[i] += sign * static_cast<float>(features[i]) / sw::one;
  }
}

Activity mean_of(std::span<const Activity> periods) {
  sw::forecast::Average average;
  for (const Activity& period : periods) average.add(period);
  return average.result();
}

// Adds a workload at 1/8 to 8 times its rate, and with 1/8 to 8 times its reuse distances.
void blend(std::span<const Activity> periods, Random& random, std::span<Activity> into) {
  const auto octaves = [&] { return static_cast<int>(random.below(7)) - 3; };
  const int faster = octaves();
  const int further = octaves();
  constexpr int missed = sw::ghost_bins - 1;
  for (std::uint32_t from = 0; from < Activity::size; ++from) {
    const auto bin = static_cast<int>(from % sw::ghost_bins);
    const bool moves = from < Activity::requests && bin != missed;
    const std::uint32_t to = moves ? from - bin + std::clamp(bin + further, 0, missed) : from;
    for (std::size_t i = 0; i < periods.size(); ++i) {
      const double count = std::min(std::ldexp(periods[i].counts[from], faster), 4e9);
      sw::add_saturating(into[i].counts[to], static_cast<std::uint32_t>(count));
    }
  }
}

}  // namespace

Stretches::Stretches(const training::LabelledData& data)
    : cache_pages_(data.labels->cache_pages()) {
  for (const Recording& recording : data.labels->recordings) cut(data.samples_of(recording));
  if (starts_.empty()) {
    throw InputError(
        fmt::format("no example: a chosen workload must last {} samples", length * default_period));
  }
}

void Stretches::cut(std::span<const sw::Sample> samples) {
  const std::size_t first = periods_.size();
  const std::size_t count = samples.size() / default_period;
  periods_.resize(first + count);
  for (std::size_t i = 0; i < count * default_period; ++i) {
    periods_[first + i / default_period].add(samples[i]);
  }
  for (std::size_t i = 0; i + length <= count; i += 1 + count / most_per_recording) {
    starts_.push_back(first + i);
  }
}

Stretches::Periods Stretches::stretch(std::size_t index) const {
  return std::span(periods_).subspan(starts_[index], length);
}

// Fills as many of the last steps' targets as there is room for.
void Stretches::present(Periods periods, std::span<float> input, std::span<float> target) const {
  std::ranges::fill(input, 0);
  std::ranges::fill(target, 0);
  const std::size_t unscored = history_periods - target.size() / Activity::size;
  Envelope envelope;
  for (std::size_t step = 0; step < history_periods; ++step) {
    const Features features = features_of(periods[step], cache_pages_);
    envelope.add(features);
    add(features, input.subspan(step * Activity::size));
    if (step < unscored) continue;
    const std::span row = target.subspan((step - unscored) * Activity::size);
    const Activity next = mean_of(periods.subspan(step + 1, horizon_periods));
    add(envelope.confine(features_of(next, cache_pages_)), row);
    add(features_of(mean_of(periods.first(step + 1)), cache_pages_), row, -1);
  }
}

learn::Examples Stretches::plain() const {
  const auto get = [this](std::size_t index, std::span<float> input, std::span<float> target) {
    present(stretch(index), input, target);
  };
  return {size(), history_periods, Activity::size, 1, Activity::size, get};
}

learn::Examples Stretches::varied(std::size_t count) const {
  const auto get = [this](std::size_t index, std::span<float> input, std::span<float> target) {
    Random random(index);
    std::array<Activity, length> periods{};
    for (std::uint64_t parts = random.between(1, 2); parts > 0; --parts) {
      blend(stretch(random.below(size())), random, periods);
    }
    present(periods, input, target);
  };
  return {count, history_periods, Activity::size, history_periods, Activity::size, get};
}

learn::Matrix Stretches::means(std::size_t first, std::size_t count) const {
  learn::Matrix means;
  means.zero(size(), Activity::size);
  for (std::size_t i = 0; i < size(); ++i) {
    add(features_of(mean_of(stretch(i).subspan(first, count)), cache_pages_), means.row(i));
  }
  return means;
}

learn::Matrix Stretches::corrected(const learn::Matrix& corrections) const {
  learn::Matrix forecasts;
  forecasts.zero(size(), Activity::size);
  for (std::size_t i = 0; i < size(); ++i) {
    const Periods history = stretch(i).first(history_periods);
    Envelope envelope;
    for (const Activity& period : history) envelope.add(features_of(period, cache_pages_));
    Features forecast = features_of(mean_of(history), cache_pages_);
    for (std::size_t j = 0; j < Activity::size; ++j) {
      forecast[j] += static_cast<sw::Fixed>(std::lround(corrections.row(i)[j] * sw::one));
    }
    add(envelope.confine(forecast), forecasts.row(i));
  }
  return forecasts;
}

}  // namespace ssdvp::techniques::forecast
