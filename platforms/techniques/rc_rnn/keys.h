// The keys under `firmware.rc-rnn`, and what they put in the boot image.
#pragma once

#include <filesystem>

#include "ssdvp/models/cache/config.h"
#include "ssdvp/platforms/firmware/config.h"

namespace ssdvp {

inline bool uses_rc_rnn(const cache::CacheConfig& cache) {
  return cache.replacement.name == "rc-rnn";
}

// What the files of a set of models are called, without their extension. `model` is a class, or
// sw::rc_rnn::general.
inline constexpr const char* rc_rnn_classifier_name = "rc-rnn-classifier";
std::string rc_rnn_model_name(std::uint32_t model);

// Under another policy the keys are checked and set aside.
void read_rc_rnn(Settings firmware, const cache::CacheConfig& cache, FirmwareConfig& config);

}  // namespace ssdvp
