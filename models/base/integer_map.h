// A hash map from page numbers to small values, for tables far larger than the processor's caches.
//
// A look-up in Boost's flat map waits for memory twice, for its metadata and then its element, and
// cannot be started early. Here it waits once, or not at all after prefetch().
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "ssdvp/models/base/huge_pages.h"

namespace ssdvp {

// Pages are often used in runs, so this many neighbours start from one cache line.
inline constexpr std::uint64_t keys_per_line = 4;

// Open addressing with linear probing. Pointers and references last until the next change.
template <class Value>
class IntegerMap {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }

  void prefetch(std::uint64_t key) const { start_loading(&slots_[home_of(key)]); }

  [[nodiscard]] const Value* find(std::uint64_t key) const {
    const Slot& slot = slots_[position_of(key)];
    return slot.key == key ? &slot.value : nullptr;
  }

  // Gives Value{} for a key that is absent.
  [[nodiscard]] Value get(std::uint64_t key) const {
    const Value* found = find(key);
    return found == nullptr ? Value{} : *found;
  }

  Value& operator[](std::uint64_t key) {
    if (3 * size_ >= 2 * slots_.size()) grow();
    Slot& slot = slots_[position_of(key)];
    if (slot.key != key) {
      slot = {key, {}};
      ++size_;
    }
    return slot.value;
  }

  // The key must be present. Entries that had to pass its slot move up, which leaves no tombstone.
  void erase(std::uint64_t key) {
    std::size_t hole = position_of(key);
    for (std::size_t next = after(hole); slots_[next].key != no_key; next = after(next)) {
      if (distance(home_of(slots_[next].key), next) >= distance(hole, next)) {
        slots_[hole] = slots_[next];
        hole = next;
      }
    }
    slots_[hole].key = no_key;
    --size_;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Slot& slot : slots_) {
      if (slot.key != no_key) visit(slot.key, slot.value);
    }
  }

  // The keys in [first, end), in order, for the cost of the range or of the map, whichever is less.
  [[nodiscard]] std::vector<std::uint64_t> keys_in(std::uint64_t first, std::uint64_t end) const {
    std::vector<std::uint64_t> keys;
    if (end - first < slots_.size()) {
      for (std::uint64_t key = first; key < end; ++key) {
        if (find(key) != nullptr) keys.push_back(key);
      }
      return keys;
    }
    for_each([&](std::uint64_t key, const Value& /*value*/) {
      if (key >= first && key < end) keys.push_back(key);
    });
    std::ranges::sort(keys);
    return keys;
  }

 private:
  static constexpr std::uint64_t no_key = ~std::uint64_t{0};
  static constexpr std::size_t first_size = 16;

  struct Slot {
    std::uint64_t key = no_key;
    Value value{};
  };

  // Fibonacci hashing.
  [[nodiscard]] std::size_t home_of(std::uint64_t key) const {
    return (key / keys_per_line * 0x9e3779b97f4a7c15 >> shift_) ^ key % keys_per_line;
  }
  [[nodiscard]] std::size_t after(std::size_t position) const { return (position + 1) & mask_; }
  [[nodiscard]] std::size_t distance(std::size_t from, std::size_t to) const {
    return (to - from) & mask_;
  }

  // The key's slot, or the empty one in which it belongs.
  [[nodiscard]] std::size_t position_of(std::uint64_t key) const {
    std::size_t position = home_of(key);
    while (slots_[position].key != key && slots_[position].key != no_key) {
      position = after(position);
    }
    return position;
  }

  [[gnu::noinline]] void grow() {
    const LargeVector<Slot> old = std::exchange(slots_, LargeVector<Slot>(2 * slots_.size()));
    mask_ = slots_.size() - 1;
    --shift_;
    for (const Slot& slot : old) {
      if (slot.key != no_key) slots_[position_of(slot.key)] = slot;
    }
  }

  LargeVector<Slot> slots_ = LargeVector<Slot>(first_size);
  std::size_t mask_ = first_size - 1;
  int shift_ = std::countl_zero(std::uint64_t{first_size - 1});
  std::size_t size_ = 0;
};

}  // namespace ssdvp
