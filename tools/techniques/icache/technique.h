// iCache: the cache divided by predicted MBP and OAP. Its studies compare all cache allocators.
#pragma once

#include "ssdvp/tools/techniques/techniques.h"
#include "ssdvp/tools/training/labelling.h"

namespace ssdvp::techniques::icache {

int train_command(cli::Arguments& arguments);

experiment::Experiment read_mixes(const experiment::Study& study, Settings settings);
experiment::Experiment read_curves(const experiment::Study& study, Settings settings);
experiment::Experiment read_predictors(const experiment::Study& study, Settings settings);

inline Technique technique() {
  return {
      .role = {"icache", training::label_cache_sizes, train_command},
      .studies = {{"mixes", read_mixes}, {"curves", read_curves}, {"predictors", read_predictors}}};
}

}  // namespace ssdvp::techniques::icache
