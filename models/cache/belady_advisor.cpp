#include "ssdvp/models/cache/belady_advisor.h"

#include <ranges>

namespace ssdvp::cache {
namespace {

// Leaves each page's first access in `upcoming`.
std::vector<std::uint32_t> link_accesses(std::span<const Command> commands,
                                         std::uint32_t sectors_per_page,
                                         boost::unordered_flat_map<Lpn, std::uint32_t>& upcoming) {
  std::uint32_t access = 0;
  for (const Command& command : commands) {
    access += command.moves_data() ? command.pages(sectors_per_page) : 0;
  }
  std::vector<std::uint32_t> next(access);
  for (const Command& command : std::views::reverse(commands)) {
    if (!command.moves_data()) continue;
    const Lpn first = command.first_page(sectors_per_page);
    for (Lpn page = first + command.pages(sectors_per_page); page-- > first;) {
      --access;
      next[access] =
          std::exchange(upcoming.try_emplace(page, BeladyAdvisor::never).first->second, access);
    }
  }
  return next;
}

}  // namespace

std::vector<std::uint32_t> next_accesses(std::span<const Command> commands,
                                         std::uint32_t sectors_per_page) {
  boost::unordered_flat_map<Lpn, std::uint32_t> upcoming;
  return link_accesses(commands, sectors_per_page, upcoming);
}

BeladyAdvisor::BeladyAdvisor(std::span<const Command> commands, std::uint32_t sectors_per_page,
                             Cache& cache)
    : cache_(cache), next_(link_accesses(commands, sectors_per_page, upcoming_)) {}

void BeladyAdvisor::arrive(PageRequest& request) {
  Hint hint = never;
  if (request.kind == PageRequest::Kind::read || request.kind == PageRequest::Kind::write) {
    const auto found = upcoming_.find(request.page);
    if (found != upcoming_.end() && found->second != never) {
      hint = found->second = next_[found->second];
    }
  }
  cache_.access(request, hint);
}

}  // namespace ssdvp::cache
