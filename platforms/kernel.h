// Runs the SystemC kernel until a drive has nothing left to do.
#pragma once

#include <functional>

#include "ssdvp/platforms/drive.h"

namespace ssdvp {

// Gives the checks that failed: an error in a block, work left undone, wrong data. `pause` is
// called several times a second of wall time, between events, where it cannot affect the results.
// If `stop` then says so, the run ends there with its requests in flight.
std::vector<std::string> run_kernel(Drive& drive, const std::function<void()>& pause = {},
                                    const std::function<bool()>& stop = {});

}  // namespace ssdvp
