// The forecast network's examples: stretches of a tenant's periods, and what followed each.
#pragma once

#include <vector>

#include "ssdvp/sw/techniques/forecast/activity.h"
#include "ssdvp/tools/training/recipe.h"

namespace ssdvp::techniques::forecast {

class Stretches {
 public:
  // Throws InputError if there is none.
  explicit Stretches(const training::LabelledData& data);

  [[nodiscard]] std::size_t size() const { return starts_.size(); }

  // In both, a target is a correction to the mean so far. They refer to this object.
  // Each stretch as it is, with a target for its last step.
  [[nodiscard]] learn::Examples plain() const;
  // Tenants made up from the stretches, with a target for each step. A few traces are otherwise
  // learnt by heart.
  [[nodiscard]] learn::Examples varied(std::size_t count) const;

  // For each stretch, the features of the mean of `count` periods from `first`.
  [[nodiscard]] learn::Matrix means(std::size_t first, std::size_t count) const;
  // The same for what firmware would make of the network's answers to plain().
  [[nodiscard]] learn::Matrix corrected(const learn::Matrix& corrections) const;

 private:
  static constexpr std::size_t length =
      sw::forecast::history_periods + sw::forecast::horizon_periods;
  using Periods = std::span<const sw::forecast::Activity>;

  void cut(std::span<const sw::Sample> samples);
  [[nodiscard]] Periods stretch(std::size_t index) const;
  void present(Periods periods, std::span<float> input, std::span<float> target) const;

  std::uint32_t cache_pages_;
  std::vector<sw::forecast::Activity> periods_;  // of all recordings, end to end
  std::vector<std::size_t> starts_;
};

}  // namespace ssdvp::techniques::forecast
