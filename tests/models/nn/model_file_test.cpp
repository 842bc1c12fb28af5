#include "ssdvp/models/nn/model_file.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>

#include "examples.h"
#include "ssdvp/models/nn/safetensors.h"
#include "ssdvp/tests/support/scratch.h"

namespace ssdvp::nn {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Key;

std::string refusal(std::string_view bytes) {
  return test::input_error([&] { static_cast<void>(parse_model(bytes, "m.safetensors")); });
}

// A file put together without the writer.
std::string raw_file(const std::string& header, const std::string& data) {
  std::string length(8, '\0');
  length[0] = static_cast<char>(header.size() % 256);
  length[1] = static_cast<char>(header.size() / 256);
  return length + header + data;
}

Network small_network() { return example_network({{Kind::lstm, 2, 3}, {Kind::dense, 3, 1}}); }

std::string refusal_after(const std::function<void(TensorFile&)>& change, bool quantised = false) {
  TensorFile file = parse_safetensors(quantised ? serialise_model(quantise(small_network()))
                                                : serialise_model(small_network()));
  change(file);
  return refusal(serialise_safetensors(file));
}

Tensor zeros(std::size_t rows, std::size_t columns) {
  return Tensor::of({rows, columns}, std::vector<float>(rows * columns));
}

TEST(ModelFile, UsesPyTorchsNames) {
  const Shape shape{{Kind::lstm, 2, 3}, {Kind::lstm, 3, 3}, {Kind::dense, 3, 1, Activation::relu}};
  const TensorFile file = parse_safetensors(serialise_model(example_network(shape)));
  EXPECT_THAT(
      file.tensors,
      ElementsAre(Key("fc.bias"), Key("fc.weight"), Key("lstm.bias_hh_l0"), Key("lstm.bias_hh_l1"),
                  Key("lstm.bias_ih_l0"), Key("lstm.bias_ih_l1"), Key("lstm.weight_hh_l0"),
                  Key("lstm.weight_hh_l1"), Key("lstm.weight_ih_l0"), Key("lstm.weight_ih_l1")));
  EXPECT_EQ(file.metadata.at("ssdvp.layers"), "lstm,fc:relu");
}

TEST(ModelFile, AFloatFileKeepsWeightsMetadataAndHowToQuantise) {
  const Network network = example_network(mixed_shape());
  const QuantiseOptions options{3, {{1, 2, 3, 0, -1, 2}, {0, 0, 1, 2, 1, -3}}};
  const Metadata metadata{{"note", "\"quoted\"\n"}};
  const test::Scratch scratch;
  save_model(scratch / "m", network, metadata, options);
  const Model model = load_model(scratch / "m");
  EXPECT_EQ(shape_of(model.network), mixed_shape());
  EXPECT_EQ(model.network.layers[2].recurrent_weights, network.layers[2].recurrent_weights);
  EXPECT_EQ(model.quantised, quantise(network, options));
  EXPECT_EQ(model.metadata, metadata);
}

TEST(ModelFile, AQuantisedFileKeepsEveryBit) {
  const QuantisedNetwork network = quantise(example_network(mixed_shape()));
  EXPECT_EQ(parse_model(serialise_model(network), "m").quantised, network);
  EXPECT_LT(serialise_model(quantise(example_network(icache_shape()))).size(), 100'000U);
}

TEST(ModelFile, ReadsABareLinearInHalfPrecisionWithNoMetadata) {
  using namespace std::string_literals;
  const Model model =
      parse_model(raw_file(R"({"weight":{"dtype":"F16","shape":[1,2],"data_offsets":[0,4]},)"
                           R"("bias":{"dtype":"BF16","shape":[1],"data_offsets":[4,6]}})",
                           "\x00\x3e\x00\xb4\x40\x40"s),
                  "m");
  EXPECT_THAT(model.network.layers.at(0).weights, ElementsAre(1.5F, -0.25F));
  EXPECT_THAT(model.network.layers.at(0).bias, ElementsAre(3.0F));
}

TEST(ModelFile, AddsAnLstmsTwoBiases) {
  TensorFile file = parse_safetensors(serialise_model(small_network()));
  file.metadata.clear();
  file.tensors["lstm.bias_ih_l0"] = Tensor::of({12}, std::vector(12, 0.5F));
  file.tensors["lstm.bias_hh_l0"] = Tensor::of({12}, std::vector(12, 0.25F));
  EXPECT_EQ(parse_model(serialise_safetensors(file), "m").network.layers[0].bias,
            std::vector(12, 0.75F));
}

TEST(ModelFile, RefusesEveryTruncation) {
  const std::string bytes = serialise_model(small_network());
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    ASSERT_THAT(refusal(bytes.substr(0, size)),
                testing::AllOf(testing::StartsWith("m.safetensors: "), HasSubstr("truncated")));
  }
}

TEST(ModelFile, RefusesWhatIsTooLarge) {
  EXPECT_THAT(refusal(serialise_model(small_network()) + "xx"),
              HasSubstr("2 bytes belong to no tensor"));
  EXPECT_THAT(refusal(std::string(8, '\x7f') + "{}"), HasSubstr("the limit is 1048576"));
  EXPECT_THAT(refusal_after([](TensorFile& file) { file.tensors["fc.weight"] = zeros(300, 3); }),
              HasSubstr("300 outputs; the accelerator takes 1 to 256"));
  EXPECT_THAT(refusal(raw_file(R"({"weight":{"dtype":"F32","shape":[4611686018427387904,4],)"
                               R"("data_offsets":[0,0]}})",
                               "")),
              HasSubstr("its shape needs"));

  test::Scratch scratch;
  const std::filesystem::path huge = scratch.write("huge", "");
  std::filesystem::resize_file(huge, std::uintmax_t{1} << 26);
  EXPECT_THAT(test::input_error([&] { static_cast<void>(load_model(huge)); }), HasSubstr("48 MiB"));
}

TEST(ModelFile, RefusesWrongShapes) {
  EXPECT_THAT(
      refusal_after([](TensorFile& file) { file.tensors["lstm.weight_hh_l0"] = zeros(3, 12); }),
      HasSubstr("'lstm.weight_hh_l0' has shape [3, 12]; it should be [12, 3]"));
  EXPECT_THAT(
      refusal_after([](TensorFile& file) { file.tensors["lstm.weight_ih_l0"] = zeros(9, 2); }),
      HasSubstr("it should be [4 x outputs, inputs]"));
  EXPECT_THAT(refusal_after([](TensorFile& file) { file.tensors["fc.weight"] = zeros(1, 4); }),
              HasSubstr("layer 1 takes 4 inputs, but layer 0 gives 3"));
  EXPECT_THAT(refusal_after([](TensorFile& file) { file.tensors.erase("lstm.weight_hh_l0"); }),
              HasSubstr("'lstm.weight_hh_l0' is missing"));
}

TEST(ModelFile, RefusesWhatItWouldOtherwiseIgnore) {
  EXPECT_THAT(refusal_after([](TensorFile& file) { file.tensors["norm.gamma"] = zeros(1, 3); }),
              HasSubstr("'norm.gamma' belongs to no layer"));
  EXPECT_THAT(refusal_after([](TensorFile& file) {
                file.tensors["lstm.weight_ih_l0_reverse"] = zeros(12, 2);
              }),
              HasSubstr("bidirectional"));
  EXPECT_THAT(refusal_after([](TensorFile& file) {
                file.metadata.clear();
                file.tensors["out.weight"] = zeros(1, 1);
              }),
              HasSubstr("must give the modules' order"));
}

TEST(ModelFile, AsksForTheOrderIfTheLinearCouldComeFirst) {
  for (const std::size_t inputs : {3U, 7U}) {
    EXPECT_THAT(refusal_after([&](TensorFile& file) {
                  file.metadata.clear();
                  file.tensors["fc.weight"] = zeros(2, inputs);
                }),
                HasSubstr("must give the modules' order, as in 'fc,lstm' or 'lstm,fc'"));
  }
}

TEST(ModelFile, NamesOtherRecurrentModules) {
  const auto with_gates = [](std::size_t gates) {
    return refusal_after([&](TensorFile& file) {
      file.tensors["lstm.weight_ih_l0"] = zeros(4 * gates, 2);
      file.tensors["lstm.weight_hh_l0"] = zeros(4 * gates, 4);
    });
  };
  EXPECT_THAT(with_gates(3), HasSubstr("module 'lstm' is a GRU"));
  EXPECT_THAT(with_gates(1), HasSubstr("module 'lstm' is a plain RNN"));
}

TEST(ModelFile, RefusesTensorsThatOverlapEvenIfTheirLengthsAddUp) {
  for (const std::string bias : {"[0,8]", "[4,12]", "[8,16]"}) {
    EXPECT_THAT(refusal(raw_file(R"({"weight":{"dtype":"F32","shape":[2,1],"data_offsets":[4,12]},)"
                                 R"("bias":{"dtype":"F32","shape":[2],"data_offsets":)" +
                                     bias + "}}",
                                 std::string(16, '\0'))),
                HasSubstr("'bias': it overlaps another tensor"));
  }
}

TEST(ModelFile, RefusesBadMetadata) {
  const auto with = [](const std::string& key, const std::string& value, bool quantised = false) {
    return refusal_after([&](TensorFile& file) { file.metadata[key] = value; }, quantised);
  };
  EXPECT_THAT(with("ssdvp.version", "2"), HasSubstr("version 2"));
  EXPECT_THAT(with("ssdvp.layers", "lstm,fc:gelu"), HasSubstr("'gelu' is not one of"));
  EXPECT_THAT(with("ssdvp.layers", "lstm,head"), HasSubstr("module 'head'"));
  EXPECT_THAT(with("ssdvp.input_limit", "big"), HasSubstr("'big' is not a number"));
  EXPECT_THAT(with("ssdvp.input_limit", "-1"), HasSubstr("above 0"));
  EXPECT_THAT(with("ssdvp.input_limt", "1"), HasSubstr("unknown"));
  EXPECT_THAT(with("ssdvp.fraction_bits", "12,12,16", true), HasSubstr("16 is not from 0 to 15"));
  EXPECT_THAT(refusal_after(
                  [](TensorFile& file) {
                    file.tensors["fc.scale"] = Tensor::of({1, 3}, std::vector{0, 1, 32});
                  },
                  true),
              HasSubstr("32 is not from 0 to 31"));
}

TEST(ModelFile, NamesOtherKindsOfFile) {
  EXPECT_THAT(refusal("PK\x03\x04 and so on"), HasSubstr("torch.save"));
  EXPECT_THAT(refusal("version: 1\n"), HasSubstr("not a safetensors file"));
  EXPECT_THAT(refusal(raw_file("{]", "")), HasSubstr("not valid JSON"));
}

}  // namespace
}  // namespace ssdvp::nn
