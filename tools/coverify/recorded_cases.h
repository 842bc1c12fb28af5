// Makes cases from the jobs that firmware gives the accelerator in a scenario.
#pragma once

#include <cstdint>
#include <functional>

#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/coverify/case.h"

namespace ssdvp::coverify {

// Consecutive jobs share a case, so that one can reuse the model that another left on chip.
inline constexpr std::size_t jobs_per_recorded_case = 8;

// Simulates the scenario on the `model` engine, which a fault in the RTL cannot derail, until it
// ends or `take` returns false. Cases are numbered from `first_seed`.
void record_cases(Scenario scenario, std::uint64_t first_seed,
                  const std::function<bool(const Case&)>& take);

}  // namespace ssdvp::coverify
