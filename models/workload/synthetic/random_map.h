// The blocks that a random job has visited in this pass. Memory follows the blocks visited.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <optional>
#include <vector>

namespace ssdvp::workload {

class RandomMap {
 public:
  struct Run {
    std::uint64_t first;
    std::uint64_t count;
  };

  explicit RandomMap(std::uint64_t blocks);

  // As fio does: takes the first free block from `block` on, going round, and as many of the
  // `count - 1` after it as are free in a row. When none is free, a new pass starts.
  Run take(std::uint64_t block, std::uint64_t count);

  [[nodiscard]] bool all_taken() const { return taken_ == blocks_; }

 private:
  using Words = boost::unordered_flat_map<std::uint64_t, std::uint64_t>;

  [[nodiscard]] std::uint64_t first_clear(std::size_t level, std::uint64_t from) const;
  bool set(std::size_t level, std::uint64_t bit);

  std::uint64_t blocks_;
  std::uint64_t taken_ = 0;
  std::vector<Words> levels_;  // a bit of one level says that a word of the level below is full
};

}  // namespace ssdvp::workload
