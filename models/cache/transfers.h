// The cache's traffic with flash: which pages are dirty, when they are written back, what flushes
// wait for, and whether flash is idle.
#pragma once

#include <optional>

#include "ssdvp/models/cache/config.h"
#include "ssdvp/models/cache/environment.h"

namespace ssdvp::cache {

class Transfers {
 public:
  Transfers(const CacheConfig& config, std::span<Tenant> tenants, Environment& environment);

  void bypass(PageRequest& request);
  // Reads the sectors that the page lacks, for the request.
  void fill(Line& line, PageRequest& request);
  void write_back(Line& line, Transfer::Purpose purpose, bool background, PageRequest* origin);
  // Completes the request that a write-back was for, and the flushes that it was the last of.
  void finish(const Transfer& transfer, const LatencyBreakdown& spent);

  void set_dirty(Line& line, SectorMask dirty);
  void flush(PageRequest& request);
  // Starts the write-backs that the partition's policies ask for.
  void clean(Partition& partition);
  // The time has come that it asked the environment for. Clean each partition next.
  void woken();

  [[nodiscard]] std::uint32_t in_flight() const { return in_flight_; }

 private:
  void start(const Transfer& transfer, std::span<const Tag> tags);
  void finish_write_back(const Transfer& transfer, const LatencyBreakdown& spent);
  void let_replacement_clean(Partition& partition);
  void watch_for_idleness();

  const CacheConfig& config_;
  std::span<Tenant> tenants_;
  Environment& environment_;
  std::uint64_t write_backs_started_ = 0;
  std::uint32_t in_flight_ = 0;
  std::uint32_t foreground_ = 0;
  Time idle_since_{};
  std::optional<Time> idle_wait_;
  std::optional<Time> tended_spell_;  // by its start
  bool wake_pending_ = false;
};

}  // namespace ssdvp::cache
