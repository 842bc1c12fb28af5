// A fitted drive as a platform file, which says of each value where it came from.
#pragma once

#include "ssdvp/tools/calibrate/fit.h"

namespace ssdvp::calibrate {

std::string platform_file(const Fit& fit, const Facts& facts, const std::string& description);

}  // namespace ssdvp::calibrate
