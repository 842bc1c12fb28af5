// The flash back end's part of results.json.
#pragma once

#include <string>

#include "ssdvp/models/base/json.h"
#include "ssdvp/platforms/counters.h"

namespace ssdvp {

// The values of the keys `flash` and `ftl`. Utilisation and standby energy are over `elapsed`.
json::object flash_results(const hw::FlashBackend& backend, Time elapsed);
json::object ftl_results(const hw::FlashBackend& backend);
// The same of a part of the run.
json::object flash_results(const hw::FlashBackend& backend, const FlashCounters& counters,
                           Time elapsed);
json::object ftl_results(const hw::FlashBackend& backend, const FlashCounters& counters);

// The state that preconditioning reached, in a sentence.
std::string describe_preconditioning(const hw::FlashBackend& backend);

}  // namespace ssdvp
