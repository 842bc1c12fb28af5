// The job options whose values have a grammar of their own. Each throws OptionError.
#pragma once

#include "ssdvp/models/workload/synthetic/job.h"
#include "ssdvp/models/workload/synthetic/option_value.h"

namespace ssdvp::workload {

// "randread", or with a modifier "randread:8", "write:4k" and "read:-8k".
void set_pattern(Job& job, const OptionValue& value);

// "4k-64k".
BlockSizes parse_size_range(const OptionValue& value);

// "4k/50:8k/:64k/", where the blanks share what is left.
BlockSizes parse_size_split(const OptionValue& value);

// "zipf:1.2", "pareto:0.9", "zoned:80/20:20/", "zoned_abs:80/1g:20/9g", "sequence:2,0,1" or
// "random".
Distribution parse_distribution(const OptionValue& value);

}  // namespace ssdvp::workload
