// What firmware remembers of pages and regions, and the features that it gives a command.
#pragma once

#include <cstdint>

#include "ssdvp/sw/drivers/advisor.h"
#include "ssdvp/sw/techniques/rc_rnn/models.h"

namespace ssdvp::sw::rc_rnn {

// Two hash tables in DRAM, which starts as zeros. A newcomer overwrites whatever has its place.
class History {
 public:
  // Each tenant has one.
  struct Stream {
    std::uint64_t next_sector = 0;
    Fixed misses = one;
  };

  static std::uint32_t bytes_for(std::uint32_t cache_pages);

  History(Hal& hal, Address tables, std::uint32_t cache_pages, std::uint32_t page_sectors);

  // The command is then part of the history.
  Features observe(const Advisor::Command& command, Stream& stream);

 private:
  struct Sums;
  // A command's pages in one region.
  struct Run {
    std::uint32_t place;
    std::uint16_t tag;
    std::uint32_t count;
    std::uint32_t reuses;
  };

  void observe_run(const Advisor::Command& command, std::uint64_t page, std::uint32_t count,
                   Sums& sums);
  void observe_region(const Advisor::Command& command, const Run& run, Sums& sums);

  Hal& hal_;
  std::uint32_t entries_;  // a power of two
  Address pages_;
  Address regions_;
  std::uint32_t page_sectors_;
};

}  // namespace ssdvp::sw::rc_rnn
