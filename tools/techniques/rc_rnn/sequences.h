// Sequences of tagged commands, and how well RC-RNN's networks do on them.
#pragma once

#include <span>

#include "ssdvp/models/learn/examples.h"
#include "ssdvp/models/nn/quantised_network.h"
#include "ssdvp/tools/techniques/rc_rnn/tagged_runs.h"

namespace ssdvp::techniques::rc_rnn {

using Sequence = std::span<const TaggedCommand>;

// So many from each run, evenly spaced, so that a long trace counts no more than a short one. Of
// those, the ones of a class, or all for sw::rc_rnn::general.
std::vector<Sequence> sample_sequences(const TaggedRuns& data, std::size_t per_run,
                                       std::uint32_t workload_class = sw::rc_rnn::general);

// These refer to `sequences`.
learn::Examples caching_examples(std::span<const Sequence> sequences);
learn::Examples class_examples(std::span<const Sequence> sequences);

struct NamedNetwork {
  std::string name;
  const nn::QuantisedNetwork* network;
};

// These give Markdown, with the trivial baselines.
std::string caching_scores(std::span<const NamedNetwork> networks,
                           std::span<const Sequence> sequences);
std::string classifier_scores(const nn::QuantisedNetwork& network, const TaggedRuns& data);

}  // namespace ssdvp::techniques::rc_rnn
