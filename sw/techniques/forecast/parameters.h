// The forecast allocator's section of the boot image.
#pragma once

#include <cstdint>

#include "ssdvp/sw/name.h"

namespace ssdvp::sw::forecast {

enum class Method : std::uint32_t {
  lstm,
  average,  // of the periods that the network would read
  last,
  none,  // the lender keeps the terms that it starts with
};

struct Parameters {
  static constexpr Name section = "forecast-terms";

  Method method = Method::lstm;
  std::uint32_t samples_per_period = 0;
  std::uint32_t dirty_pages = 0;
  std::uint32_t patience_us = 0;
  std::uint32_t batch = 0;
};

}  // namespace ssdvp::sw::forecast
