#include "ssdvp/tlm/flash/nand_die.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ssdvp/models/base/error.h"

namespace ssdvp::hw {

using flash::Command;

NandDie::NandDie(const sc_core::sc_module_name& name, const flash::FlashConfig& config,
                 std::uint32_t full_blocks, flash::DieStats& stats)
    : NandDie(name, config, flash::InitialContent{.full_blocks = full_blocks}, stats) {}

NandDie::NandDie(const sc_core::sc_module_name& name, const flash::FlashConfig& config,
                 flash::InitialContent initial, flash::DieStats& stats)
    : sc_module(name),
      commands("commands",
               [this](DieCommand& command, sc_core::sc_time& delay) { execute(command, delay); }),
      timing_(config.timing),
      array_(this->name(), config.geometry, std::move(initial)),
      stats_(stats),
      independent_planes_(config.scheduling.independent_planes) {}

void NandDie::execute(const DieCommand& command, sc_core::sc_time& delay) {
  const Time at = now() + from_sc(delay);
  Time busy{};
  if (command.kind == DieCommand::Kind::start && command.batch.command() == Command::read) {
    busy = sense(command.batch, command.retries, at);
    ready_at_ = std::max(ready_at_, at + busy);
    if (!independent_planes_) readable_at_ = ready_at_;
  } else {
    busy = command.kind == DieCommand::Kind::start     ? start(command.batch, at)
           : command.kind == DieCommand::Kind::suspend ? suspend(command.batch.command(), at)
                                                       : resume(at);
    ready_at_ = readable_at_ = at + busy;
  }
  stats_.work(at, at + busy);
  delay += to_sc(busy);
}

// A retry begins when the decoder has given up on the try before it.
Time NandDie::sense(const flash::Batch& batch, std::uint32_t retries, Time at) {
  require(at >= readable_at_, "a command came while the die was busy");
  array_.execute(batch);
  const Time sensing =
      (batch[0].slc ? timing_.read_slc : timing_.read_of(batch[0].address.page)) * (1 + retries);
  const Time busy = sensing + timing_.ecc_decode * retries;
  for (const flash::FlashOp* op : batch) {
    require(std::exchange(sensed_at_[op->address.plane], at + busy) <= at,
            "a read came while its plane was busy");
  }
  stats_.plane_seconds[Command::read] += to_seconds(sensing) * batch.size();
  return busy;
}

Time NandDie::start(const flash::Batch& batch, Time at) {
  require(at >= ready_at_, "a command came while the die was busy");
  require(remaining_ == Time{}, "only reads may run while a command is suspended");
  array_.execute(batch);

  const flash::FlashOp& first = batch[0];
  Time busy = first.command == Command::erase ? timing_.erase : Time{};
  for (std::uint32_t i = 0; first.command == Command::program && i < first.pages; ++i) {
    busy += first.slc ? timing_.program_slc : timing_.program_of(first.address.page + i);
  }
  stats_.plane_seconds[first.command] += to_seconds(busy) * batch.size();
  return busy;
}

Time NandDie::suspend(Command command, Time at) {
  require(at < ready_at_ && remaining_ == Time{} && command != Command::read,
          "there is no program or erase to suspend");
  remaining_ = ready_at_ - at;
  stats_.stop_work(at);
  return command == Command::erase ? timing_.erase_suspend : timing_.program_suspend;
}

Time NandDie::resume(Time at) {
  require(at >= ready_at_ && remaining_ > Time{}, "there is nothing to resume, or a read is busy");
  return std::exchange(remaining_, {}) + timing_.resume;
}

inline void NandDie::require(bool condition, const char* rule) const {
  if (!condition) throw CheckError(fmt::format("{}: {}", name(), rule));
}

}  // namespace ssdvp::hw
