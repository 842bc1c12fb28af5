#include "ssdvp/models/cache/partitioner.h"

#include <algorithm>

#include "ssdvp/models/cache/lending/lender.h"

namespace ssdvp::cache {

Partitioner::Partitioner(const CacheConfig& config, std::span<Partition> partitions,
                         std::span<Tenant> tenants, const IntegerMap<Line*>& directory,
                         Buffers& buffers, Environment& environment)
    : config_(config),
      partitions_(partitions),
      tenants_(tenants),
      directory_(directory),
      buffers_(buffers),
      environment_(environment) {
  for (Partition& partition : partitions) {
    partition.replacement = config.replacement.make();
    partition.replacement->attach(environment, config.sectors_per_page);
    partition.replacement_cleans = partition.replacement->cleans();
    partition.cleaning = config.cleaning.make();
  }
  for (Tenant& tenant : tenants) tenant.partition = &partitions.back();
  partitions.back().quota = config.slots;
  partitions.back().replacement->resize(config.slots);
}

template <class Chosen>
std::vector<Line*> Partitioner::oldest_first(Chosen chosen) const {
  std::vector<Line*> lines;
  directory_.for_each([&](Lpn /*page*/, Line* line) {
    if (chosen(*line)) lines.push_back(line);
  });
  std::ranges::sort(lines, {}, &Line::last_use);
  return lines;
}

void Partitioner::lend(const LendingTerms& terms) {
  if (lender_ == nullptr) install_lender();
  lender_->set_terms(terms);
}

// The common partition's pages become loans. The others follow with their tenants.
void Partitioner::install_lender() {
  Partition& all = partitions_.back();
  auto lender = std::make_unique<Lender>(config_, all, tenants_, buffers_, environment_);
  for (Line* line : oldest_first(
           [&](const Line& each) { return each.resident() && &partition_of(each) == &all; })) {
    all.replacement->remove(*line);
    lender->adopt(*line, {});
  }
  lender_ = lender.get();
  all.replacement = std::move(lender);
  all.replacement_cleans = true;
}

void Partitioner::apply() {
  const auto resize = [](Partition& partition, std::uint32_t quota) {
    if (std::exchange(partition.quota, quota) != quota) partition.replacement->resize(quota);
  };
  std::uint32_t left = config_.slots;
  bool moved = false;
  for (TenantId id = 0; id < tenants_.size(); ++id) {
    const std::uint32_t own =
        has_own_partition(id) ? std::min(tenants_[id].quota, config_.slots) : 0;
    resize(partitions_[id], own);
    left -= std::min(left, own);
    moved = moved || tenants_[id].partition != &home_of(id);
  }
  resize(partitions_.back(), left);
  if (moved) move_tenants();
  if (lender_ != nullptr) lender_->update_guarantees();
}

// Pages go with their tenant, oldest first, so that the new partition keeps their recency.
void Partitioner::move_tenants() {
  for (Line* line : oldest_first(
           [this](const Line& each) { return &partition_of(each) != &home_of(each.tenant); })) {
    move(*line, partition_of(*line), home_of(line->tenant));
  }
  for (TenantId id = 0; id < tenants_.size(); ++id) tenants_[id].partition = &home_of(id);
}

void Partitioner::move(Line& line, Partition& from, Partition& to) {
  const auto carry = [&](std::uint32_t Partition::*count) {
    --(from.*count);
    ++(to.*count);
  };
  buffers_.transfer(line, from, to);
  if (line.dirty != 0) carry(&Partition::dirty);
  if (line.standing == Line::Standing::surrendered) carry(&Partition::surrendering);
  if (!line.resident()) return;

  carry(&Partition::residents);
  PageRequest as_request;
  as_request.kind = line.dirty != 0 ? PageRequest::Kind::write : PageRequest::Kind::read;
  as_request.tenant = line.tenant;
  as_request.page = line.page;
  from.replacement->remove(line);
  to.replacement->adopt(line, as_request);
  if (from.cleaning) {
    from.cleaning->forget(line);
    to.cleaning->used(line, to.quota);
  }
}

}  // namespace ssdvp::cache
