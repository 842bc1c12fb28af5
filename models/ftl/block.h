// The FTL's record of one block of a bank.
#pragma once

#include <cstdint>
#include <vector>

#include "ssdvp/models/base/ids.h"

namespace ssdvp::ftl {

// The number of a write frontier.
enum class Stream : std::uint8_t { host, moved, translation, slc };

struct Block {
  enum class State : std::uint8_t { free, open, full, victim };

  // The owner of padding, and of slots that were filled before the run.
  static constexpr Lpn no_owner = ~Lpn{0};

  std::uint32_t id = 0;
  std::uint32_t valid = 0;
  std::uint32_t programmed = 0;
  std::uint32_t erases = 0;
  State state = State::free;
  Stream stream = Stream::host;
  std::uint64_t filled_at = 0;  // on the bank's clock
  std::vector<Lpn> owners;      // by slot; empty while it holds what it held before the run
  std::uint32_t record = 0;     // its place among the bank's records
  bool refile = false;          // it has changed since the victim index last filed it
};

}  // namespace ssdvp::ftl
