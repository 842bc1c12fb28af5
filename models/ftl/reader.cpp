#include "ssdvp/models/ftl/reader.h"

#include <utility>

#include "ssdvp/models/ftl/dispatcher.h"

namespace ssdvp::ftl {
namespace {

SectorMask codewords_of(UnitMask sectors, std::uint32_t codeword_sectors) {
  if (codeword_sectors == 1) return static_cast<SectorMask>(sectors);
  SectorMask codewords = 0;
  for (SectorMask bit = 1; sectors != 0; bit <<= 1, sectors >>= codeword_sectors) {
    if ((sectors & first_sectors(codeword_sectors)) != 0) codewords |= bit;
  }
  return codewords;
}

}  // namespace

void Reader::read(PageJob& job, const Location& location) {
  const flash::Geometry& geometry = layout_.geometry;
  const auto page_sector = static_cast<std::uint32_t>(
      std::uint64_t{location.slot} * layout_.unit_sectors % geometry.page_sectors());
  job.command = flash::Command::read;
  job.operations = 0;
  for (std::uint32_t from = 0; from < layout_.unit_sectors; from += part_sectors()) {
    const UnitMask part = job.sectors >> from & first_sectors(part_sectors());
    if (part == 0) continue;
    Read& read = read_of(job, layout_.site_of(location, from));
    read.sectors |= codewords_of(part << page_sector, geometry.codeword_sectors());
    read.parts.push_back({&job, from, page_sector});
    ++job.operations;
  }
  if (!job.more_follow || !layout_.packed) release();
}

Reader::Read& Reader::read_of(const PageJob& job, const PageSite& site) {
  if (holding()) {
    if (held_->site == site && held_->origin == job.origin) return *held_;
    issue_held(held_->site.die == site.die);
  }
  Read& read = reads_.acquire();
  read.site = site;
  read.origin = job.origin;
  read.tenant = job.tenant;
  read.slc = job.slc;
  read.sectors = 0;
  read.parts.clear();
  read.tags.resize(job.tags.empty() ? 0 : layout_.geometry.page_sectors());
  read.spent = {};
  read.stopwatch.start(dispatcher_.now(), read.spent);
  held_ = &read;
  return read;
}

void Reader::issue_held(bool more_follow) {
  Read& read = *std::exchange(held_, nullptr);
  read.more_follow = more_follow;
  dispatcher_.issue(read, flash::Command::read, read.site);
}

void Reader::complete(flash::FlashOp& op, flash::List<PageJob>& done) {
  Read& read = static_cast<Read&>(op);
  for (const Part& part : read.parts) {
    PageJob& job = *part.job;
    if (!read.tags.empty()) {
      job.fill_tags(job.sectors & first_sectors(part_sectors()) << part.unit_sector,
                    [&](std::uint32_t sector) {
                      return read.tags[sector - part.unit_sector + part.page_sector];
                    });
    }
    if (--job.operations > 0) continue;
    job.stopwatch.adopt(read.stopwatch);
    done.push_back(job);
  }
  reads_.release(read);
}

}  // namespace ssdvp::ftl
