// The host's side of the channel allocators: the names of strategies, and the allocators' keys.
#pragma once

#include <string>

#include "ssdvp/platforms/firmware/allocators.h"
#include "ssdvp/sw/channels/strategies.h"

namespace ssdvp {

// "shared"; "isolated"; "3:5" for writers and readers; or a part for each tenant, "5:1:1:1".
std::string name_of(const sw::Strategy& strategy);

AllocatorSetup read_isolated(Settings settings);
AllocatorSetup read_split(Settings settings);

}  // namespace ssdvp
