// Divides the cache among tenants: their quotas, which partition each lives in, and lending.
#pragma once

#include "ssdvp/models/base/integer_map.h"
#include "ssdvp/models/cache/buffers.h"
#include "ssdvp/models/cache/config.h"
#include "ssdvp/models/cache/environment.h"

namespace ssdvp::cache {

class Lender;
struct LendingTerms;

class Partitioner {
 public:
  static constexpr std::uint32_t common = ~0U;

  // There is a partition a tenant, and then the common one, in which all start.
  Partitioner(const CacheConfig& config, std::span<Partition> partitions, std::span<Tenant> tenants,
              const IntegerMap<Line*>& directory, Buffers& buffers, Environment& environment);

  // These two, and a change of a tenant's quota, take effect in apply().
  void set_partitioned(bool partitioned) { partitioned_ = partitioned; }
  void lend(const LendingTerms& terms);
  void apply();

  [[nodiscard]] bool has_own_partition(TenantId id) const {
    return partitioned_ && lender_ == nullptr && tenants_[id].quota != common;
  }
  // The common partition's replacement policy, if it lends; else null.
  [[nodiscard]] Lender* lender() const { return lender_; }

 private:
  void install_lender();
  void move_tenants();
  void move(Line& line, Partition& from, Partition& to);
  template <class Chosen>
  std::vector<Line*> oldest_first(Chosen chosen) const;

  Partition& partition_of(const Line& line) { return *tenants_[line.tenant].partition; }
  Partition& home_of(TenantId id) {
    return has_own_partition(id) ? partitions_[id] : partitions_.back();
  }

  const CacheConfig& config_;
  std::span<Partition> partitions_;
  std::span<Tenant> tenants_;
  const IntegerMap<Line*>& directory_;
  Buffers& buffers_;
  Environment& environment_;
  Lender* lender_ = nullptr;
  bool partitioned_ = false;
};

}  // namespace ssdvp::cache
