// The exact number of distinct pages that a trace touches, at about a bit a page.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>

namespace ssdvp::workload {

class Footprint {
 public:
  void touch(std::uint64_t page, std::uint64_t count) {
    while (count != 0) {
      const std::uint64_t run = std::min(count, word_bits - page % word_bits);
      Chunk& chunk = chunks_[page / word_bits / chunk_words];
      std::uint64_t& word = chunk[page / word_bits % chunk_words];
      const std::uint64_t touched = (~std::uint64_t{0} >> (word_bits - run)) << (page % word_bits);
      if ((touched & ~word) != 0) pages_ += static_cast<unsigned>(std::popcount(touched & ~word));
      word |= touched;
      page += run;
      count -= run;
    }
  }

  [[nodiscard]] std::uint64_t pages() const { return pages_; }

 private:
  static constexpr std::uint64_t word_bits = 64;
  static constexpr std::uint64_t chunk_words = 7;  // with its key, one cache line
  using Chunk = std::array<std::uint64_t, chunk_words>;

  boost::unordered_flat_map<std::uint64_t, Chunk> chunks_;
  std::uint64_t pages_ = 0;
};

}  // namespace ssdvp::workload
