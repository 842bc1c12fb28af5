#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <limits>
#include <optional>
#include <sstream>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/nn/arithmetic.h"
#include "ssdvp/models/nn/model_file.h"
#include "ssdvp/models/nn/model_format.h"
#include "ssdvp/models/nn/safetensors.h"

namespace ssdvp::nn {
namespace {

using format::Place;

// Three times the largest network that fits, saved as doubles.
constexpr std::size_t max_file_bytes = std::size_t{48} << 20;

std::vector<std::string> split(const std::string& list) {
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, ',');) {
    std::erase(item, ' ');
    items.push_back(item);
  }
  return items;
}

template <typename Number>
Number parse_number(std::string_view key, std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc{} || end != text.end()) {
    throw InputError(fmt::format("metadata '{}': '{}' is not a number", key, text));
  }
  return number;
}

std::vector<float> narrow(const std::vector<double>& values) {
  constexpr float infinity = std::numeric_limits<float>::infinity();
  std::vector<float> floats(values.size());
  std::ranges::transform(values, floats.begin(), [](double value) {
    return std::abs(value) <= std::numeric_limits<float>::max() ? static_cast<float>(value)
                                                                : infinity;
  });
  return floats;
}

// Takes tensors and metadata out of a file as it uses them, so that leftovers can be refused.
class Reader {
 public:
  explicit Reader(TensorFile file) : file_(std::move(file)) {}

  Model read() {
    if (const auto version = take_metadata(format::version_key);
        version && version != format::current_version) {
      throw InputError(fmt::format("it has format version {}; this program reads version {}",
                                   *version, format::current_version));
    }
    const auto modules = take_metadata(format::layers_key);
    for (const std::string& module : modules ? split(*modules) : guess_modules())
      add_module(module);
    if (!modules) refuse_open_order();
    if (const auto problem = find_shape_problem(shape_)) throw InputError(*problem);

    Model model;
    if (const auto fractions = take_metadata(format::fractions_key)) {
      model.quantised = read_quantised(split(*fractions));
      refuse_leftovers();
      model.network = dequantise(model.quantised);
    } else {
      model.network = read_float();
      const QuantiseOptions options = read_options();
      refuse_leftovers();
      model.quantised = quantise(model.network, options);
    }
    model.metadata = std::move(file_.metadata);
    return model;
  }

 private:
  std::optional<std::string> take_metadata(const std::string& key) {
    auto node = file_.metadata.extract(key);
    return node ? std::optional(std::move(node.mapped())) : std::nullopt;
  }

  [[nodiscard]] bool has(const std::string& name) const { return file_.tensors.contains(name); }

  // An empty `dtype` accepts any float.
  std::vector<double> take(const std::string& name, const std::vector<std::size_t>& shape,
                           std::string_view dtype = {}) {
    const auto node = file_.tensors.extract(name);
    if (!node) throw InputError(fmt::format("tensor '{}' is missing", name));
    const Tensor& tensor = node.mapped();
    if (tensor.shape != shape) {
      throw InputError(fmt::format("tensor '{}' has shape [{}]; it should be [{}]", name,
                                   fmt::join(tensor.shape, ", "), fmt::join(shape, ", ")));
    }
    if (dtype.empty() ? !tensor.is_float() : tensor.dtype != dtype) {
      throw InputError(fmt::format("tensor '{}' has type {}; it should be {}", name, tensor.dtype,
                                   dtype.empty() ? "a float" : dtype));
    }
    return tensor.values();
  }

  // Without a list, only an LSTM, a Linear, or one and then the other is unambiguous.
  [[nodiscard]] std::vector<std::string> guess_modules() const {
    std::vector<std::string> modules;
    for (const Kind kind : {Kind::lstm, Kind::dense}) {
      const std::size_t before = modules.size();
      for (const auto& entry : file_.tensors) {
        const std::size_t dot = entry.first.rfind('.');
        const Place place{entry.first.substr(0, dot == std::string::npos ? 0 : dot), kind};
        if (place.weights() == entry.first) modules.push_back(place.module);
      }
      if (modules.size() > before + 1) {
        throw InputError(fmt::format(
            "metadata '{}' must give the modules' order and activations, as in '{}:relu,{}'",
            format::layers_key, modules[before], modules[before + 1]));
      }
    }
    return modules;
  }

