// The hints that RC-RNN's policy takes, and the tags from which its models learn.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "ssdvp/models/regs/advisor.h"

namespace ssdvp::cache {

// Not worth caching; or worth it, and to be evicted soon, after a mean time, or late.
enum class Verdict : std::uint8_t {
  bypass = regs::advisor::verdict_queue_bypass,
  soon = regs::advisor::verdict_queue_soon,
  mean = regs::advisor::verdict_queue_mean,
  late = regs::advisor::verdict_queue_late,
  undecided,
};

inline constexpr std::array<std::string_view, 4> verdict_names{"bypass", "soon", "mean", "late"};

}  // namespace ssdvp::cache
