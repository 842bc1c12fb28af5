#include "ssdvp/sw/techniques/rc_rnn/verdict_predictor.h"

#include <algorithm>

#include "ssdvp/models/regs/model_image.h"

namespace ssdvp::sw::rc_rnn {
namespace {

// Converting a command's features and its outputs, and choosing.
constexpr std::uint32_t command_cycles = 120;

}  // namespace

VerdictPredictor::VerdictPredictor(Context& context, const Parameters& parameters)
    : context_(context),
      parameters_(parameters),
      input_(context.memory.dram(sizeof inputs_)),
      output_(context.memory.dram(sizeof outputs_)) {
  for (std::uint32_t index = 0; index < models_.size(); ++index) {
    const std::optional<Section> section = context.boot.find(caching_role.name, index);
    if (!section) context.log.panic("missing model", index);
    const auto header = context.hal.load<regs::model_image::Header>(section->address);
    models_[index] = {section->address, header.input_fraction, header.output_fraction};
    state_bytes_ = std::max(state_bytes_, header.state_bytes());
  }
}

VerdictPredictor::Thread VerdictPredictor::start_thread() {
  return {.state = context_.memory.dram(state_bytes_)};
}

std::span<const std::uint32_t> VerdictPredictor::judge(std::uint32_t model,
                                                       std::span<const Features> commands,
                                                       Thread& thread) {
  namespace reg = regs::accelerator;
  const Model& chosen = models_[model];
  const std::uint32_t count = count_of(commands);
  for (std::uint32_t i = 0; i < count; ++i) {
    std::ranges::transform(commands[i], inputs_[i].begin(), [&](Fixed value) {
      return move_point<std::int16_t>(value, fraction_bits, chosen.input_fraction);
    });
  }
  context_.hal.spend(command_cycles * count);
  context_.hal.write(input_, std::as_bytes(std::span(inputs_).first(count)));

  const std::uint32_t options = reg::control_every_step.make(1) | reg::control_reuse.make(1) |
                                reg::control_load_state.make(thread.steps > 0) |
                                reg::control_store_state.make(thread.steps + count < sequence);
  thread.steps = (thread.steps + count) % sequence;
  const std::uint32_t error =
      context_.accelerator.run({chosen.image, input_, output_, thread.state, count, options});
  if (error != 0) context_.log.panic("accelerator", error);

  context_.hal.read(output_, std::as_writable_bytes(std::span(outputs_).first(count)));
  for (std::uint32_t i = 0; i < count; ++i) {
    std::array<Fixed, caching_role.outputs> odds{};
    for (std::uint32_t verdict = 0; verdict < odds.size(); ++verdict) {
      odds[verdict] =
          move_point<Fixed>(outputs_[i][verdict], chosen.output_fraction, fraction_bits);
    }
    verdicts_[i] = verdict_of(odds, parameters_);
  }
  return std::span(verdicts_).first(count);
}

}  // namespace ssdvp::sw::rc_rnn
