// Belady's advisor: it has read the workload beforehand, and knows each page's next access.
#pragma once

#include <span>

#include "ssdvp/models/cache/advisor.h"
#include "ssdvp/models/cache/command.h"

namespace ssdvp::cache {

// The hint is the number, from 0, of the next access to the page. A page's nth access is taken to
// be the nth that was foreseen, so it does no harm if commands overtake each other.
class BeladyAdvisor final : public Advisor {
 public:
  static constexpr Hint never = ~0U;

  // The commands make fewer than 2^32 page accesses.
  BeladyAdvisor(std::span<const Command> commands, std::uint32_t sectors_per_page, Cache& cache);

  void arrive(PageRequest& request) override;

 private:
  Cache& cache_;
  boost::unordered_flat_map<Lpn, std::uint32_t> upcoming_;  // a page
  std::vector<std::uint32_t> next_;                         // an access
};

// For each page access of the commands, the number of the next to its page, or
// BeladyAdvisor::never.
std::vector<std::uint32_t> next_accesses(std::span<const Command> commands,
                                         std::uint32_t sectors_per_page);

}  // namespace ssdvp::cache
