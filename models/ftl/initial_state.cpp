#include "ssdvp/models/ftl/initial_state.h"

#include <algorithm>
#include <boost/integer/mod_inverse.hpp>
#include <numeric>
#include <utility>

namespace ssdvp::ftl {
namespace {

std::uint64_t multiply_mod(std::uint64_t a, std::uint64_t b, std::uint64_t modulus) {
  return static_cast<std::uint64_t>(__uint128_t{a} * b % modulus);
}

// The sum of (step * i + start) / modulus, each rounded down, for i below `count`; modulo 2^64. It
// counts the lattice points under a line, swapping the axes as Euclid's algorithm does.
std::uint64_t sum_of_floors(std::uint64_t count, std::uint64_t step, std::uint64_t start,
                            std::uint64_t modulus) {
  std::uint64_t sum = 0;
  while (count > 0) {
    sum += static_cast<std::uint64_t>(__uint128_t{count} * (count - 1) / 2) * (step / modulus) +
           count * (start / modulus);
    step %= modulus;
    const __uint128_t top = __uint128_t{step} * count + start % modulus;
    count = static_cast<std::uint64_t>(top / modulus);
    start = static_cast<std::uint64_t>(top % modulus);
    std::swap(step, modulus);
  }
  return sum;
}

// By squaring: std::pow may round differently from one platform to the next.
double power(double base, std::uint32_t exponent) {
  double result = 1;
  for (; exponent != 0; exponent /= 2, base *= base) {
    if (exponent % 2 != 0) result *= base;
  }
  return result;
}

// The valid pages of each block in the steady state, oldest first. While one block is filled, a
// uniform random write spares each older page with the same probability, so the counts form a
// geometric series from a full block down; its ratio follows from their sum.
std::vector<std::uint32_t> steady_state(std::uint32_t blocks, std::uint32_t slots,
                                        std::uint64_t pages) {
  constexpr int bisections = 50;
  double low = 0;
  double high = 1;
  for (int i = 0; i < bisections; ++i) {
    const double ratio = (low + high) / 2;
    const double sum = slots * (1 - power(ratio, blocks)) / (1 - ratio);
    (sum < static_cast<double>(pages) ? low : high) = ratio;
  }

  std::vector<std::uint32_t> counts(blocks);
  double term = slots;
  double owed = 0;
  std::uint64_t left = pages;
  for (std::uint32_t i = 0; i < blocks; ++i, term *= high) {
    owed += term;
    const std::uint64_t room_after = std::uint64_t{blocks - 1 - i} * slots;
    const std::uint64_t count =
        std::clamp(static_cast<std::uint64_t>(std::max(owed, 0.0)),
                   left - std::min(left, room_after), std::min<std::uint64_t>(left, slots));
    counts[i] = static_cast<std::uint32_t>(count);
    owed -= static_cast<double>(count);
    left -= count;
  }
  std::sort(counts.begin(), counts.end());
  return counts;
}

}  // namespace

InitialState::InitialState(const Layout& layout, Precondition precondition, const Options& options)
    : layout_(layout),
      homes_(layout, options.tenants),
      pages_(precondition == Precondition::empty ? 0 : layout.stored_per_bank),
      full_blocks_(
          static_cast<std::uint32_t>((pages_ + layout.block_slots - 1) / layout.block_slots)) {
  if (precondition != Precondition::aged && precondition != Precondition::steady) return;
  full_blocks_ = std::max(full_blocks_, blocks_in_use(precondition));
  age(options.seed);
  staggered_ = precondition == Precondition::steady && valid_pages(0) < layout.block_slots;
}

// An aged drive has rested, so as much is free as background collection would have left.
std::uint32_t InitialState::blocks_in_use(Precondition precondition) const {
  if (precondition == Precondition::steady) {
    return layout_.geometry.blocks - (layout_.reserve_blocks + layout_.streams - 1);
  }
  const std::uint64_t free_pages =
      std::min(layout_.rested_pages, (layout_.usable_per_bank - pages_) / 2);
  const std::uint64_t half_open_blocks = layout_.separate_streams ? 1 : 0;
  return static_cast<std::uint32_t>((layout_.usable_per_bank - free_pages) / layout_.block_slots +
                                    half_open_blocks);
}

void InitialState::age(std::uint64_t seed) {
  pages_before_.push_back(0);
  for (const std::uint32_t count : steady_state(full_blocks_, layout_.block_slots, pages_)) {
    pages_before_.push_back(pages_before_.back() + count);
  }

  // Steps of the golden section spread any run of consecutive pages evenly over the blocks.
  constexpr double golden_section = 0.6180339887498949;
  scatter_ = static_cast<std::uint64_t>(static_cast<double>(pages_) * golden_section);
  while (std::gcd(scatter_, pages_) != 1) ++scatter_;
  if (pages_ > 1) {
    gather_ = static_cast<std::uint64_t>(boost::integer::mod_inverse(
        static_cast<std::int64_t>(scatter_), static_cast<std::int64_t>(pages_)));
  }
  shift_ = multiply_mod(seed, scatter_, pages_);
}

std::uint64_t InitialState::pages_before(std::uint32_t block) const {
  if (block >= full_blocks_) return pages_;
  return pages_before_.empty() ? std::uint64_t{block} * layout_.block_slots : pages_before_[block];
}

std::uint32_t InitialState::valid_pages(std::uint32_t block) const {
  return static_cast<std::uint32_t>(pages_before(block + 1) - pages_before(block));
}

std::uint32_t InitialState::collected_pages(BankId bank) const {
  return static_cast<std::uint32_t>(
      (std::uint64_t{collected_slots(bank)} * valid_pages(0) + layout_.block_slots - 1) /
      layout_.block_slots);
}

std::optional<Location> InitialState::locate(Lpn page) const {
  if (pages_ == 0) return std::nullopt;
  return location_of(homes_.home_of(page));
}

Location InitialState::location_of(const Home& home) const {
  const auto [bank, index] = home;
  const std::uint32_t slots = layout_.block_slots;
  if (pages_before_.empty()) {
    return Location{bank, static_cast<std::uint32_t>(index / slots),
                    static_cast<std::uint32_t>(index % slots)};
  }
  const std::uint64_t rank = (multiply_mod(index, scatter_, pages_) + shift_) % pages_;
  const auto block = static_cast<std::uint32_t>(
      std::upper_bound(pages_before_.begin(), pages_before_.end(), rank) - pages_before_.begin() -
      1);
  // A block's valid pages lie at even distances.
  const std::uint64_t slot = (rank - pages_before_[block]) * slots / valid_pages(block);
  const bool collected = block == 0 && slot < collected_slots(bank);
  return Location{bank, collected ? full_blocks_ : block, static_cast<std::uint32_t>(slot)};
}

std::optional<Lpn> InitialState::owner(const Location& location) const {
  std::uint32_t block = location.block;
  if ((block == 0 || block == full_blocks_) && location.slot < collected_slots(location.bank)) {
    block = full_blocks_ - block;
  }
  const std::uint64_t valid = valid_pages(block);
  const std::uint32_t slots = layout_.block_slots;
  std::uint64_t index = pages_before(block);
  if (pages_before_.empty()) {
    if (location.slot >= valid) return std::nullopt;
    index += location.slot;
  } else {
    const std::uint64_t nth = (location.slot * valid + slots - 1) / slots;
    if (nth >= valid || nth * slots / valid != location.slot) return std::nullopt;
    index = multiply_mod(index + nth + pages_ - shift_, gather_, pages_);
  }
  return homes_.page_at({location.bank, index});
}

void InitialState::count_by_block(Lpn first, Lpn end, const BlockCount& visit) const {
  if (pages_ == 0) return;
  homes_.for_each_run(first, end, [&](const Home& home, std::uint64_t count) {
    if (!pages_before_.empty()) return count_scattered(home, count, visit);
    const std::uint32_t slots = layout_.block_slots;
    for (std::uint64_t index = home.index; index < home.index + count;) {
      const std::uint64_t pages = std::min(home.index + count - index, slots - index % slots);
      visit(home.bank, static_cast<std::uint32_t>(index / slots),
            static_cast<std::uint32_t>(pages));
      index += pages;
    }
  });
}

// A rank x mod n is at least r exactly when (x + n - r) / n exceeds x / n, both rounded down. So
// two sums of floors count the pages of a long run that lie between two ranks.
void InitialState::count_scattered(const Home& first, std::uint64_t count,
                                   const BlockCount& visit) const {
  constexpr std::uint64_t lookups_a_sum = 32;
  if (count < lookups_a_sum * full_blocks_) {
    for (std::uint64_t i = 0; i < count; ++i) {
      visit(first.bank, location_of({first.bank, first.index + i}).block, 1);
    }
    return;
  }
  const std::uint64_t start = multiply_mod(first.index, scatter_, pages_) + shift_;
  std::uint64_t from_here = sum_of_floors(count, scatter_, start + pages_, pages_);
  const auto count_up_to = [&](std::uint64_t rank, std::uint32_t block) {
    const std::uint64_t beyond = sum_of_floors(count, scatter_, start + pages_ - rank, pages_);
    const auto pages = static_cast<std::uint32_t>(std::exchange(from_here, beyond) - beyond);
    if (pages > 0) visit(first.bank, block, pages);
  };
  count_up_to(collected_pages(first.bank), full_blocks_);
  for (std::uint32_t block = 0; block < full_blocks_; ++block) {
    count_up_to(pages_before(block + 1), block);
  }
}

}  // namespace ssdvp::ftl
