// Firmware's pace for a run that is far shorter than its usual interval.
#pragma once

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/document.h"
#include "ssdvp/models/base/units.h"

namespace ssdvp::techniques::ssdkeeper {

// Gives the scenario about a dozen intervals of ten samples, or fewer if the timer is too slow.
inline void pace_firmware(Document& scenario, Time duration) {
  const std::int64_t period_us = std::max<Time>(duration / 120, 1ms) / 1us;
  scenario.merge(parse_yaml(fmt::format("firmware: {{sampling_period: {}us, interval: {}us}}",
                                        period_us, 10 * period_us)));
}

}  // namespace ssdvp::techniques::ssdkeeper
