// Whole valid scenarios, drawn from a table of every key.
#pragma once

#include <string>
#include <vector>

#include "ssdvp/models/base/document.h"

namespace ssdvp::test {

// A tiny drive under a few thousand requests, with check_data.
Document random_scenario(std::uint64_t seed);

// As the key reference names them.
std::vector<std::string> drawn_keys();

}  // namespace ssdvp::test
