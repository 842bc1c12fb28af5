// A drive's corners, as a vendor would rate them.
#pragma once

#include <string>

#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::datasheet {

// A scenario with an idle tenant on a preset or a platform file, with KEY=VALUE overrides.
Scenario load_drive(const std::string& platform, const std::vector<std::string>& overrides);

// The content of datasheet.json.
json::object rate(const Scenario& drive, const runner::Runner& runner);

// For the terminal.
std::string describe(const json::object& sheet);

}  // namespace ssdvp::datasheet
