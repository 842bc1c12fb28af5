// The rows of a study of replacement policies.
#pragma once

#include "ssdvp/tools/corpus/command_trace.h"
#include "ssdvp/tools/experiment/study.h"

namespace ssdvp::techniques::rc_rnn {

struct PolicyRow {
  std::string name;
  std::string policy;
  Document scenario;  // laid over the study's
  // RC-RNN with a general model of this shape, trained for the study.
  std::optional<std::string> network;
  std::uint32_t updates = 0;
  double learning_rate = 0;

  [[nodiscard]] Document scenario_for(const experiment::StudyContext& context,
                                      const corpus::CommandTrace& trace,
                                      const corpus::CacheSize& size) const;
};

// The key `rows`.
std::vector<PolicyRow> read_policy_rows(Settings settings);

// Those that the command line asks for. A network is trained unless OUT/models has it already.
std::vector<PolicyRow> prepare(std::vector<PolicyRow> rows, const experiment::Study& study,
                               const experiment::StudyContext& context);

// Each test workload alone on the study's drive, once through or for its first `most` commands.
std::vector<corpus::CommandTrace> command_traces(const experiment::Study& study,
                                                 const experiment::StudyContext& context,
                                                 std::size_t most);

}  // namespace ssdvp::techniques::rc_rnn
