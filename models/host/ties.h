// What a tenant's workload has to do with the others'.
#pragma once

#include <cstdint>
#include <vector>

#include "ssdvp/models/base/ids.h"

namespace ssdvp {

struct Ties {
  std::vector<TenantId> after;  // it starts when these have ended
  std::vector<TenantId> stops;  // these stop issuing when it ends
  std::uint32_t flow = 0;       // its weight among those that keep in step; 0 if it does not
};

}  // namespace ssdvp
