// Runs a caching model on the accelerator, for a verdict on each of some commands.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "ssdvp/sw/policy.h"
#include "ssdvp/sw/techniques/rc_rnn/models.h"

namespace ssdvp::sw::rc_rnn {

class VerdictPredictor {
 public:
  // Where a tenant's sequence has got to, between jobs.
  struct Thread {
    Address state = 0;
    std::uint32_t steps = 0;
  };

  VerdictPredictor(Context& context, const Parameters& parameters);

  Thread start_thread();

  // Takes no more commands than the thread's sequence has left, and begins the next sequence when
  // it is used up. The verdicts are valid until the next call.
  std::span<const std::uint32_t> judge(std::uint32_t model, std::span<const Features> commands,
                                       Thread& thread);

 private:
  struct Model {
    Address image = 0;
    int input_fraction = 0;
    int output_fraction = 0;
  };
  // A step's outputs fill a beat.
  using Outputs = std::array<std::int16_t, 8>;

  Context& context_;
  const Parameters& parameters_;
  std::array<Model, class_count + 1> models_{};
  std::uint32_t state_bytes_ = 0;  // of the largest
  Address input_;
  Address output_;
  std::array<Features, sequence> inputs_{};
  std::array<Outputs, sequence> outputs_{};
  std::array<std::uint32_t, sequence> verdicts_{};
};

}  // namespace ssdvp::sw::rc_rnn
