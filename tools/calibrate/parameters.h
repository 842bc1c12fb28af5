// The values that a fit may move. Each scales one or more keys, and has a log-normal prior.
#pragma once

#include "ssdvp/platforms/device_config.h"
#include "ssdvp/tools/calibrate/priors.h"

namespace ssdvp::calibrate {

struct Parameter {
  struct Key {
    std::string path;  // below `device`
    double prior;      // in the parameter's unit
  };
  // Which measurements it can change, so that the others need not be run for it.
  enum class Reach : std::uint8_t {
    all,
    reads,
    writes,
    flash_reads,
    collection,
    both_directions,
    slc_cache
  };

  std::vector<Key> keys;
  std::string unit;
  double deviation;      // of the prior's logarithm
  Range<double> bounds;  // of the first key, beyond which a drive is not plausible
  Reach reach;
  double guess = 0;  // of the first key, by arithmetic on the evidence; 0 is the prior

  // A fit works in the logarithm of value over prior.
  [[nodiscard]] double start() const;
  [[nodiscard]] double bounded(double log_scale) const;
  void put(double log_scale, Document& device) const;
  [[nodiscard]] bool reaches(const Measurement& measurement) const;
};

DeviceConfig read_device(const Document& device);

// Those of the device that some measurement can change.
std::vector<Parameter> parameters_of(const Document& device,
                                     std::span<const Measurement> measurements, const Peaks& peaks);

}  // namespace ssdvp::calibrate
