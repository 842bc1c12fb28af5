// A table whose entries are all zero at first, and whose memory follows those that have been set.
// It is a hash map until a plain array would be no larger.
#pragma once

#include <cstdint>
#include <vector>

#include "ssdvp/models/base/integer_map.h"

namespace ssdvp::ftl {

template <class Value>
class SparseTable {
 public:
  explicit SparseTable(std::uint64_t size) : size_(size) {}

  void prefetch(std::uint64_t index) const {
    dense_.empty() ? sparse_.prefetch(index) : start_loading(&dense_[index]);
  }

  [[nodiscard]] Value get(std::uint64_t index) const {
    return dense_.empty() ? sparse_.get(index) : dense_[index];
  }

  // The reference lasts until the next call.
  Value& at(std::uint64_t index) {
    if (dense_.empty() && sparse_.size() >= size_ / words_per_hashed_entry) make_dense();
    return dense_.empty() ? sparse_[index] : dense_[index];
  }

  // The indices in [first, end) that have been set.
  [[nodiscard]] std::vector<std::uint64_t> set_in(std::uint64_t first, std::uint64_t end) const {
    if (dense_.empty()) return sparse_.keys_in(first, end);
    std::vector<std::uint64_t> indices;
    for (std::uint64_t index = first; index < end; ++index) {
      if (dense_[index] != Value{}) indices.push_back(index);
    }
    return indices;
  }

 private:
  // A key and a value, in a table that is a third full after it grows, beside the one it replaces.
  static constexpr std::uint64_t words_per_hashed_entry = 9;

  void make_dense() {
    dense_.resize(size_);
    sparse_.for_each([this](std::uint64_t index, Value value) { dense_[index] = value; });
    sparse_ = {};
  }

  std::uint64_t size_;
  LargeVector<Value> dense_;
  IntegerMap<Value> sparse_;
};

}  // namespace ssdvp::ftl
