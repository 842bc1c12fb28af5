#include "ssdvp/models/ftl/demand_mapper.h"

#include <algorithm>
#include <utility>

namespace ssdvp::ftl {
namespace {

constexpr std::uint64_t quiet_blocks_per_bank = 4;

bool modifies_entry(const PageJob& job) { return job.kind != PageJob::Kind::read; }

}  // namespace

DemandMapper::DemandMapper(const FtlConfig& config, const Layout& layout, PageIo& io,
                           const Port& port, FtlStats& stats)
    : layout_(layout),
      io_(io),
      port_(port),
      stats_(stats),
      page_sectors_(layout.unit_sectors),
      cache_(config.map_cache_entries, layout.entries_per_sector * page_sectors_,
             layout.translation_pages),
      host_latency_(config.host_memory.latency),
      quiet_allowance_(quiet_blocks_per_bank * layout.block_slots * layout.banks) {
  if (config.host_memory.bytes == 0) return;
  const std::uint64_t pages =
      std::max<std::uint64_t>(config.host_memory.bytes / layout.unit_bytes(), 1);
  host_cache_.emplace(static_cast<std::uint32_t>(pages), 1, layout.translation_pages);
}

void DemandMapper::submit(PageJob& job) {
  quiet_write_backs_ = 0;
  for (const std::uint64_t translation_page : std::exchange(postponed_, {})) {
    storing_[translation_page] = false;
    start(PageJob::Kind::write, translation_page, 0, 0);
  }

  if (cache_.touch(job.page, modifies_entry(job))) {
    ++stats_.map_hits;
    return io_.submit(job);
  }
  ++stats_.map_misses;
  const std::uint64_t sector = job.page / layout_.entries_per_sector;
  const auto [fetch, first] = fetching_.try_emplace(sector);
  fetch->second.push_back(job);
  if (!first) return;
  if (host_cache_ && host_cache_->touch(sector / page_sectors_, false)) {
    ++stats_.host_memory_hits;
    from_host_.emplace_back(port_.now() + host_latency_, sector);
  } else {
    start(PageJob::Kind::read, sector / page_sectors_,
          static_cast<std::uint32_t>(sector % page_sectors_), job.tenant);
  }
}

void DemandMapper::wake() {
  while (!from_host_.empty() && from_host_.front().first <= port_.now()) {
    const std::uint64_t sector = from_host_.front().second;
    from_host_.pop_front();
    fetched(sector, {});
  }
}

void DemandMapper::complete(PageJob& job) {
  const std::uint64_t translation_page = job.page - layout_.logical_pages;
  jobs_.release(job);
  if (job.kind == PageJob::Kind::trim) return;
  if (job.kind == PageJob::Kind::read) {
    fetched(translation_page * page_sectors_ + job.first_sector, job.spent);
    if (host_cache_) cache_in_host(translation_page, false);
    return;
  }
  const bool changed_again = storing_.at(translation_page);
  storing_.erase(translation_page);
  if (changed_again) write_back(translation_page);
}

void DemandMapper::page_moved(Lpn page) {
  if (layout_.is_translation(page)) return;  // their directory is in the controller
  const std::uint64_t sector = page / layout_.entries_per_sector;
  if (!fetching_.contains(sector)) return cache(page, true);
  // Adding the entry now would let later jobs on the page pass those that wait for the fetch.
  if (!cache_.touch(page, true)) write_back(sector / page_sectors_);
}

void DemandMapper::discard(Lpn first, Lpn end) {
  quiet_write_backs_ = 0;
  const std::uint64_t entries = std::uint64_t{layout_.entries_per_sector} * page_sectors_;
  for (std::uint64_t page = first / entries; page * entries < end; ++page) {
    const bool whole = page * entries >= first && (page + 1) * entries <= end;
    whole ? start(PageJob::Kind::trim, page, 0, 0) : write_back(page);
  }
}

void DemandMapper::list_waiting(Lpn first, Lpn end, std::vector<Lpn>& pages) const {
  for (const auto& [sector, jobs] : fetching_) {
    for (const PageJob& job : jobs) {
      if (job.page >= first && job.page < end) pages.push_back(job.page);
    }
  }
}

void DemandMapper::fetched(std::uint64_t sector, LatencyBreakdown spent) {
  const auto fetch = fetching_.find(sector);
  flash::List<PageJob> waiting = std::move(fetch->second);
  fetching_.erase(fetch);
  const Time now = port_.now();
  while (!waiting.empty()) {
    PageJob& job = waiting.front();
    waiting.pop_front();
    job.stopwatch.lap(Stage::mapping, now, spent);
    const Lpn page = job.page;
    const bool modify = modifies_entry(job);
    io_.submit(job);
    cache(page, modify);
  }
}

void DemandMapper::cache(Lpn page, bool modify) {
  const std::optional<std::uint64_t> dirty = cache_.insert(page, modify);
  if (dirty) host_cache_ ? cache_in_host(*dirty, true) : write_back(*dirty);
}

void DemandMapper::cache_in_host(std::uint64_t translation_page, bool modify) {
  if (const auto evicted = host_cache_->insert(translation_page, modify)) write_back(*evicted);
}

void DemandMapper::write_back(std::uint64_t translation_page) {
  const auto [store, first] = storing_.try_emplace(translation_page, false);
  if (!first) {
    store->second = true;
  } else if (++quiet_write_backs_ > quiet_allowance_) {
    postponed_.push_back(translation_page);
  } else {
    start(PageJob::Kind::write, translation_page, 0, 0);
  }
}

void DemandMapper::start(PageJob::Kind kind, std::uint64_t translation_page, std::uint32_t sector,
                         TenantId tenant) {
  PageJob& job = jobs_.acquire();
  job.kind = kind;
  job.owner = PageJob::Owner::mapper;
  job.tenant = tenant;
  job.page = layout_.logical_pages + translation_page;
  // A write-back brings no whole sector, so all of the old page is read first.
  job.wanted = kind == PageJob::Kind::read ? 1 : 0;
  job.first_sector = sector;
  job.start_timing(port_.now());
  io_.submit(job);
}

}  // namespace ssdvp::ftl
