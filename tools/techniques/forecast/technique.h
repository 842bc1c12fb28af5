// The forecast allocator: idle slots lent, and pages cleaned ahead, on an LSTM's forecast.
#pragma once

#include "ssdvp/tools/techniques/techniques.h"
#include "ssdvp/tools/training/labelling.h"

namespace ssdvp::techniques::forecast {

int train_command(cli::Arguments& arguments);

inline Technique technique() {
  return {.role = {"forecast", training::label_cache_sizes, train_command}};
}

}  // namespace ssdvp::techniques::forecast
