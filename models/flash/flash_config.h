// The settings under device.flash. The defaults are the drive of the iCache paper.
#pragma once

#include <array>
#include <cstdint>

#include "ssdvp/models/base/settings.h"
#include "ssdvp/models/flash/geometry.h"

namespace ssdvp::flash {

// A read that ECC cannot decode is sensed, sent and decoded again, at other voltages.
struct ReadRetry {
  double rate = 0;    // the share of reads that need one
  double repeat = 0;  // the share of retries that need another
  std::uint32_t limit = 0;
  std::uint64_t seed = 1;
};

struct Timing {
  // A cell of n bits gives n kinds of page, fastest first, which take turns through a block.
  std::uint32_t bits_per_cell;
  std::array<Time, 3> read;
  std::array<Time, 3> program;
  Time erase;

  Rate channel_rate;
  Time command;  // on the channel, for each plane addressed
  Time ecc_decode;
  Time ecc_encode;
  Time program_suspend;
  Time erase_suspend;
  Time resume{};  // added to what a suspended command has left
  ReadRetry retry{};
  Time suspend_interval{};  // a command can be suspended only at multiples of it; 0 is at any time
  Time read_top{};          // these two are of QLC's fourth page
  Time program_top{};
  std::uint32_t program_passes = 1;
  Time read_slc{};  // these two are of a block that is used with one bit a cell
  Time program_slc{};

  [[nodiscard]] Time read_of(std::uint32_t page) const {
    return page % bits_per_cell < read.size() ? read[page % bits_per_cell] : read_top;
  }
  [[nodiscard]] Time program_of(std::uint32_t page) const {
    return page % bits_per_cell < program.size() ? program[page % bits_per_cell] : program_top;
  }
};

enum class Order : std::uint8_t { out_of_order, fifo };

// What a free channel takes first.
enum class Arbitration : std::uint8_t { commands_first, data_first };

struct Scheduling {
  Order order;
  bool multi_plane;
  bool suspend_programs;
  bool suspend_erases;
  std::uint32_t max_overtakes;
  Arbitration arbitration = Arbitration::commands_first;
  bool independent_planes = false;
  bool cache_register = false;
  bool only_host_suspends = false;
  std::uint32_t max_suspends = 0;  // of one command; 0 is no limit
};

// In milliwatts.
struct Power {
  double read;  // these three for each plane at work
  double program;
  double erase;
  double transfer;  // a busy channel
  double idle;      // a die on standby
};

struct FlashConfig {
  Geometry geometry;
  Timing timing;
  Scheduling scheduling;
  Power power_mw;

  static FlashConfig read(Settings settings);
};

}  // namespace ssdvp::flash
