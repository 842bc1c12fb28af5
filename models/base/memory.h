// How much memory the process may have.
#pragma once

#include <cstdint>

namespace ssdvp {

// The least of the machine's memory, its control group's limit, and `ulimit -v` and `-d`.
std::uint64_t memory_limit_bytes();

}  // namespace ssdvp
