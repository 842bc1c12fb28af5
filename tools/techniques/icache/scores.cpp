#include "ssdvp/tools/techniques/icache/scores.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/learn/trainer.h"

namespace ssdvp::techniques::icache {
namespace {

learn::Knees knees_of(std::span<const float> shares, std::uint32_t granularity) {
  const auto step = [&](float share) {
    return sw::icache::step_of(static_cast<sw::Fixed>(std::lround(share * sw::one)), granularity);
  };
  return {step(shares[0]), std::max(step(shares[0]), step(shares[1]))};
}

template <class Predict>
learn::Matrix for_each_window(const Windows& windows, Predict predict) {
  learn::Matrix predictions;
  predictions.reshape(windows.all().size(), 2);
  for (std::size_t row = 0; row < predictions.rows(); ++row) {
    const std::array<double, 2> steps = predict(windows.all()[row]);
    std::ranges::transform(steps, predictions.row(row).begin(), [&](double step) {
      return static_cast<float>(step / windows.granularity());
    });
  }
  return predictions;
}

std::array<double, 2> steps_of(learn::Knees knees) {
  return {static_cast<double>(knees.mbp), static_cast<double>(knees.oap)};
}

}  // namespace

Score Score::of(const learn::Matrix& predictions, const Windows& windows) {
  const learn::Matrix targets =
      for_each_window(windows, [](const Windows::Window& each) { return steps_of(each.next); });
  learn::Matrix unused;
  Score score{.mse = evaluate_loss(learn::Loss::mean_squared, predictions, targets, unused)};
  const double weight = 1 / static_cast<double>(predictions.rows());
  for (std::size_t row = 0; row < predictions.rows(); ++row) {
    const auto predicted = steps_of(knees_of(predictions.row(row), windows.granularity()));
    const auto actual = steps_of(windows.all()[row].next);
    score.mbp_steps_off += weight * std::abs(predicted[0] - actual[0]);
    score.oap_steps_off += weight * std::abs(predicted[1] - actual[1]);
    score.both_right += predicted == actual ? weight : 0;
  }
  return score;
}

std::vector<std::string> Score::headings() {
  return {"Predictor", "MSE", "MBP, steps off", "OAP, steps off", "Both right"};
}

std::vector<std::string> Score::row(std::string predictor) const {
  return {std::move(predictor), fmt::format("{:.4f}", mse), fmt::format("{:.2f}", mbp_steps_off),
          fmt::format("{:.2f}", oap_steps_off), fmt::format("{:.0f}%", 100 * both_right)};
}

learn::Matrix guess_the_mean(const Windows& training, const Windows& test) {
  const double weight = static_cast<double>(test.granularity()) / training.granularity() /
                        static_cast<double>(training.all().size());
  std::array<double, 2> mean{};
  for (const Windows::Window& window : training.all()) {
    mean[0] += weight * window.next.mbp;
    mean[1] += weight * window.next.oap;
  }
  return for_each_window(test, [&](const Windows::Window&) { return mean; });
}

learn::Matrix repeat_the_last_label(const Windows& test) {
  return for_each_window(test, [](const Windows::Window& each) { return steps_of(each.last); });
}

double agreement(const learn::Matrix& a, const learn::Matrix& b, std::uint32_t granularity) {
  double same = 0;
  for (std::size_t row = 0; row < a.rows(); ++row) {
    same += knees_of(a.row(row), granularity) == knees_of(b.row(row), granularity) ? 1 : 0;
  }
  return same / static_cast<double>(a.rows());
}

}  // namespace ssdvp::techniques::icache
