// A command that the host interface has fetched, and the operations on its pages.
#pragma once

#include <vector>

#include "ssdvp/models/host/nvme.h"
#include "ssdvp/tlm/common/page_op.h"

namespace ssdvp::hw {

struct HostCommand {
  struct Piece : PageOp {
    HostCommand* command = nullptr;
    std::uint64_t host_address = 0;
    std::vector<Tag> tag_store;
  };

  nvme::Command entry;
  TenantId tenant = 0;
  nvme::Status status{};
  std::uint64_t first_sector = 0;
  std::uint32_t sectors = 0;
  std::uint32_t pages_left = 0;

  // Fetching costs no kernel event: work starts at once, and `lag` is paid before completion.
  Time fetched{};
  Time lag{};
  Time on_link{};            // for its entry
  Time processing{};         // before its pages start
  Time finish{};             // of its slowest page so far
  LatencyBreakdown spent;    // by that page
  std::vector<Piece*> held;  // pages read, if they wait for the last
};

}  // namespace ssdvp::hw
