// A run's results in a few lines, for the terminal.
#pragma once

#include <string>

#include "ssdvp/models/base/json.h"

namespace ssdvp::cli {

std::string summarise_run(const json::object& results);

}  // namespace ssdvp::cli
