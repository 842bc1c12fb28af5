// Whether the flash can hold what the FTL's settings ask of it, and how much flash a capacity
// takes. Each refusal names a value that works.
#pragma once

#include "ssdvp/models/ftl/ftl_config.h"

namespace ssdvp::ftl {

// A block must hold a row, and a reclaim unit no more slots than the map can number.
void require_rows(const Settings& ftl, const FtlConfig& config, const flash::Geometry& geometry);

// The spare space must hold the reserve and the translation pages.
void require_room(const Settings& ftl, const FtlConfig& config, const flash::Geometry& geometry);

// Reads the device's `capacity`, and gives the geometry the blocks that leave `spare` beside it.
void fit_capacity(Settings device, FtlConfig& config, flash::Geometry& geometry);

}  // namespace ssdvp::ftl
