// RC-RNN's online phase: a verdict on each command and, between commands, the paper's workload
// monitor and configuration manager. Each tenant is a workload of its own.
#pragma once

#include <array>
#include <optional>

#include "ssdvp/sw/predictor.h"
#include "ssdvp/sw/techniques/rc_rnn/history.h"
#include "ssdvp/sw/techniques/rc_rnn/journal.h"
#include "ssdvp/sw/techniques/rc_rnn/verdict_predictor.h"

namespace ssdvp::sw::rc_rnn {

class Manager final : public Policy {
 public:
  // Null unless the boot image asks for RC-RNN.
  static Manager* start(Context& context);

  Manager(Context& context, const Parameters& parameters);

  // At the advisor's interrupt: the commands that wait, and then one job's worth of other work.
  void serve();
  void on_advisor_interrupt() override { serve(); }

 private:
  // The most commands that one interrupt serves. Other work goes faster than this, a sequence an
  // interrupt, so it catches up with the journal however busy the drive is.
  static constexpr std::uint32_t batch = 32;

  struct Tenant {
    History::Stream stream;
    Journal journal;
    VerdictPredictor::Thread thread;
    std::uint32_t model = general;

    std::uint64_t since_capture_us = 0;
    // Each is the number of the next command that the task will take, if it is under way.
    std::optional<std::uint64_t> classifying;
    std::optional<std::uint64_t> revising;
    std::uint32_t classified = 0;  // commands of this capture
    std::array<Fixed, class_count> votes{};

    bool can_classify() const { return classifying && *classifying + sequence <= journal.end(); }
    bool has_work() const { return can_classify() || revising; }
  };

  void serve_commands();
  void decide(Tenant& tenant, std::uint32_t count);
  void observe(const Advisor::Command& command, Features& features);
  void classify(std::uint32_t id);
  void revise(Tenant& tenant);

  Context& context_;
  Parameters parameters_;
  Advisor advisor_;
  History history_;
  VerdictPredictor predictor_;
  VerdictPredictor::Thread revision_thread_;
  Predictor classifier_;
  std::span<Tenant> tenants_;
  bool has_work_ = false;  // or may have
  std::array<Features, sequence> features_{};
  std::array<Journal::Entry, sequence> entries_{};
};

}  // namespace ssdvp::sw::rc_rnn
