// One closed-loop job on a drive, measured once the drive has settled under it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::datasheet {

struct Load {
  bool steady;  // or freshly filled
  bool random;
  double read_share;
  std::uint64_t block_bytes;
  std::uint32_t depth;
  std::uint64_t requests;  // that are measured

  [[nodiscard]] std::string label() const;
};

// The results.json of each load on the scenario's drive.
std::vector<json::value> measure(const Scenario& drive, std::span<const Load> loads,
                                 const runner::Runner& runner);

}  // namespace ssdvp::datasheet