  // A file keeps no order, so only the sizes can rule out that the Linear comes first.
  void refuse_open_order() const {
    if (shape_.empty() || shape_.front().kind == shape_.back().kind) return;
    if (shape_.back().outputs != shape_.front().inputs) return;
    throw InputError(fmt::format(
        "the Linear '{1}' could come before the LSTM '{2}'; metadata '{0}' must give the modules' "
        "order, as in '{1},{2}' or '{2},{1}'",
        format::layers_key, places_.back().module, places_.front().module));
  }

  // PyTorch's other recurrent modules have an LSTM's names, and fewer gates.
  void refuse_other_cells(const Place& place) const {
    if (!has(place.recurrent_weights())) return;
    const std::vector<std::size_t>& size = file_.tensors.at(place.recurrent_weights()).shape;
    if (size.size() != 2 || (size[0] != size[1] && size[0] != 3 * size[1])) return;
    throw InputError(fmt::format("module '{}' is {}; the accelerator runs LSTM and Linear layers",
                                 place.module, size[0] == size[1] ? "a plain RNN" : "a GRU"));
  }

  void add_module(const std::string& entry) {
    const std::size_t colon = entry.find(':');
    const std::string module = entry.substr(0, colon);
    const std::string function = colon == std::string::npos ? "none" : entry.substr(colon + 1);
    const std::optional<Activation> activation = parse_activation(function);
    if (!activation) {
      throw InputError(fmt::format("metadata '{}': '{}' is not one of none, relu, sigmoid, tanh",
                                   format::layers_key, function));
    }
    if (const Place linear{module, Kind::dense}; has(linear.weights())) {
      add_layer(linear, *activation);
      return;
    }
    Place lstm{module, Kind::lstm};
    if (!has(lstm.weights())) {
      throw InputError(fmt::format("module '{}' has neither weight nor weight_ih_l0", module));
    }
    for (; has(lstm.weights()) && shape_.size() <= image::max_layers; ++lstm.depth) {
      refuse_other_cells(lstm);
      if (has(lstm.weights() + "_reverse") || has(lstm.name("weight_hr"))) {
        throw InputError(fmt::format(
            "LSTM '{}' is bidirectional or has projections; the accelerator runs neither", module));
      }
      add_layer(lstm, *activation);
    }
  }

  void add_layer(const Place& place, Activation activation) {
    const std::vector<std::size_t>& size = file_.tensors.at(place.weights()).shape;
    const std::size_t gates = place.kind == Kind::lstm ? image::gate_count : 1;
    if (size.size() != 2 || size[0] % gates != 0) {
      throw InputError(fmt::format("tensor '{}' has shape [{}]; it should be [{}outputs, inputs]",
                                   place.weights(), fmt::join(size, ", "),
                                   gates > 1 ? "4 x " : ""));
    }
    places_.push_back(place);
    shape_.push_back({place.kind, size[1], size[0] / gates, activation});
  }

  Network read_float() {
    Network network;
    for (std::size_t i = 0; i < shape_.size(); ++i) {
      const Place& place = places_[i];
      Layer& layer = network.layers.emplace_back(shape_[i]);
      layer.weights = narrow(take(place.weights(), {layer.rows(), layer.inputs}));
      if (has(place.bias())) layer.bias = narrow(take(place.bias(), {layer.rows()}));
      if (!layer.is_lstm()) continue;
      layer.recurrent_weights =
          narrow(take(place.recurrent_weights(), {layer.rows(), layer.outputs}));
      if (has(place.recurrent_bias())) {
        std::ranges::transform(layer.bias, narrow(take(place.recurrent_bias(), {layer.rows()})),
                               layer.bias.begin(), std::plus{});
      }
    }
    return network;
  }

