// Moves tenants until simulation shows every SLO kept.
#pragma once

#include <optional>

#include "ssdvp/models/techniques/gray_box/placer.h"

namespace ssdvp::interference {

// The SLO's metric for one tenant, simulated alone and on its drive.
struct Measurement {
  std::optional<double> alone;
  std::optional<double> together;

  [[nodiscard]] double loss(const Slo& slo) const {
    return alone && together ? interference::loss(slo.metric, *together, *alone) : 0;
  }
  [[nodiscard]] bool keeps(const Slo& slo) const {
    return !alone || loss(slo) <= slo.allowed_loss(*alone);
  }
};

// Simulates each group as a drive, and gives a measurement a member.
using Simulate = std::function<std::vector<std::vector<Measurement>>(std::span<const Group>)>;

struct Repaired {
  std::vector<Group> drives;
  std::vector<std::vector<Measurement>> measured;
  std::size_t broken_at_first = 0;  // tenants
  std::size_t moves = 0;
};

// In each round, every drive that breaks an SLO gives up one tenant, which is placed again. Only a
// tenant that has a drive to itself can still miss its SLO in the end.
Repaired repair(const Placer& placer, std::vector<Group> drives, const Simulate& simulate);

}  // namespace ssdvp::interference
