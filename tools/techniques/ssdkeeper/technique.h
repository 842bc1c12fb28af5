// SSDKeeper: the channels divided by a network that knows the mix.
#pragma once

#include "ssdvp/tools/techniques/techniques.h"

namespace ssdvp::techniques::ssdkeeper {

int label_command(cli::Arguments& arguments);
int train_command(cli::Arguments& arguments);

experiment::Experiment read_write_share(const experiment::Study& study, Settings settings);
experiment::Experiment read_strategy_map(const experiment::Study& study, Settings settings);
experiment::Experiment read_strategy_choices(const experiment::Study& study, Settings settings);
experiment::Experiment read_contended_mixes(const experiment::Study& study, Settings settings);

inline Technique technique() {
  return {.role = {"ssdkeeper", label_command, train_command},
          .studies = {{"write-share", read_write_share},
                      {"strategy-map", read_strategy_map},
                      {"strategy-choices", read_strategy_choices},
                      {"contended-mixes", read_contended_mixes}}};
}

}  // namespace ssdvp::techniques::ssdkeeper
