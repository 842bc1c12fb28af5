// What surrounds the cache, and the work that the cache gives it.
#pragma once

#include "ssdvp/models/cache/partition.h"

namespace ssdvp::cache {

// Work that the cache gives to flash.
struct Transfer {
  enum class Purpose : std::uint8_t { bypass, fill, write_back, cleaning };

  Purpose purpose;
  PageRequest::Kind kind;
  bool background;  // no command waits for it
  TenantId tenant;
  Lpn page;
  SectorMask sectors;
  Line* line = nullptr;
  PageRequest* origin = nullptr;  // the request whose latency it is part of
  std::uint64_t serial = 0;       // of a write-back
  Partition* cleaned = nullptr;
};

// What surrounds the cache. None of these may call back into it.
class Environment : public PolicyHost {
 public:
  [[nodiscard]] virtual Time now() const = 0;
  // Transfers on one page must take effect in this order. A write's tags must be copied.
  virtual void start(const Transfer& transfer, std::span<const Tag> tags) = 0;
  virtual void complete(PageRequest& request) = 0;
  // Asks for a call of Cache::wake().
  virtual void wake_at(Time when) = 0;
};

}  // namespace ssdvp::cache