  QuantiseOptions read_options() {
    QuantiseOptions options;
    if (const auto limit = take_metadata(format::input_limit_key)) {
      options.input_limit = parse_number<float>(format::input_limit_key, *limit);
    }
    if (!has(format::calibration_tensor)) return options;
    std::vector<std::size_t> size = file_.tensors.at(format::calibration_tensor).shape;
    size.resize(3, 1);
    size[2] = shape_.front().inputs;
    const std::vector<float> values = narrow(take(format::calibration_tensor, size));
    const std::size_t steps = values.size() / size[2];
    if (steps > max_calibration_steps) {
      throw InputError(fmt::format("tensor '{}' has {} steps in all; the limit is {}",
                                   format::calibration_tensor, steps, max_calibration_steps));
    }
    for (std::span rest(values); !rest.empty(); rest = rest.subspan(size[1] * size[2])) {
      const std::span sequence = rest.first(size[1] * size[2]);
      options.calibration.emplace_back(sequence.begin(), sequence.end());
    }
    return options;
  }

  QuantisedNetwork read_quantised(const std::vector<std::string>& fractions) {
    if (fractions.size() != shape_.size() + 1) {
      throw InputError(fmt::format("metadata '{}' has {} numbers; the input and layers need {}",
                                   format::fractions_key, fractions.size(), shape_.size() + 1));
    }
    const auto fraction = [&](std::size_t index) {
      const int bits = parse_number<int>(format::fractions_key, fractions[index]);
      if (bits < 0 || bits >= fixed::value_bits) {
        throw InputError(fmt::format("metadata '{}': {} is not from 0 to {}", format::fractions_key,
                                     bits, fixed::value_bits - 1));
      }
      return bits;
    };
    QuantisedNetwork network{.layers = {}, .input_fraction = fraction(0)};
    for (std::size_t i = 0; i < shape_.size(); ++i) {
      QuantisedLayer& layer = network.layers.emplace_back(shape_[i]);
      layer.output_fraction = fraction(i + 1);
      read_columns(places_[i].weights(), 0, layer.inputs, layer);
      if (layer.is_lstm()) {
        read_columns(places_[i].recurrent_weights(), layer.inputs, layer.outputs, layer);
      }
      read_scales(places_[i].scales(), layer);
    }
    return network;
  }

  void read_columns(const std::string& name, std::size_t first, std::size_t count,
                    QuantisedLayer& layer) {
    const std::vector<double> weights = take(name, {layer.rows(), count}, "I8");
    for (std::size_t i = 0; i < weights.size(); ++i) {
      layer.weights[i / count * layer.columns() + first + i % count] =
          static_cast<std::int8_t>(weights[i]);
    }
  }

  void read_scales(const std::string& name, QuantisedLayer& layer) {
    const std::vector<double> fields = take(name, {layer.rows(), format::scale_fields}, "I32");
    for (std::size_t row = 0; row < layer.rows(); ++row) {
      const auto field = [&](std::size_t index, std::int32_t low, std::int32_t high) {
        const auto value = static_cast<std::int32_t>(fields[row * format::scale_fields + index]);
        if (value < low || value > high) {
          throw InputError(fmt::format("tensor '{}', row {}: {} is not from {} to {}", name, row,
                                       value, low, high));
        }
        return value;
      };
      layer.scales[row] = {.bias = field(0, RowScale::min_bias, RowScale::max_bias),
                           .multiplier = field(1, 0, RowScale::max_multiplier),
                           .shift = field(2, 0, RowScale::max_shift)};
    }
  }

  void refuse_leftovers() const {
    if (!file_.tensors.empty()) {
      throw InputError(fmt::format("tensor '{}' belongs to no layer of {}",
                                   file_.tensors.begin()->first, describe(shape_)));
    }
    for (const auto& entry : file_.metadata) {
      if (entry.first.starts_with(format::own_prefix)) {
        throw InputError(fmt::format("metadata '{}' is unknown or does not apply", entry.first));
      }
    }
  }

  static constexpr std::size_t max_calibration_steps = 65536;

  TensorFile file_;
  std::vector<Place> places_;
  Shape shape_;
};

}  // namespace

Model parse_model(std::string_view bytes, std::string_view origin) {
  try {
    return Reader(parse_safetensors(bytes)).read();
  } catch (const InputError& cause) {
    throw InputError(fmt::format("{}: {}", origin, cause.what()));
  }
}

Model load_model(const std::filesystem::path& path) {
  return parse_model(read_file(path, max_file_bytes), path.string());
}

}  // namespace ssdvp::nn
