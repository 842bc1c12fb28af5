// The trace port: it keeps the records that firmware logs. In a long run it thins out the lists of
// decisions evenly, so that they stay within bounds.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <vector>

#include "ssdvp/sw/drivers/log.h"
#include "ssdvp/tlm/bus/interconnect.h"
#include "ssdvp/tlm/common/register_file.h"

namespace ssdvp::hw {

struct TraceRecord {
  Time time;
  sw::Record kind;
  std::vector<std::uint32_t> words;
  std::uint64_t number = 0;  // in its list; a note has that of the allocation that it belongs to
};

class TracePort : public sc_core::sc_module {
 public:
  TracePort(const sc_core::sc_module_name& name, Interconnect& bus, const WaveScope& waves = {});

  [[nodiscard]] const std::deque<TraceRecord>& records() const { return records_; }
  // Of the allocations, the channel allocations or the workload classes, one in so many is kept.
  [[nodiscard]] std::uint64_t thinning(sw::Record kind) const;

 private:
  struct List {
    std::uint64_t entries = 0;  // kept or not
    std::uint64_t thinning = 1;
    std::uint64_t kept_words = 0;
  };

  void begin(sw::Record kind);
  void close_last();
  void count_sample();

  RegisterFile registers_{"registers"};
  std::deque<TraceRecord> records_;
  std::map<sw::Record, List> lists_;
  std::uint64_t samples_ = 0;
  std::uint64_t most_samples_;
  std::uint32_t allocations_ = 0;
  WaveScope waves_;
  Probe allocations_probe_;
};

}  // namespace ssdvp::hw
