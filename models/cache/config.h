// The scenario's device.cache.
#pragma once

#include "ssdvp/models/cache/cleaning.h"
#include "ssdvp/models/cache/replacement.h"

namespace ssdvp::cache {

// Which of a tenant's misses take a slot. The values are those of its mode register.
enum class Mode : std::uint8_t { off, write, read, both };

Mode read_mode(Settings settings, std::string_view key, std::string_view fallback,
               std::string_view help);
std::string_view name_of(Mode mode);

struct CacheConfig {
  std::uint32_t slots;
  std::uint32_t staging_pages;
  std::uint32_t sectors_per_page;
  std::uint32_t background_depth;
  Mode mode;
  ReplacementRegistry::Choice replacement;
  CleaningRegistry::Choice cleaning;
  bool count_thrashing;
  // A read whose slot a dirty victim still holds goes to flash. So it is beside a write buffer.
  bool reads_pass_victims = false;

  static CacheConfig read(Settings settings, std::uint32_t page_bytes);
};

}  // namespace ssdvp::cache
