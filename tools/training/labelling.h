// `ssdvp label` for the allocators that learn from latency against cache size.
#pragma once

#include "ssdvp/tools/cli/arguments.h"

namespace ssdvp::training {

int label_cache_sizes(cli::Arguments& arguments);

}  // namespace ssdvp::training
