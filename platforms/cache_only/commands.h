// A scenario's commands, found without running it.
#pragma once

#include <vector>

#include "ssdvp/models/cache/command.h"
#include "ssdvp/platforms/scenario.h"

namespace ssdvp {

// All tenants' commands in order of time. A closed loop is taken to wait 100 us for each. Throws
// InputError if they are too many to keep in memory.
std::vector<cache::Command> list_commands(const Scenario& scenario);

// The same for Belady's policy in a timed run, where a closed loop's pace is not known: it lists
// more than the fastest drive could serve in the scenario's duration.
std::vector<cache::Command> foresee_commands(const Scenario& scenario);

// The number of different pages that are read or written.
std::uint64_t working_set(std::span<const cache::Command> commands, std::uint32_t sectors_per_page);

}  // namespace ssdvp
