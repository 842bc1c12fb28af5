#include "ssdvp/models/host/data_checker.h"

#include <fmt/core.h>

#include "ssdvp/models/base/random.h"

namespace ssdvp {

DataChecker::History& DataChecker::history(std::uint64_t sector) {
  const std::uint64_t index = sector / chunk_sectors;
  History* chunk = chunks_.get(index);
  if (chunk == nullptr) {
    chunk = histories_.emplace_back().data();
    for (std::size_t i = 0; i < chunk_sectors; ++i) chunk[i] = recall(index * chunk_sectors + i);
    chunks_[index] = chunk;
  }
  return chunk[sector % chunk_sectors];
}

DataChecker::History DataChecker::recall(std::uint64_t sector) const {
  if (const History* chunk = chunks_.get(sector / chunk_sectors))
    return chunk[sector % chunk_sectors];
  if (!trims_submitted_.contains(sector)) return {};
  const std::uint32_t done = trims_committed_.contains(sector) ? 1 : 0;
  return {.submitted = 1, .committed = done, .trimmed = 1, .finished = done};
}

std::uint32_t DataChecker::next_version(History& known, Extent& extent) {
  extent.raced.push_back(known.finished != known.submitted);
  return ++known.submitted;
}

// The upper half names the sector, so that data from the wrong address is caught too.
Tag DataChecker::initial_tag(TenantId tenant, std::uint64_t sector) {
  return (scramble(scramble(sector) + tenant) | 1) << 32;
}

void DataChecker::begin_write(std::uint64_t first_sector, std::uint32_t sectors, Extent& extent) {
  extent.first_sector = first_sector;
  extent.trim_end = 0;
  extent.raced.clear();
  extent.versions.resize(sectors);
  for (std::uint32_t i = 0; i < sectors; ++i) {
    extent.versions[i] = next_version(history(first_sector + i), extent);
  }
}

void DataChecker::begin_trim(std::uint64_t first_sector, std::uint32_t sectors, Extent& extent) {
  const std::uint64_t end = first_sector + sectors;
  extent = {.first_sector = first_sector, .versions = {}, .trim_end = end};
  for (const std::uint64_t chunk :
       chunks_.keys_in(first_sector / chunk_sectors, (end + chunk_sectors - 1) / chunk_sectors)) {
    for (std::uint64_t sector = std::max(first_sector, chunk * chunk_sectors);
         sector < std::min(end, (chunk + 1) * chunk_sectors); ++sector) {
      History& known = history(sector);
      known.trimmed = next_version(known, extent);
      extent.trimmed.push_back(sector);
      extent.versions.push_back(known.trimmed);
    }
  }
  trims_submitted_.insert(first_sector, end);
}

void DataChecker::begin_read(std::uint64_t first_sector, std::uint32_t sectors, Extent& extent) {
  extent.first_sector = first_sector;
  extent.versions.resize(sectors);
  for (std::uint32_t i = 0; i < sectors; ++i) {
    extent.versions[i] = recall(first_sector + i).committed;
  }
}

void DataChecker::commit(const Extent& extent) {
  const bool trim = extent.trim_end > 0;
  trims_committed_.insert(extent.first_sector, extent.trim_end);
  for (std::size_t i = 0; i < extent.versions.size(); ++i) {
    History& known = history(trim ? extent.trimmed[i] : extent.first_sector + i);
    ++known.finished;
    if (several_queues_ && extent.raced[i]) continue;
    known.committed = std::max(known.committed, extent.versions[i]);
  }
}

Tag DataChecker::tag(const Extent& write, std::size_t index) const {
  return make_tag(write.first_sector + index, write.versions[index]);
}

void DataChecker::check(const Extent& read, std::size_t index, Tag found) {
  ++stats_.sectors_checked;
  const std::uint64_t sector = read.first_sector + index;
  const History known = recall(sector);
  const std::uint32_t oldest = read.versions[index];
  const std::uint32_t version = found == 0 ? known.trimmed : static_cast<std::uint32_t>(found);
  const bool own =
      found == 0 ? version > 0 || !preconditioned_ : found == make_tag(sector, version);
  if (own && version >= oldest && version <= known.submitted) return;

  if (stats_.errors++ > 0) return;
  const std::string held = found == 0 ? "no data"
                           : own      ? fmt::format("version {}", version)
                                      : "another sector's data";
  stats_.first_error = fmt::format("sector {} holds {}, not version {}", sector, held, oldest);
}

}  // namespace ssdvp
