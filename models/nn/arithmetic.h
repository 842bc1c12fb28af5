// The accelerator's arithmetic, one number at a time, as docs/model/accelerator.md specifies it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "ssdvp/models/nn/shape.h"

namespace ssdvp::nn::fixed {

// Bits, sign included, and how many of them follow the binary point.
inline constexpr int value_bits = 16;  // Inputs, outputs, gates and hidden state.
inline constexpr int argument_bits = 17;
inline constexpr int cell_bits = 24;
inline constexpr int argument_fraction = 12;
inline constexpr int hidden_fraction = 12;
inline constexpr int gate_fraction = 14;  // Also of the cell, and of any sigmoid or tanh.

// Divides by 2^bits and rounds to nearest, ties toward plus infinity.
template <typename Integer>
constexpr Integer round_shift(Integer value, Integer bits) {
  return ((value * 2 >> bits) + 1) >> 1;
}

template <int Bits, typename Integer>
constexpr std::int32_t saturate(Integer value) {
  constexpr Integer highest = (Integer{1} << (Bits - 1)) - 1;
  return static_cast<std::int32_t>(std::max(std::min(value, highest), -highest - 1));
}

// From a row's sum of products to the argument of its activation function.
constexpr std::int32_t rescale(std::int32_t sum, std::int32_t multiplier, std::int32_t shift,
                               std::int32_t bias) {
  return saturate<argument_bits>(round_shift<std::int64_t>(std::int64_t{sum} * multiplier, shift) +
                                 bias);
}

// tanh over [0, 8) in 256 straight segments. An entry holds the segment's start,
// round(2^15 tanh(n / 32)), in its upper bits and its rise in the lower `rise_bits`.
using TanhTable = std::array<std::int32_t, 256>;
inline constexpr int rise_bits = 11;
[[nodiscard]] const TanhTable& tanh_table();

// tanh with 23 fraction bits, of a magnitude with 13.
constexpr std::int32_t interpolate(const TanhTable& table, std::int32_t magnitude) {
  const std::int32_t x = std::min(magnitude, 0xFFFF);
  const std::int32_t entry = table[static_cast<std::size_t>(x >> 8)];
  return (entry >> rise_bits << 8) + (entry & ((1 << rise_bits) - 1)) * (x & 0xFF);
}

constexpr std::int32_t tanh(const TanhTable& table, std::int32_t argument) {
  const std::int32_t y = round_shift(interpolate(table, 2 * std::max(argument, -argument)), 9);
  return argument < 0 ? -y : y;
}

// (1 + tanh(x / 2)) / 2.
constexpr std::int32_t sigmoid(const TanhTable& table, std::int32_t argument) {
  const std::int32_t y = round_shift(interpolate(table, std::max(argument, -argument)), 10);
  return (1 << (gate_fraction - 1)) + (argument < 0 ? -y : y);
}

constexpr std::int32_t activate(const TanhTable& table, Activation activation,
                                std::int32_t argument) {
  if (activation == Activation::sigmoid) return sigmoid(table, argument);
  if (activation == Activation::tanh) return tanh(table, argument);
  return saturate<value_bits>(activation == Activation::relu ? std::max(argument, 0) : argument);
}

constexpr std::int32_t next_cell(std::int32_t cell, std::int32_t input_gate,
                                 std::int32_t forget_gate, std::int32_t cell_gate) {
  const std::int64_t sum = std::int64_t{forget_gate} * cell + std::int64_t{input_gate} * cell_gate;
  return saturate<cell_bits>(round_shift<std::int64_t>(sum, gate_fraction));
}

// The tanh of a cell state.
constexpr std::int32_t squash(const TanhTable& table, std::int32_t cell) {
  return tanh(table, saturate<argument_bits>(round_shift(cell, gate_fraction - argument_fraction)));
}

constexpr std::int32_t next_hidden(const TanhTable& table, std::int32_t cell,
                                   std::int32_t output_gate) {
  return round_shift(output_gate * squash(table, cell), 2 * gate_fraction - hidden_fraction);
}

}  // namespace ssdvp::nn::fixed
