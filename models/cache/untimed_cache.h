// The cache-only mode: commands go through the real cache one at a time, and flash answers at once.
#pragma once

#include "ssdvp/models/cache/advisor.h"
#include "ssdvp/models/cache/command.h"
#include "ssdvp/models/cache/tiers.h"

namespace ssdvp::cache {

class UntimedCache final : private Environment {
 public:
  // Pages lie over `channels` in turn, and every die is always idle.
  UntimedCache(const CacheConfig& config, std::span<const Mode> modes, const Tiers& tiers,
               std::uint32_t channels);

  // Gives the command's latency: that of the slow tier's reads and writes that it waits for, or
  // the fast tier's if that is longer, plus the policy's own time. An advisor must not hold it.
  Time play(const Command& command, Advisor* advisor = nullptr);

  [[nodiscard]] Cache& cache() { return cache_; }
  [[nodiscard]] PolicyHost& host() { return *this; }
  // Summed over the tenants.
  [[nodiscard]] TenantStats totals() const;
  [[nodiscard]] std::uint64_t flash_reads() const { return flash_reads_; }
  [[nodiscard]] std::uint64_t flash_writes() const { return flash_writes_; }
  [[nodiscard]] Time policy_time() const { return policy_time_; }

 private:
  // The slow tier's reads, or its writes, for the present command.
  struct Run {
    std::uint32_t pages = 0;
    bool sequential = false;
  };

  [[nodiscard]] Time now() const override { return now_; }
  void start(const Transfer& transfer, std::span<const Tag> tags) override;
  void complete(PageRequest& /*request*/) override {}
  void wake_at(Time when) override { alarm_ = when; }
  [[nodiscard]] FlashSite site_of(const Line& line) const override;
  void spend(Time time) override { policy_time_ += time; }

  void finish_transfers();

  Tiers tiers_;
  std::uint32_t channels_;
  std::uint32_t sectors_per_page_;
  std::size_t tenants_;
  Time now_{};
  std::optional<Time> alarm_;
  std::vector<Transfer> transfers_;
  Run reads_;
  Run writes_;
  Lpn head_ = 0;  // the page that the slow tier handled last
  std::uint64_t flash_reads_ = 0;
  std::uint64_t flash_writes_ = 0;
  Time policy_time_{};
  Cache cache_;
};

}  // namespace ssdvp::cache
