// An operation on one logical page, which is what a slot of the cache holds.
#pragma once

#include <span>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/base/latency_breakdown.h"

namespace ssdvp {

struct PageRequest {
  // A trim covers whole pages. A flush covers its tenant.
  enum class Kind : std::uint8_t { read, write, trim, flush };

  Kind kind = Kind::read;
  bool force_unit_access = false;
  bool background = false;  // no command waits for it
  TenantId tenant = 0;
  std::uint32_t command_pages = 1;  // how many pages the host's command spans
  Lpn page = 0;
  SectorMask sectors = 0;
  // With check_data, a tag for each sector of the page, of which `sectors` count; else empty.
  std::span<Tag> tags;
  // Each block adds the time that the request spent in it.
  LatencyBreakdown spent;
  // If not 0, a trim of this many pages from `page` on, which are dealt with as one range.
  std::uint64_t range_pages = 0;
  bool more_follow = false;  // the next page of its command comes in the same instant
};

}  // namespace ssdvp
