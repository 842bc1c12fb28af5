// A trace played into a namespace.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/workload/trace/trace_reader.h"
#include "ssdvp/models/workload/workload.h"

namespace ssdvp::workload {

struct ReplayConfig {
  double speed = 1;
  std::optional<std::uint64_t> passes = 1;  // none: for ever
  std::optional<std::uint64_t> number_ios;
  std::uint64_t align = 1;
  Time start_delay{};
  std::uint32_t depth = 0;  // 0: open loop, on the trace's timestamps

  static ReplayConfig read(Settings trace);
};

// What one pass through the whole trace found.
struct Survey {
  // Most traces in use are excerpts, and up to this many records are kept to save a second pass.
  static constexpr std::size_t kept_records = 400'000;

  explicit Survey(const TraceInput& trace);

  TraceInput input;
  std::string format;
  std::vector<Device> devices;
  std::uint64_t requests = 0;
  std::int64_t span_ns = 0;
  double period_ns = 0;
  std::vector<std::string> warnings;
  std::optional<std::string> clock_jump;
  std::vector<Record> records;  // all of them, or none
  std::int64_t tick_ns = 0;     // of a coarse clock; otherwise 0
  std::string tick_note;
};

// `seed` places the requests within the ticks of a coarse clock.
std::unique_ptr<Workload> make_replay(std::shared_ptr<const Survey> survey,
                                      const ReplayConfig& config, std::uint64_t namespace_bytes,
                                      std::uint64_t seed = 0);

}  // namespace ssdvp::workload
