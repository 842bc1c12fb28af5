// Random workloads with phases, which widen a training set of real traces.
#pragma once

#include <cstdint>

#include "ssdvp/models/base/document.h"
#include "ssdvp/models/base/units.h"

namespace ssdvp::corpus {

inline constexpr const char* generated_source = "generated";

// An entry for a scenario's `tenants`; the same number always gives the same one. Its phases last
// a few intervals each, and its working sets range from far below the cache's size to far above.
Document generated_tenant(std::uint32_t number, Time interval, std::uint64_t cache_bytes);

}  // namespace ssdvp::corpus
