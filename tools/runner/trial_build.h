// Only a built drive knows its signals, so a point's waveform scopes are checked by building one.
#pragma once

#include "ssdvp/platforms/scenario.h"

namespace ssdvp::runner {

// Throws InputError if waveform.scopes names what the drive does not have. The drive is built in a
// child process, so the caller has still not elaborated.
void check_waveform_scopes(const Scenario& scenario);

}  // namespace ssdvp::runner
