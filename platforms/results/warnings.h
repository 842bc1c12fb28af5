// What a user should know before trusting a run's figures.
#pragma once

#include <string>
#include <vector>

#include "ssdvp/platforms/drive.h"

namespace ssdvp {

std::vector<std::string> run_warnings(const Drive& drive);

}  // namespace ssdvp
