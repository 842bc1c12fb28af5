#include "ssdvp/models/ftl/ftl_stats.h"

#include <utility>

namespace ssdvp::ftl {

GcTimeline::Bin& GcTimeline::at(Time when) {
  for (; when / width_ >= max_bins; width_ *= 2) {
    for (std::size_t i = 1; i < bins_.size(); ++i) {
      const Bin part = std::exchange(bins_[i], {});
      bins_[i / 2].pages_moved += part.pages_moved;
      bins_[i / 2].blocks_erased += part.blocks_erased;
      bins_[i / 2].stalled_writes += part.stalled_writes;
    }
    bins_.resize((bins_.size() + 1) / 2);
  }
  const auto index = static_cast<std::size_t>(when / width_);
  if (index >= bins_.size()) bins_.resize(index + 1);
  return bins_[index];
}

FtlStats& FtlStats::operator-=(const FtlStats& earlier) {
  for (const auto count :
       {&FtlStats::trims, &FtlStats::unmapped_reads, &FtlStats::stalled_writes,
        &FtlStats::spilled_writes, &FtlStats::map_hits, &FtlStats::map_misses,
        &FtlStats::background_collections, &FtlStats::urgent_collections,
        &FtlStats::wear_collections, &FtlStats::host_reads, &FtlStats::buffered_reads,
        &FtlStats::coalesced_writes, &FtlStats::throttled_writes, &FtlStats::slc_writes,
        &FtlStats::folded_blocks, &FtlStats::host_memory_hits}) {
    this->*count -= earlier.*count;
  }
  return *this;
}

}  // namespace ssdvp::ftl
