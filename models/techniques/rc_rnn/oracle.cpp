#include "ssdvp/models/techniques/rc_rnn/oracle.h"

#include <bit>
#include <ranges>

#include "ssdvp/models/cache/belady_advisor.h"

namespace ssdvp::cache {

double benefit(const Tiers& tiers, bool write, std::uint32_t command_pages, std::uint32_t accesses,
               std::uint32_t reads) {
  const double slow = to_seconds(tiers.slow.time_for(write, command_pages));
  const double fast = to_seconds(std::max(tiers.fast.time_for(write, command_pages), Time{1}));
  return slow / fast * (accesses - 1) / command_pages * (1 + static_cast<double>(reads) / accesses);
}

Verdict duration_tag(std::uint64_t duration, std::uint32_t slots) {
  if (duration < slots) return Verdict::soon;
  return duration < 5 * std::uint64_t{slots} ? Verdict::mean : Verdict::late;
}

Oracle::Oracle(std::span<const Command> commands, const CacheConfig& config, const Tiers& tiers,
               Cache& cache)
    : cache_(cache),
      slots_(config.slots),
      next_(next_accesses(commands, config.sectors_per_page)),
      hints_(next_.size()) {
  struct Future {
    std::uint32_t accesses = 0;
    std::uint32_t reads = 0;
  };
  std::vector<Future> futures(next_.size());
  std::size_t access = next_.size();
  for (const Command& command : std::views::reverse(commands)) {
    if (!command.moves_data()) continue;
    const bool write = command.kind == PageRequest::Kind::write;
    const std::uint32_t pages = command.pages(config.sectors_per_page);
    for (std::uint32_t left = pages; left > 0; --left) {
      Future& future = futures[--access];
      if (next_[access] != BeladyAdvisor::never) future = futures[next_[access]];
      ++future.accesses;
      future.reads += write ? 0 : 1;
      // The policy evicts the largest hint, and a float's bits are in the order of its value.
      const double gain = benefit(tiers, write, pages, future.accesses, future.reads);
      hints_[access] = ~std::bit_cast<Hint>(static_cast<float>(gain));
    }
  }
}

void Oracle::arrive(PageRequest& request) {
  if (request.kind != PageRequest::Kind::read && request.kind != PageRequest::Kind::write) {
    return cache_.access(request);
  }
  const Hint hint = hints_.at(found_.size());
  found_.push_back(cache_.holds(request.page));
  cache_.access(request, hint);
}

std::vector<Verdict> Oracle::tags() const {
  std::vector<Verdict> tags(next_.size(), Verdict::bypass);
  std::vector<std::uint32_t> stays_until(next_.size());
  for (auto access = static_cast<std::uint32_t>(next_.size()); access-- > 0;) {
    const std::uint32_t next = next_[access];
    const bool cached = next != BeladyAdvisor::never && found_.at(next);
    stays_until[access] = cached ? stays_until[next] : access;
    if (cached) tags[access] = duration_tag(stays_until[access] - access, slots_);
  }
  return tags;
}

}  // namespace ssdvp::cache
