// What firmware logged during a run.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ssdvp/models/base/units.h"
#include "ssdvp/sw/model_store.h"
#include "ssdvp/sw/sample.h"
#include "ssdvp/sw/techniques/ssdkeeper/governor.h"

namespace ssdvp {

namespace hw {
struct TraceRecord;
}

struct Allocation {
  struct Note {
    std::string name;
    std::variant<std::vector<std::uint32_t>, std::string> value;
  };

  Time time{};
  std::vector<std::uint32_t> pages;
  std::vector<std::string> states;  // stable, demand or supply
  std::vector<Note> notes;          // what the allocator saw
};

struct ChannelAllocation {
  Time time{};
  sw::Strategy strategy;
  std::vector<sw::ChannelMask> masks;
  // What ssdkeeper went by.
  std::optional<sw::ssdkeeper::Observation> observation;
  std::vector<std::uint64_t> requests;
  std::vector<sw::Character> characters;
};

struct ModelUpdateOutcome {
  Time time;
  std::uint32_t tenant;
  sw::ModelVerdict verdict;
};

struct Classification {
  Time time;
  std::uint32_t tenant;
  std::string workload_class;
};

struct FirmwareLog {
  std::vector<Allocation> allocations;
  std::vector<ChannelAllocation> channel_allocations;
  std::vector<std::vector<sw::Sample>> samples;  // by tenant; empty unless they were logged
  std::vector<ModelUpdateOutcome> model_updates;
  std::vector<Classification> classifications;
  std::string panic;  // why firmware stopped, if it did

  static FirmwareLog decode(const std::deque<hw::TraceRecord>& records);
};

std::string describe(sw::ModelVerdict verdict);

}  // namespace ssdvp
