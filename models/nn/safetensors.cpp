#include "ssdvp/models/nn/safetensors.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <boost/json.hpp>
#include <cmath>
#include <cstring>
#include <limits>
#include <utility>

#include "ssdvp/models/base/error.h"

namespace ssdvp::nn {
namespace {

namespace json = boost::json;

constexpr std::size_t length_bytes = sizeof(std::uint64_t);
constexpr std::size_t max_contents_bytes = std::size_t{1} << 20;
constexpr std::string_view metadata_key = "__metadata__";

template <typename T>
T load(const char* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof(value));
  return value;
}

template <typename T>
double decode(const char* bytes) {
  return load<T>(bytes);
}

double decode_bfloat(const char* bytes) {
  return std::bit_cast<float>(std::uint32_t{load<std::uint16_t>(bytes)} << 16U);
}

double decode_half(const char* bytes) {
  const int bits = load<std::uint16_t>(bytes);
  const int exponent = (bits >> 10) & 0x1F;
  const int mantissa = (bits & 0x3FF) + (exponent == 0 ? 0 : 0x400);
  if (exponent == 0x1F) return std::numeric_limits<double>::infinity();
  return std::ldexp(bits >= 0x8000 ? -mantissa : mantissa, std::max(exponent, 1) - 25);
}

struct Type {
  std::string_view name;
  std::size_t bytes;
  double (*decode)(const char*);
};

constexpr std::array<Type, 6> types{{{"F32", 4, decode<float>},
                                     {"F64", 8, decode<double>},
                                     {"F16", 2, decode_half},
                                     {"BF16", 2, decode_bfloat},
                                     {"I8", 1, decode<std::int8_t>},
                                     {"I32", 4, decode<std::int32_t>}}};

const Type& type_named(std::string_view dtype) {
  const auto* type = std::ranges::find(types, dtype, &Type::name);
  if (type == types.end()) {
    throw InputError(fmt::format("type '{}' is not one of F32, F64, F16, BF16, I8, I32", dtype));
  }
  return *type;
}

std::vector<std::size_t> read_sizes(const json::object& entry, std::string_view key) {
  const json::value* list = entry.if_contains(key);
  const auto is_size = [](const json::value& size) {
    return size.is_int64() && size.get_int64() >= 0;
  };
  if (list == nullptr || !list->is_array() || !std::ranges::all_of(list->get_array(), is_size)) {
    throw InputError(fmt::format("'{}' must be a list of whole numbers", key));
  }
  std::vector<std::size_t> sizes;
  for (const json::value& size : list->get_array()) {
    sizes.push_back(static_cast<std::size_t>(size.get_int64()));
  }
  return sizes;
}

// The parts of the data that belong to a tensor. Each byte must belong to exactly one.
class Claims {
 public:
  void add(std::size_t start, std::size_t end) {
    if (start == end) return;
    const auto next = starts_by_end_.upper_bound(start);
    if (next != starts_by_end_.end() && next->second < end) {
      throw InputError("it overlaps another tensor");
    }
    starts_by_end_[end] = start;
    bytes_ += end - start;
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  std::map<std::size_t, std::size_t> starts_by_end_;
  std::size_t bytes_ = 0;
};

Tensor read_tensor(const json::value& description, std::string_view data, Claims& claims) {
  const json::object* entry = description.if_object();
  const json::value* dtype = entry != nullptr ? entry->if_contains("dtype") : nullptr;
  if (dtype == nullptr || !dtype->is_string()) throw InputError("it has no 'dtype'");
  Tensor tensor{std::string(dtype->get_string()), read_sizes(*entry, "shape"), {}};

  const std::vector<std::size_t> offsets = read_sizes(*entry, "data_offsets");
  if (offsets.size() != 2 || offsets[0] > offsets[1]) {
    throw InputError("'data_offsets' must be a start and an end");
  }
  if (offsets[1] > data.size()) {
    throw InputError(fmt::format("the file is truncated: the tensor ends at byte {} of {}",
                                 offsets[1], data.size()));
  }
  auto needed = static_cast<double>(type_named(tensor.dtype).bytes);  // Cannot wrap around.
  for (const std::size_t size : tensor.shape) needed *= static_cast<double>(size);
  const std::size_t length = offsets[1] - offsets[0];
  if (needed != static_cast<double>(length)) {
    throw InputError(fmt::format("its shape needs {} bytes, but it has {}", needed, length));
  }
  claims.add(offsets[0], offsets[1]);
  tensor.bytes = data.substr(offsets[0], length);
  return tensor;
}

std::map<std::string, std::string> read_metadata(const json::value& value) {
  if (!value.is_object()) throw InputError("its metadata is not a map");
  std::map<std::string, std::string> metadata;
  for (const auto& item : value.get_object()) {
    const std::string key(item.key());
    if (!item.value().is_string()) throw InputError(fmt::format("metadata '{}' is not text", key));
    metadata[key] = item.value().get_string();
  }
  return metadata;
}

template <typename T>
std::string bytes_of(std::span<const T> values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

}  // namespace

Tensor Tensor::of(std::vector<std::size_t> shape, std::span<const float> values) {
  return {"F32", std::move(shape), bytes_of(values)};
}

Tensor Tensor::of(std::vector<std::size_t> shape, std::span<const std::int8_t> values) {
  return {"I8", std::move(shape), bytes_of(values)};
}

Tensor Tensor::of(std::vector<std::size_t> shape, std::span<const std::int32_t> values) {
  return {"I32", std::move(shape), bytes_of(values)};
}

std::vector<double> Tensor::values() const {
  const Type& type = type_named(dtype);
  std::vector<double> values(bytes.size() / type.bytes);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = type.decode(&bytes[i * type.bytes]);
  return values;
}

TensorFile parse_safetensors(std::string_view bytes) {
  if (bytes.size() <= length_bytes) {
    throw InputError(fmt::format("the file is truncated: it has only {} bytes", bytes.size()));
  }
  if (bytes[length_bytes] != '{') {
    throw InputError(bytes.starts_with("PK")
                         ? "this is a zip archive, as torch.save writes; save it as safetensors"
                         : "this is not a safetensors file");
  }
  const auto length = load<std::uint64_t>(bytes.data());
  bytes.remove_prefix(length_bytes);
  if (length > max_contents_bytes) {
    throw InputError(
        fmt::format("its header has {} bytes; the limit is {}", length, max_contents_bytes));
  }
  if (length > bytes.size()) {
    throw InputError(
        fmt::format("the file is truncated: its header has {} of {} bytes", bytes.size(), length));
  }
  json::error_code error;
  const json::value contents = json::parse(bytes.substr(0, length), error);
  if (error) throw InputError("its header is not valid JSON: " + error.message());

  TensorFile file;
  const std::string_view data = bytes.substr(length);
  Claims claims;
  for (const auto& item : contents.as_object()) {
    const std::string name(item.key());
    if (name == metadata_key) {
      file.metadata = read_metadata(item.value());
      continue;
    }
    try {
      file.tensors[name] = read_tensor(item.value(), data, claims);
    } catch (const InputError& cause) {
      throw InputError(fmt::format("tensor '{}': {}", name, cause.what()));
    }
  }
  const std::size_t unclaimed = data.size() - claims.bytes();
  if (unclaimed != 0) throw InputError(fmt::format("{} bytes belong to no tensor", unclaimed));
  return file;
}

std::string serialise_safetensors(const TensorFile& file) {
  json::object metadata;
  for (const auto& [key, value] : file.metadata) metadata[key] = value;
  json::object contents;
  contents[metadata_key] = std::move(metadata);
  std::string data;
  for (const auto& [name, tensor] : file.tensors) {
    contents[name] = {{"dtype", tensor.dtype},
                      {"shape", json::array(tensor.shape.begin(), tensor.shape.end())},
                      {"data_offsets", {data.size(), data.size() + tensor.bytes.size()}}};
    data += tensor.bytes;
  }
  std::string text = json::serialize(contents);
  text.append((length_bytes - text.size() % length_bytes) % length_bytes, ' ');
  const std::array<std::uint64_t, 1> length{text.size()};
  return bytes_of<std::uint64_t>(length) + text + data;
}

}  // namespace ssdvp::nn
