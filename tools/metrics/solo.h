// A tenant's solo run: the baseline of slowdown and fairness.
#pragma once

#include <cstddef>

#include "ssdvp/models/base/document.h"
#include "ssdvp/models/workload/spec.h"

namespace ssdvp::metrics {

// The same drive, namespace and random stream, with the other tenants idle and the whole cache and
// all channels to itself. Scenarios that differ only in firmware have the same solo runs.
inline Document solo_scenario(Document scenario, std::size_t tenant) {
  workload::expand_tenants(scenario);
  scenario.erase("firmware");
  scenario.erase("waveform");
  std::vector<Document>& tenants = scenario["tenants"].children;
  for (std::size_t i = 0; i < tenants.size(); ++i) {
    if (i != tenant) tenants[i].put("active", Document::scalar("false"));
  }
  return scenario;
}

}  // namespace ssdvp::metrics
