#include "ssdvp/tools/calibrate/fit.h"

#include <fmt/core.h>

#include <Eigen/LU>
#include <cmath>
#include <unsupported/Eigen/LevenbergMarquardt>

#include "ssdvp/tools/calibrate/replica.h"

namespace ssdvp::calibrate {
namespace {

constexpr int most_steps = 5;
// Of a logarithm. It is wide, so that a slope stands out from the noise of short runs.
constexpr double difference = 0.06;

// Drives beat their ratings by up to a tenth, and their rated read latency by the most.
double aim_of(const Measurement& measurement, const Figure& figure) {
  if (!measurement.rating) return figure.value;
  if (figure.quantity == Quantity::read_mean_us) return 0.93 * figure.value;
  return (figure.quantity == Quantity::write_mean_us ? 0.97 : 1.03) * figure.value;
}

// In deviations. Beyond three it grows as a root, so one odd measurement cannot rule the fit.
double residual(const Measurement& measurement, const Figure& figure, double simulated) {
  const double deviation = figure.quantity == Quantity::read_p99_us ? 0.2
                           : measurement.jobs.size() > 1            ? 0.08
                                                                    : 0.03;
  const double error = std::log(simulated / aim_of(measurement, figure)) / deviation / 3;
  return std::copysign(3 * std::sqrt(2 * (std::hypot(1.0, error) - 1)), error);
}

int figures_in(std::span<const Measurement> measurements) {
  std::size_t count = 0;
  for (const Measurement& each : measurements) count += each.figures.size();
  return static_cast<int>(count);
}

// The residuals are each parameter's distance from its prior, and then those of the figures.
class Residuals : public Eigen::DenseFunctor<double> {
 public:
  Residuals(const Fit& fit, std::span<const Measurement> measurements, const runner::Runner& runner)
      : DenseFunctor(static_cast<int>(fit.parameters.size()),
                     static_cast<int>(fit.parameters.size()) + figures_in(measurements)),
        fit_(fit),
        measurements_(measurements),
        runner_(runner) {}

  [[nodiscard]] Document device_at(const InputType& x) const {
    Document device = fit_.device;
    for (int i = 0; i < inputs(); ++i) parameter(i).put(x[i], device);
    return device;
  }

  int operator()(const InputType& x, ValueType& residuals) const {
    residuals = at_each({device_at(x)}).col(0);
    for (int i = 0; i < inputs(); ++i) residuals[i] = x[i] / parameter(i).deviation;
    return 0;
  }

  // All its runs go to the runner together. Those that a parameter cannot change are in the store.
  int df(const InputType& x, JacobianType& slopes) const {
    std::vector<Document> devices{device_at(x)};
    InputType steps(inputs());
    for (int i = 0; i < inputs(); ++i) {
      const double here = parameter(i).bounded(x[i]);
      steps[i] =
          parameter(i).bounded(here + difference) == here + difference ? difference : -difference;
      InputType moved = x;
      moved[i] = here + steps[i];
      devices.push_back(device_at(moved));
    }
    const JacobianType residuals = at_each(devices);
    for (int i = 0; i < inputs(); ++i) {
      slopes.col(i) = (residuals.col(i + 1) - residuals.col(0)) / steps[i];
      slopes(i, i) = 1 / parameter(i).deviation;
    }
    last_slopes = slopes;
    return 0;
  }

  mutable JacobianType last_slopes;

 private:
  [[nodiscard]] const Parameter& parameter(Eigen::Index i) const {
    return fit_.parameters[static_cast<std::size_t>(i)];
  }

  // A column a device. Each after the first differs from it in one parameter.
  [[nodiscard]] JacobianType at_each(const std::vector<Document>& devices) const {
    std::vector<Trial> trials;
    for (std::size_t column = 0; column < devices.size(); ++column) {
      for (const Measurement& each : measurements_) {
        const bool changed = column > 0 && fit_.parameters[column - 1].reaches(each);
        trials.push_back({&devices[changed ? column : 0], &each});
      }
    }
    const std::vector<std::vector<double>> simulated = replicate(trials, runner_);
    JacobianType residuals = JacobianType::Zero(values(), std::ssize(devices));
    auto next = simulated.begin();
    for (Eigen::Index column = 0; column < residuals.cols(); ++column) {
      Eigen::Index row = inputs();
      for (const Measurement& each : measurements_) {
        for (std::size_t i = 0; i < each.figures.size(); ++i) {
          residuals(row++, column) = residual(each, each.figures[i], (*next)[i]);
        }
        ++next;
      }
    }
    return residuals;
  }

  const Fit& fit_;
  std::span<const Measurement> measurements_;
  const runner::Runner& runner_;
};

}  // namespace

Fit fit(const Document& prior, std::span<const Measurement> measurements, runner::Runner runner) {
  Fit result{prior, parameters_of(prior, measurements, Peaks::of(measurements)), {}};
  if (result.parameters.empty()) return result;
  Eigen::VectorXd x(result.parameters.size());
  std::ranges::transform(result.parameters, x.begin(), &Parameter::start);

  Residuals residuals(result, measurements, runner);
  Eigen::LevenbergMarquardt<Residuals> optimiser(residuals);
  optimiser.setFtol(0.02);
  optimiser.setXtol(0.003);
  optimiser.setMaxfev(3 * Eigen::Index{most_steps});
  optimiser.minimizeInit(x);
  for (int step = 1; step <= most_steps; ++step) {
    runner.title = fmt::format("fit, step {} of up to {}", step, most_steps);
    if (optimiser.minimizeOneStep(x) != Eigen::LevenbergMarquardtSpace::Running) break;
  }

  const Eigen::MatrixXd information = residuals.last_slopes.transpose() * residuals.last_slopes;
  const Eigen::VectorXd variances = information.inverse().diagonal();
  for (const double variance : variances) result.deviations.push_back(std::sqrt(variance));
  result.cost = optimiser.fnorm();
  result.device = residuals.device_at(x);
  return result;
}

}  // namespace ssdvp::calibrate
