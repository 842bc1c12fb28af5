// A set of integers, kept as ranges.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>

namespace ssdvp {

class IntervalSet {
 public:
  [[nodiscard]] bool empty() const { return ends_.empty(); }
  [[nodiscard]] bool contains(std::uint64_t value) const {
    if (empty()) return false;
    const auto after = ends_.upper_bound(value);
    return after != ends_.begin() && value < std::prev(after)->second;
  }

  // Calls visit(first, end) with each part of [first, end) that the set lacks.
  template <class Visit>
  void for_each_gap(std::uint64_t first, std::uint64_t end, Visit visit) const {
    auto range = ends_.upper_bound(first);
    if (range != ends_.begin()) first = std::max(first, std::prev(range)->second);
    for (; range != ends_.end() && range->first < end; first = (range++)->second) {
      visit(first, range->first);
    }
    if (first < end) visit(first, end);
  }

  void insert(std::uint64_t first, std::uint64_t end) {
    if (first >= end) return;
    auto range = ends_.upper_bound(first);
    if (range != ends_.begin() && std::prev(range)->second >= first) first = (--range)->first;
    for (; range != ends_.end() && range->first <= end; range = ends_.erase(range)) {
      end = std::max(end, range->second);
    }
    ends_.emplace(first, end);
  }
  void clear() { ends_.clear(); }

  // Pairs of first and end, in order. No two touch.
  [[nodiscard]] auto begin() const { return ends_.begin(); }
  [[nodiscard]] auto end() const { return ends_.end(); }

 private:
  std::map<std::uint64_t, std::uint64_t> ends_;  // by first
};

}  // namespace ssdvp
