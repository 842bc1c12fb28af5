// The keys of firmware.icache and firmware.icache-oracle.
#pragma once

#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/sw/techniques/icache/features.h"

namespace ssdvp {

inline AllocatorSetup read_icache(const Settings& settings) {
  return read_models(settings, sw::icache::role);
}

// Plans, for each interval, each tenant's true MBP and OAP.
AllocatorSetup read_icache_oracle(Settings settings);

}  // namespace ssdvp
