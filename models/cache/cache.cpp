#include "ssdvp/models/cache/cache.h"

#include <fmt/core.h>

#include "ssdvp/models/cache/lending/lender.h"

namespace ssdvp::cache {
namespace {

using Kind = PageRequest::Kind;

void copy_tags(SectorMask sectors, std::span<const Tag> from, std::span<Tag> to) {
  if (!from.empty()) for_each_sector(sectors, [&](std::uint32_t i) { to[i] = from[i]; });
}

bool lacks_sectors(const Line& line, const PageRequest& request) {
  return request.kind == Kind::read && (request.sectors & ~line.valid) != 0;
}

// Whether the requests ahead in line will have brought the sectors by the time of its turn.
bool will_have_sectors(const Line& line, const PageRequest& request) {
  if (!lacks_sectors(line, request)) return true;
  SectorMask coming = line.valid;
  for (const Waiter* waiter = line.first_waiter; waiter != nullptr; waiter = waiter->next) {
    if (lacks_sectors(line, *waiter->request)) return true;
    if (waiter->request->kind == Kind::write) coming |= waiter->request->sectors;
    if ((request.sectors & ~coming) == 0) return true;
  }
  return false;
}

}  // namespace

Cache::Cache(const CacheConfig& config, std::span<const Mode> modes, bool check_data,
             Environment& environment)
    : config_(config),
      check_data_(check_data),
      environment_(environment),
      partitions_(modes.size() + 1),
      tenants_(modes.size()),
      buffers_(config.slots, config.staging_pages, partitions_, tenants_,
               [this](Line& line) { serve_waiters(line); }),
      partitioner_(config_, partitions_, tenants_, directory_, buffers_, environment),
      transfers_(config_, tenants_, environment) {
  for (TenantId id = 0; id < modes.size(); ++id) set_mode(id, modes[id]);
  if (config.count_thrashing) thrashing_ = std::make_unique<Thrashing>();
}

void Cache::access(PageRequest& request) {
  if (request.kind == Kind::flush) return transfers_.flush(request);

  directory_.prefetch(request.page + keys_per_line);
  Line* line = directory_.get(request.page);
  const TenantId owner = line != nullptr ? line->tenant : request.tenant;
  if (request.kind != Kind::trim) {
    look_up(request, line);
  } else if (line == nullptr || request.range_pages > 0) {
    transfers_.bypass(request);
  } else {
    enqueue(*line, request);
    drop_trimmed(*line);
  }
  tend(*tenants_[owner].partition);
}

void Cache::access(PageRequest& request, Hint hint) {
  const Line* line = directory_.get(request.page);
  tenants_[line != nullptr ? line->tenant : request.tenant].partition->replacement->foretell(hint);
  access(request);
}

void Cache::advise(Lpn page, Hint hint) {
  Line* line = directory_.get(page);
  if (line != nullptr && line->resident()) partition_of(*line).replacement->advise(*line, hint);
}

bool Cache::holds(Lpn page) const {
  const Line* line = directory_.get(page);
  return line != nullptr && line->resident();
}

std::vector<Lpn> Cache::discard(Lpn first, Lpn end) {
  std::vector<Lpn> busy;
  for (const Lpn page : directory_.keys_in(first, end)) {
    Line* line = directory_.get(page);
    if (line == nullptr) continue;
    if (line->first_waiter != nullptr) {
      busy.push_back(page);
      continue;
    }
    line->valid = 0;
    transfers_.set_dirty(*line, 0);
    drop_trimmed(*line);
  }
  return busy;
}

void Cache::look_up(PageRequest& request, Line* line) {
  Tenant& tenant = tenants_[request.tenant];
  const bool write = request.kind == Kind::write;
  // In a shared namespace the line may be another tenant's.
  Partition& partition = line != nullptr ? partition_of(*line) : *tenant.partition;
  ++tenant.stats.page_accesses;
  tenant.stats.write_accesses += write ? 1 : 0;

  if (line != nullptr && line->resident()) {
    ++(will_have_sectors(*line, request) ? tenant.stats.page_hits : tenant.stats.partial_misses);
    tenant.stats.write_hits += write ? 1 : 0;
    partition.replacement->hit(*line, request);
  } else if ((write ? tenant.caches_writes : tenant.caches_reads) &&
             make_room(partition, request)) {
    if (line == nullptr) line = &open_line(request);
    make_resident(*line, request);
  } else if (line == nullptr) {
    ++tenant.stats.bypasses;
    return transfers_.bypass(request);
  }
  // A victim that is still on its way out serves the request, since flash may not be up to date.
  line->last_use = ++accesses_;
  if (thrashing_ && line->resident()) thrashing_->used(line->page);
  if (!write && config_.reads_pass_victims && line->buffer == Line::Buffer::none) {
    ++tenant.stats.bypasses;
    return transfers_.bypass(request);
  }
  enqueue(*line, request);
  if (!line->resident()) settle(*line);
}

bool Cache::make_room(Partition& partition, const PageRequest& request) {
  if (partition.quota == 0 || !partition.replacement->admit(request)) return false;
  const bool may_grow = partition.residents < partition.quota && residents_ < config_.slots &&
                        buffers_.free_slots() > 0;
  if (may_grow) return true;
  if (partition.residents == 0) return false;
  evict(partition, Line::Standing::replaced);
  return true;
}

Line& Cache::open_line(const PageRequest& request) {
  Line& line = lines_.acquire();
  line.page = request.page;
  line.tenant = request.tenant;
  line.valid = 0;
  line.standing = Line::Standing::replaced;
  if (check_data_) line.tags.assign(config_.sectors_per_page, 0);
  directory_[request.page] = &line;
  return line;
}

void Cache::make_resident(Line& line, const PageRequest& request) {
  Partition& partition = partition_of(line);
  buffers_.withdraw(line);
  if (line.standing == Line::Standing::surrendered) --partition.surrendering;
  line.standing = Line::Standing::resident;
  ++partition.residents;
  ++residents_;
  partition.replacement->insert(line, request);
  if (line.buffer != Line::Buffer::slot) buffers_.request_slot(line);
}

void Cache::enqueue(Line& line, PageRequest& request) {
  if (line.first_waiter == nullptr && line.buffer != Line::Buffer::none &&
      !lacks_sectors(line, request)) {
    return serve(line, request);
  }
  Waiter& waiter = waiters_.acquire();
  waiter = {&request, environment_.now(), nullptr};
  (line.first_waiter == nullptr ? line.first_waiter : line.last_waiter->next) = &waiter;
  line.last_waiter = &waiter;
  serve_waiters(line);
}

PageRequest& Cache::dequeue(Line& line) {
  Waiter& waiter = *line.first_waiter;
  line.first_waiter = waiter.next;
  waiters_.release(waiter);
  book_wait(waiter);
  return *waiter.request;
}

void Cache::book_wait(const Waiter& waiter) const {
  const Time wait = environment_.now() - waiter.since;
  waiter.request->spent.add_wait(Stage::cache_wait, wait,
                                 blocker_ != nullptr ? blocker_->gc_part_of(wait) : Time{});
}

void Cache::serve_waiters(Line& line) {
  while (line.first_waiter != nullptr && line.buffer != Line::Buffer::none && !line.filling) {
    PageRequest& request = *line.first_waiter->request;
    if (!lacks_sectors(line, request)) {
      serve(line, dequeue(line));
      continue;
    }
    book_wait(*line.first_waiter);
    transfers_.fill(line, request);
  }
}

void Cache::serve(Line& line, PageRequest& request) {
  if (request.kind == Kind::trim) {
    line.valid = 0;
    transfers_.set_dirty(line, 0);
    return transfers_.bypass(request);
  }
  const bool write = request.kind == Kind::write;
  if (write) {
    copy_tags(request.sectors, request.tags, line.tags);
    line.valid |= request.sectors;
    transfers_.set_dirty(line, line.dirty | request.sectors);
  } else {
    copy_tags(request.sectors, line.tags, request.tags);
  }

  Partition& partition = partition_of(line);
  if (partition.cleaning && line.resident()) partition.cleaning->used(line, partition.quota);
  if (lends()) partitioner_.lender()->served(line, write);
  if (write && (request.force_unit_access || !tenants_[line.tenant].caches_writes)) {
    transfers_.write_back(line, Transfer::Purpose::write_back, false, &request);
  } else {
    environment_.complete(request);
  }
}

void Cache::finish(const Transfer& transfer, const LatencyBreakdown& spent,
                   std::span<const Tag> tags) {
  transfers_.finish(transfer, spent);
  blocker_ = &spent;
  if (transfer.purpose == Transfer::Purpose::bypass) {
    if (transfer.kind == Kind::read) copy_tags(transfer.sectors, tags, transfer.origin->tags);
    environment_.complete(*transfer.origin);
  } else if (transfer.purpose == Transfer::Purpose::fill) {
    finish_fill(transfer, tags);
  } else {
    if (lends()) partitioner_.lender()->written_back(*transfer.line);
    if (!transfer.line->resident()) settle(*transfer.line);
  }
  tend(*tenants_[transfer.tenant].partition);
  blocker_ = nullptr;
}

void Cache::finish_fill(const Transfer& transfer, std::span<const Tag> tags) {
  Line& line = *transfer.line;
  copy_tags(transfer.sectors, tags, line.tags);
  line.valid |= transfer.sectors;
  line.filling = false;
  line.first_waiter->since = environment_.now();  // flash has accounted for its time since
  serve_waiters(line);
  if (!line.resident()) settle(line);
}

void Cache::evict(Partition& partition, Line::Standing standing) {
  Line& victim = partition.replacement->evict();
  TenantStats& stats = tenants_[victim.tenant].stats;
  ++stats.evictions;
  stats.dirty_evictions += victim.dirty != 0 ? 1 : 0;
  if (thrashing_) thrashing_->evicted(victim.page);
  retire(victim, standing);
}

void Cache::drop_trimmed(Line& line) {
  if (!line.resident()) return settle(line);
  partition_of(line).replacement->remove(line);
  if (thrashing_) thrashing_->trimmed(line.page);
  retire(line, Line::Standing::replaced);
}

// The replacement policy has let the page go.
void Cache::retire(Line& line, Line::Standing standing) {
  Partition& partition = partition_of(line);
  if (partition.cleaning) partition.cleaning->forget(line);
  buffers_.withdraw(line);
  line.standing = standing;
  if (standing == Line::Standing::surrendered) ++partition.surrendering;
  --partition.residents;
  --residents_;

  // A page that never got a slot has no data, so its requests may go straight to flash.
  while (line.buffer == Line::Buffer::none && line.first_waiter != nullptr) {
    transfers_.bypass(dequeue(line));
  }
  settle(line);
}

// Takes a victim as far toward leaving as it can go now.
void Cache::settle(Line& line) {
  if (line.filling) return;
  const bool surrendered = line.standing == Line::Standing::surrendered;
  if (line.dirty != 0) {
    transfers_.write_back(line, Transfer::Purpose::write_back, surrendered, nullptr);
  }
  if (line.write_backs > 0) return buffers_.request_staging(line);

  if (surrendered) --partition_of(line).surrendering;
  directory_.prefetch(line.page + keys_per_line);  // runs of pages leave together too
  directory_.erase(line.page);
  buffers_.release(line);
  lines_.release(line);
}

// A partition's background work: shrinking to its quota, then cleaning.
void Cache::tend(Partition& partition) {
  while (partition.residents > partition.quota &&
         partition.surrendering < config_.background_depth) {
    evict(partition, Line::Standing::surrendered);
  }
  transfers_.clean(partition);
}

void Cache::wake() {
  transfers_.woken();
  for (Partition& partition : partitions_) tend(partition);
}

void Cache::set_partitioned(bool partitioned) {
  partitioner_.set_partitioned(partitioned);
  repartition();
}

void Cache::set_quota(TenantId tenant, std::uint32_t pages) {
  tenants_[tenant].quota = pages;
  repartition();
}

void Cache::set_mode(TenantId tenant, Mode mode) {
  tenants_[tenant].caches_reads = mode == Mode::read || mode == Mode::both;
  tenants_[tenant].caches_writes = mode == Mode::write || mode == Mode::both;
}

void Cache::lend(const LendingTerms& terms) {
  partitioner_.lend(terms);
  repartition();
}

void Cache::repartition() {
  partitioner_.apply();
  for (Partition& partition : partitions_) tend(partition);
  buffers_.distribute();
}

std::string Cache::stuck() const {
  if (waiters_.in_use() == 0 && transfers_.in_flight() == 0 && buffers_.waiting() == 0) return {};
  return fmt::format("{} requests wait in the cache, {} pages for a slot, {} transfers for flash",
                     waiters_.in_use(), buffers_.waiting(), transfers_.in_flight());
}

}  // namespace ssdvp::cache
