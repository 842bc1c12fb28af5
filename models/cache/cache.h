// The DRAM data cache: a request's way through it and a victim's way out, with no notion of a bus.
#pragma once

#include <string>

#include "ssdvp/models/base/integer_map.h"
#include "ssdvp/models/base/pool.h"
#include "ssdvp/models/cache/partitioner.h"
#include "ssdvp/models/cache/thrashing.h"
#include "ssdvp/models/cache/transfers.h"

namespace ssdvp::cache {

// Hits and victims are decided as requests arrive, so they do not depend on flash's timing. The
// requests then wait, if they must, for a slot or for their sectors.
class Cache {
 public:
  // As a quota: the tenant stays in the common partition, which has what the others leave.
  static constexpr std::uint32_t common = Partitioner::common;

  Cache(const CacheConfig& config, std::span<const Mode> modes, bool check_data,
        Environment& environment);
  Cache(const Cache&) = delete;
  Cache& operator=(const Cache&) = delete;

  void access(PageRequest& request);
  // `tags` are those that a read returned.
  void finish(const Transfer& transfer, const LatencyBreakdown& spent, std::span<const Tag> tags);
  void wake();

  // For a trim of a range, which goes straight to flash. Drops its pages, and gives those that have
  // requests waiting, each of which needs a trim of its own first.
  std::vector<Lpn> discard(Lpn first, Lpn end);

  // For an advisor: an access with a hint for the replacement policy, and a new hint for a page
  // if it is resident.
  void access(PageRequest& request, Hint hint);
  void advise(Lpn page, Hint hint);

  void set_partitioned(bool partitioned);
  void set_quota(TenantId tenant, std::uint32_t pages);
  void set_mode(TenantId tenant, Mode mode);
  // From the first call on, quotas are guarantees and not limits.
  void lend(const LendingTerms& terms);

  [[nodiscard]] const Tenant& tenant(TenantId id) const { return tenants_[id]; }
  [[nodiscard]] bool has_own_partition(TenantId id) const {
    return partitioner_.has_own_partition(id);
  }
  [[nodiscard]] bool lends() const { return partitioner_.lender() != nullptr; }
  [[nodiscard]] std::uint32_t free_slots() const { return buffers_.free_slots(); }
  [[nodiscard]] bool holds(Lpn page) const;
  // Null unless the configuration asks for the count.
  [[nodiscard]] const Thrashing* thrashing() const { return thrashing_.get(); }
  // What is unfinished, in words; empty if nothing is.
  [[nodiscard]] std::string stuck() const;

 private:
  void look_up(PageRequest& request, Line* line);
  bool make_room(Partition& partition, const PageRequest& request);
  Line& open_line(const PageRequest& request);
  void make_resident(Line& line, const PageRequest& request);
  void enqueue(Line& line, PageRequest& request);
  PageRequest& dequeue(Line& line);
  void book_wait(const Waiter& waiter) const;
  void serve_waiters(Line& line);
  void serve(Line& line, PageRequest& request);
  void finish_fill(const Transfer& transfer, std::span<const Tag> tags);

  void evict(Partition& partition, Line::Standing standing);
  void drop_trimmed(Line& line);
  void retire(Line& line, Line::Standing standing);
  void settle(Line& line);
  void tend(Partition& partition);
  void repartition();

  Partition& partition_of(const Line& line) { return *tenants_[line.tenant].partition; }

  CacheConfig config_;
  bool check_data_;
  Environment& environment_;
  Pool<Line> lines_;  // outlives the lists that link its lines
  Pool<Waiter> waiters_;
  IntegerMap<Line*> directory_;
  std::vector<Partition> partitions_;  // one a tenant, then the common one
  std::vector<Tenant> tenants_;
  Buffers buffers_;
  Partitioner partitioner_;
  Transfers transfers_;
  std::unique_ptr<Thrashing> thrashing_;

  std::uint32_t residents_ = 0;
  std::uint64_t accesses_ = 0;
  // Of the transfer that is ending, and so of what the requests that go on now have waited for.
  const LatencyBreakdown* blocker_ = nullptr;
};

}  // namespace ssdvp::cache
