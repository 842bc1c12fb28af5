// The gray-box model of interference, by which `ssdvp place` spreads tenants over drives.
#pragma once

#include "ssdvp/tools/techniques/techniques.h"

namespace ssdvp::techniques::gray_box {

int label_command(cli::Arguments& arguments);
int train_command(cli::Arguments& arguments);

experiment::Experiment read_placement(const experiment::Study& study, Settings settings);
experiment::Experiment read_sensitivity(const experiment::Study& study, Settings settings);

inline Technique technique() {
  return {.role = {"gray-box", label_command, train_command},
          .studies = {{"placement", read_placement}, {"sensitivity", read_sensitivity}}};
}

}  // namespace ssdvp::techniques::gray_box
