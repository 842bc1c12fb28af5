#include "ssdvp/models/cache/untimed_cache.h"

namespace ssdvp::cache {

using Kind = PageRequest::Kind;

UntimedCache::UntimedCache(const CacheConfig& config, std::span<const Mode> modes,
                           const Tiers& tiers, std::uint32_t channels)
    : tiers_(tiers),
      channels_(channels),
      sectors_per_page_(config.sectors_per_page),
      tenants_(modes.size()),
      cache_(config, modes, false, *this) {}

Time UntimedCache::play(const Command& command, Advisor* advisor) {
  while (alarm_ && *alarm_ <= command.at) {
    now_ = *std::exchange(alarm_, std::nullopt);
    cache_.wake();
    finish_transfers();
  }
  now_ = command.at;
  reads_ = writes_ = {};
  const Time spent_before = policy_time_;
  if (advisor != nullptr && command.moves_data()) advisor->announce(command);
  std::uint32_t pages = 0;
  for_each_page(command, sectors_per_page_, [&](PageRequest& request) {
    advisor != nullptr ? advisor->arrive(request) : cache_.access(request);
    finish_transfers();
    ++pages;
  });

  const Time fast =
      tiers_.fast.time_for(command.kind != Kind::read, command.moves_data() ? pages : 1);
  const Time slow = tiers_.slow.time_for(false, reads_.pages, reads_.sequential) +
                    tiers_.slow.time_for(true, writes_.pages, writes_.sequential);
  return std::max(fast, slow) + policy_time_ - spent_before;
}

void UntimedCache::start(const Transfer& transfer, std::span<const Tag> /*tags*/) {
  transfers_.push_back(transfer);
  if (transfer.kind == Kind::trim) return;
  const bool write = transfer.kind == Kind::write;
  ++(write ? flash_writes_ : flash_reads_);
  if (transfer.background) return;
  Run& run = write ? writes_ : reads_;
  if (run.pages++ == 0) run.sequential = transfer.page - head_ <= 1;
  head_ = transfer.page;
}

void UntimedCache::finish_transfers() {
  static constexpr LatencyBreakdown no_time{};
  while (!transfers_.empty()) {
    const Transfer transfer = transfers_.back();
    transfers_.pop_back();
    cache_.finish(transfer, no_time, {});
  }
}

FlashSite UntimedCache::site_of(const Line& line) const {
  return {static_cast<std::uint32_t>(line.page % channels_), 0};
}

TenantStats UntimedCache::totals() const {
  TenantStats sum;
  for (TenantId id = 0; id < tenants_; ++id) {
    for (const auto& [name, count] : stat_counts) sum.*count += cache_.tenant(id).stats.*count;
  }
  return sum;
}

}  // namespace ssdvp::cache
