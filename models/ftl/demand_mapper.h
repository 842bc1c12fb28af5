// DFTL (Gupta, Kim and Urgaonkar, 2009): a job may go on only once its map entry is cached.
//
// A miss reads the sector of the translation page that holds the entry, and misses on one sector
// share the read. Evicting a dirty entry rewrites its translation page, by read-modify-write, with
// all its dirty entries. Translation pages are placed, collected and worn like any other page.
//
// A host memory buffer is a second cache, of whole translation pages. It answers misses after a
// trip over the link, takes the dirty entries, and writes a page back when it evicts it.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "ssdvp/models/base/pool.h"
#include "ssdvp/models/ftl/map_cache.h"
#include "ssdvp/models/ftl/page_io.h"

namespace ssdvp::ftl {

class DemandMapper {
 public:
  DemandMapper(const FtlConfig& config, const Layout& layout, PageIo& io, const Port& port,
               FtlStats& stats);

  void prefetch(Lpn page) const { cache_.prefetch(page); }
  void submit(PageJob& job);
  // A read or write of a translation page is done.
  void complete(PageJob& job);
  // Garbage collection has moved a page. Its new entry is known, so nothing is read.
  void page_moved(Lpn page);
  // The pages in [first, end) have been trimmed. A translation page with no other entry goes too.
  void discard(Lpn first, Lpn end);
  // Adds the pages in [first, end) for which a job waits.
  void list_waiting(Lpn first, Lpn end, std::vector<Lpn>& pages) const;

  // When an answer next comes from the host's memory; call wake() then.
  [[nodiscard]] std::optional<Time> next_arrival() const {
    return from_host_.empty() ? std::nullopt : std::optional{from_host_.front().first};
  }
  void wake();

  // Reads and writes of translation pages that are under way.
  [[nodiscard]] std::size_t in_flight() const { return jobs_.in_use(); }

 private:
  void fetched(std::uint64_t sector, LatencyBreakdown spent);
  void cache(Lpn page, bool modify);
  void cache_in_host(std::uint64_t translation_page, bool modify);
  void write_back(std::uint64_t translation_page);
  void start(PageJob::Kind kind, std::uint64_t translation_page, std::uint32_t sector,
             TenantId tenant);

  const Layout& layout_;
  PageIo& io_;
  const Port& port_;
  FtlStats& stats_;
  std::uint32_t page_sectors_;
  MapCache cache_;
  std::optional<MapCache> host_cache_;
  Time host_latency_;
  std::deque<std::pair<Time, std::uint64_t>> from_host_;  // sectors of the map, by arrival
  Pool<PageJob> jobs_;

  // By sector of the whole map, the jobs that wait for it.
  boost::unordered_flat_map<std::uint64_t, flash::List<PageJob>> fetching_;
  // By translation page being written, whether it has changed again since.
  boost::unordered_flat_map<std::uint64_t, bool> storing_;

  // Write-backs cause collections, which cause write-backs. So that an idle drive comes to rest,
  // only so many follow the host's last job; the others wait for its next.
  std::uint64_t quiet_allowance_;
  std::uint64_t quiet_write_backs_ = 0;
  std::vector<std::uint64_t> postponed_;
};

}  // namespace ssdvp::ftl
