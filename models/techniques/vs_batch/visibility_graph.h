// VS-Batch's visibility graph. Node x is the xth cached page in order of address, and its height
// is that page's access count. Two nodes see each other if the line between their tops clears
// every node in between (equation 1).
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace ssdvp::cache {

class VisibilityGraph {
 public:
  static constexpr std::uint32_t reach = 64;  // nodes each way

  // An entry of the matrix: how another node looks from this one. A node that is visible, but
  // neither adjacent nor higher, has no edge.
  enum Edge : std::uint8_t { none = 0b00, higher = 0b01, adjacent = 0b10, adjacent_higher = 0b11 };

  void build(std::span<const std::uint32_t> heights);

  // Calls visit(other node, Edge) for each edge, those to the left first and nearest first.
  template <class Visit>
  void for_each_edge(std::uint32_t node, Visit visit) const {
    for (const Side side : {left, right}) {
      const HalfRow& row = rows_[node][side];
      for (std::uint64_t rest = row.higher | row.adjacent; rest != 0; rest &= rest - 1) {
        const auto bit = static_cast<std::uint32_t>(std::countr_zero(rest));
        visit(side == left ? node - 1 - bit : node + 1 + bit,
              static_cast<Edge>((row.adjacent >> bit & 1) << 1 | (row.higher >> bit & 1)));
      }
    }
  }

 private:
  enum Side : std::uint8_t { left, right };

  // Bit i of each word is of the node i + 1 away.
  struct HalfRow {
    std::uint64_t higher = 0;
    std::uint64_t adjacent = 0;
  };

  void build_side(std::span<const std::uint32_t> heights, Side side);

  std::vector<std::array<HalfRow, 2>> rows_;
  std::vector<std::uint32_t> next_higher_;
};

}  // namespace ssdvp::cache
