#include "ssdvp/platforms/techniques/icache/keys.h"

#include "ssdvp/platforms/firmware/plans.h"
#include "ssdvp/sw/alloc/plan.h"

namespace ssdvp {

AllocatorSetup read_icache_oracle(Settings settings) {
  const std::filesystem::path path = read_labels_key(settings);
  return [=](FirmwareConfig& config) {
    std::vector<sw::PlannedKnees> plan;
    for (const Curves& curves : load_curves(settings, path, config)) {
      for (const LatencyCurve& curve : curves) {
        const learn::Knees knees = curve.knees(config.granularity, config.threshold);
        plan.push_back({knees.mbp, knees.oap});
      }
    }
    config.sections.push_back(BootSection::of("plan", plan));
  };
}

}  // namespace ssdvp
