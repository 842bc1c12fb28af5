// The keys of the ssdkeeper allocator, and the check that its model fits the drive.
#pragma once

#include <string>

#include "ssdvp/platforms/firmware/allocators.h"

namespace ssdvp {

// A key of an SSDKeeper model's metadata: the FlashOutline::keys of the drive that labelled it.
inline constexpr const char* trained_flash_key = "flash";

// What a model for so many tenants is called, as shipped and as `ssdvp train` writes it.
std::string ssdkeeper_model_name(std::size_t tenants);

AllocatorSetup read_ssdkeeper(Settings settings);

}  // namespace ssdvp
