// The keys of firmware.mlcache.
#pragma once

#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/sw/techniques/mlcache/features.h"

namespace ssdvp {

inline AllocatorSetup read_mlcache(const Settings& settings) {
  return read_models(settings, sw::mlcache::role);
}

}  // namespace ssdvp
