// Stands in front of the cache for a replacement policy that needs more than a page's past.
#pragma once

#include "ssdvp/models/cache/cache.h"
#include "ssdvp/models/cache/command.h"

namespace ssdvp::cache {

class Advisor {
 public:
  virtual ~Advisor() = default;

  // A read or a write, before any of its requests.
  virtual void announce(const Command& /*command*/) {}
  // Passes the request to the cache with a hint, now or later.
  virtual void arrive(PageRequest& request) = 0;
  // Adds the pages in [first, end) for which it holds requests back.
  virtual void list_held(Lpn /*first*/, Lpn /*end*/, std::vector<Lpn>& /*pages*/) const {}
};

}  // namespace ssdvp::cache
