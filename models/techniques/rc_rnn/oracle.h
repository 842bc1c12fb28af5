// RC-RNN's oracle: it knows the future, and keeps the pages of the highest benefit.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "ssdvp/models/cache/untimed_cache.h"
#include "ssdvp/models/techniques/rc_rnn/verdict.h"

namespace ssdvp::cache {

// Equation 3, for a page of `command`. Of its `accesses` from this one on, so many are
// `reads`. A request's size is in pages.
double benefit(const Tiers& tiers, bool write, std::uint32_t command_pages, std::uint32_t accesses,
               std::uint32_t reads);

// Table 2, for a page that stays for so many page accesses.
Verdict duration_tag(std::uint64_t duration, std::uint32_t slots);

// Stands before the `belady` policy, and gives it benefits in the place of times. It must then be
// given the page accesses of the commands, in their order.
class Oracle final : public Advisor {
 public:
  Oracle(std::span<const Command> commands, const CacheConfig& config, const Tiers& tiers,
         Cache& cache);

  void arrive(PageRequest& request) override;

  // After the replay, a tag for each page access. A page counts as cached if it was still there at
  // its next access, and its duration runs to the last access that it stayed for.
  [[nodiscard]] std::vector<Verdict> tags() const;

 private:
  Cache& cache_;
  std::uint32_t slots_;
  // These have an element for each page access.
  std::vector<std::uint32_t> next_;
  std::vector<Hint> hints_;
  std::vector<bool> found_;
};

}  // namespace ssdvp::cache
