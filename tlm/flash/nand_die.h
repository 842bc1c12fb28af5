// A NAND die: it says how long its array takes over a command, and refuses whatever breaks flash's
// rules. It does one command at a time, except that independent planes each read on their own.
#pragma once

#include "ssdvp/models/flash/flash_config.h"
#include "ssdvp/models/flash/flash_stats.h"
#include "ssdvp/models/flash/nand_array.h"
#include "ssdvp/tlm/flash/flash_link.h"

namespace ssdvp::hw {

struct DieCommand {
  enum class Kind : std::uint8_t { start, suspend, resume };

  Kind kind;
  const flash::Batch& batch;
  std::uint32_t retries = 0;  // how often a read is sensed again
};

// The delay that comes back from a command lasts until the die is ready again.
class NandDie : public sc_core::sc_module {
 public:
  // The first `full_blocks` of each plane start programmed.
  NandDie(const sc_core::sc_module_name& name, const flash::FlashConfig& config,
          std::uint32_t full_blocks, flash::DieStats& stats);
  NandDie(const sc_core::sc_module_name& name, const flash::FlashConfig& config,
          flash::InitialContent initial, flash::DieStats& stats);

  LinkIn<DieCommand> commands;

 private:
  void execute(const DieCommand& command, sc_core::sc_time& delay);
  Time sense(const flash::Batch& batch, std::uint32_t retries, Time at);
  Time start(const flash::Batch& batch, Time at);
  Time suspend(flash::Command command, Time at);
  Time resume(Time at);
  void require(bool condition, const char* rule) const;

  flash::Timing timing_;
  flash::NandArray array_;
  flash::DieStats& stats_;
  bool independent_planes_;
  Time ready_at_{};     // for any command
  Time readable_at_{};  // for a read on an idle plane
  std::array<Time, flash::Geometry::max_planes> sensed_at_{};
  Time remaining_{};  // of the suspended command, if there is one
};

}  // namespace ssdvp::hw
