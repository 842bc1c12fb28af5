// The keys of firmware.forecast.
#pragma once

#include "ssdvp/platforms/firmware/allocators.h"

namespace ssdvp {

AllocatorSetup read_forecast(Settings settings);

}  // namespace ssdvp
