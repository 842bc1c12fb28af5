// RC-RNN: admission and eviction by an LSTM. Its studies compare all replacement policies.
#pragma once

#include "ssdvp/tools/techniques/techniques.h"

namespace ssdvp::techniques::rc_rnn {

int label_command(cli::Arguments& arguments);
int train_command(cli::Arguments& arguments);

experiment::Experiment read_replacement(const experiment::Study& study, Settings settings);
experiment::Experiment read_workload_change(const experiment::Study& study, Settings settings);

inline Technique technique() {
  return {
      .role = {"rc-rnn", label_command, train_command},
      .studies = {{"replacement", read_replacement}, {"workload-change", read_workload_change}}};
}

}  // namespace ssdvp::techniques::rc_rnn
