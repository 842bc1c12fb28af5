// MLCache: the cache divided by a network on write reuse distances.
#pragma once

#include "ssdvp/tools/techniques/techniques.h"
#include "ssdvp/tools/training/labelling.h"

namespace ssdvp::techniques::mlcache {

int train_command(cli::Arguments& arguments);

inline Technique technique() {
  return {.role = {"mlcache", training::label_cache_sizes, train_command}};
}

}  // namespace ssdvp::techniques::mlcache
