#include "ssdvp/models/techniques/gray_box/model_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"

namespace ssdvp::interference {
namespace {

constexpr std::string_view role = "gray-box";
constexpr std::string_view model_version = "1";

std::string prefix(Method method, std::size_t target) {
  return fmt::format("{}.{}.", method_names.at(static_cast<std::size_t>(method)),
                     targets.at(target).name());
}

template <class Element>
void put(nn::TensorFile& file, const std::string& name, const std::vector<Element>& elements) {
  file.tensors[name] = nn::Tensor::of({elements.size()}, std::span<const Element>(elements));
}

template <class Element>
std::vector<Element> get(const nn::TensorFile& file, const std::string& name) {
  const std::string_view dtype = std::is_floating_point_v<Element> ? "F32" : "I8";
  const auto found = file.tensors.find(name);
  if (found == file.tensors.end() || found->second.dtype != dtype) {
    throw InputError(fmt::format("it has no {} tensor {}", dtype, name));
  }
  const std::vector<double> values = found->second.values();
  std::vector<Element> elements(values.size());
  std::ranges::transform(values, elements.begin(),
                         [](double value) { return static_cast<Element>(value); });
  return elements;
}

Regressor get_regressor(const nn::TensorFile& file, Method method, Target target) {
  const std::string name = prefix(method, target.index());
  const FeatureSet set =
      method == Method::gray_box ? FeatureSet::profile : FeatureSet::weighted_mean;
  return {set,
          target,
          {get<std::int8_t>(file, name + "inputs"), get<float>(file, name + "values"),
           inputs(set, target, {}, {}).size()}};
}

WorstCase get_worst_case(const nn::TensorFile& file, const std::string& name) {
  WorstCase worst{get<float>(file, name + "loads"), get<float>(file, name + "ratios")};
  if (worst.loads.size() != worst.ratios.size() || !std::ranges::is_sorted(worst.loads)) {
    throw InputError(name + "loads do not rise, or do not match their ratios");
  }
  return worst;
}

}  // namespace

Model model_from(nn::TensorFile file) {
  if (file.metadata["ssdvp.role"] != role) {
    throw InputError("it is not from `ssdvp train --role gray-box`");
  }
  if (file.metadata["ssdvp.version"] != model_version) {
    throw InputError(fmt::format("its version is '{}', and this ssdvp reads version {}",
                                 file.metadata["ssdvp.version"], model_version));
  }
  Model model{file.metadata["ssdvp.drive"], {}, {}, {}};
  for (const Target target : targets) {
    const std::size_t i = target.index();
    model.gray_box.emplace(i, get_regressor(file, Method::gray_box, target));
    if (target.direction != Direction::all) continue;
    model.weighted_mean.emplace(i, get_regressor(file, Method::weighted_mean, target));
    model.quota.emplace(i, get_worst_case(file, prefix(Method::quota, i)));
  }
  return model;
}

nn::TensorFile tensors_of(const Model& model) {
  nn::TensorFile stored;
  stored.metadata = {{"ssdvp.role", std::string(role)},
                     {"ssdvp.version", std::string(model_version)},
                     {"ssdvp.drive", model.drive}};
  for (const Method method : {Method::gray_box, Method::weighted_mean}) {
    const auto& regressors = method == Method::gray_box ? model.gray_box : model.weighted_mean;
    for (const auto& [target, regressor] : regressors) {
      put(stored, prefix(method, target) + "inputs", regressor.forest().inputs());
      put(stored, prefix(method, target) + "values", regressor.forest().values());
    }
  }
  for (const auto& [target, worst] : model.quota) {
    put(stored, prefix(Method::quota, target) + "loads", worst.loads);
    put(stored, prefix(Method::quota, target) + "ratios", worst.ratios);
  }
  return stored;
}

}  // namespace ssdvp::interference
