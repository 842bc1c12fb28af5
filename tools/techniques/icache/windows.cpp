#include "ssdvp/tools/techniques/icache/windows.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"

namespace ssdvp::techniques::icache {
namespace {

using sw::icache::feature_count;

constexpr std::size_t pooled_stretches = 18;

}  // namespace

Windows::Windows(const Labels& labels, const training::Selection& selection)
    : length_(labels.window), granularity_(labels.granularity) {
  const std::size_t interval = labels.samples_per_interval;
  const auto period_us = static_cast<std::uint32_t>(labels.sampling_period / 1us);
  const auto periods_in = [&](Time time) {
    return static_cast<std::size_t>(time / labels.sampling_period);
  };
  for (const Recording& recording : labels.recordings) {
    const std::size_t first = std::max({length_, interval, periods_in(selection.from)});
    const std::size_t limit = std::min(recording.samples.size(), periods_in(selection.to));
    if (!selection.wanted(recording) || first + interval > limit) continue;

    const auto knees_from = [&](std::size_t period) {
      return labels.curve(recording, period, interval).knees(granularity_, labels.threshold);
    };
    const std::size_t count = limit - interval - first + 1;
    const std::size_t stride =
        std::max(selection.stride, selection.most == 0 ? 1 : (count - 1) / selection.most + 1);
    for (std::size_t end = first; end < first + count; end += stride) {
      windows_.push_back({features_.size(), end, knees_from(end), knees_from(end - interval)});
    }
    auto& features = features_.emplace_back();
    for (const sw::Sample& sample : recording.samples) {
      features.push_back(sw::icache::features_of(sample, period_us));
    }
  }
  if (windows_.empty()) {
    throw InputError(fmt::format(
        "no example: a chosen workload must last for a window and the interval after it, {}",
        format_time(labels.sampling_period *
                    static_cast<std::int64_t>(std::max(length_, interval) + interval))));
  }
}

learn::Examples Windows::examples(const Presentation& presentation) const {
  const std::size_t stretches = presentation.pooled ? std::min(pooled_stretches, length_) : length_;
  const auto get = [=, this](std::size_t index, std::span<float> input, std::span<float> target) {
    const Window& window = windows_[index];
    const auto steps = std::span(features_[window.recording]).subspan(window.end - length_);
    const float scale = static_cast<float>(stretches) / static_cast<float>(length_ * sw::one);
    std::ranges::fill(input, 0.0F);
    for (std::size_t step = 0; step < length_; ++step) {
      for (std::size_t feature = 0; feature < feature_count; ++feature) {
        if (!presentation.features[feature]) continue;
        input[step * stretches / length_ * feature_count + feature] +=
            static_cast<float>(steps[step][feature]) * scale;
      }
    }
    target[0] = static_cast<float>(window.next.mbp) / static_cast<float>(granularity_);
    target[1] = static_cast<float>(window.next.oap) / static_cast<float>(granularity_);
  };
  return {.count = windows_.size(),
          .steps = presentation.pooled ? 1 : length_,
          .inputs = presentation.pooled ? stretches * feature_count : feature_count,
          .outputs = sw::icache::role.outputs,
          .get = get};
}

}  // namespace ssdvp::techniques::icache
