// RC-RNN's models: the workload classifier, a general caching model, and one for each class.
#pragma once

#include "ssdvp/tools/techniques/rc_rnn/tagged_runs.h"
#include "ssdvp/tools/training/fit.h"

namespace ssdvp::techniques::rc_rnn {

// LSTM layers by units, such as "3x256". Throws InputError, saying what is allowed.
nn::Network caching_network(const std::string& shape);

// Trains such a network on commands of every class.
nn::Model train_general_model(nn::Network network, const TaggedRuns& data,
                              const training::Schedule& schedule);

}  // namespace ssdvp::techniques::rc_rnn
