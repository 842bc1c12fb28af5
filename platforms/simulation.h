// Runs one scenario to its end. SystemC elaborates once, so a process can do this once.
#pragma once

#include <functional>

#include "ssdvp/models/base/json.h"
#include "ssdvp/platforms/scenario.h"

namespace ssdvp {

struct RunProgress {
  Time simulated;
  std::uint64_t requests;
  std::optional<double> fraction;  // nothing if the run's length is unknown
};

struct RunOptions {
  // Where results.json, the waveform and the request log go. With none, nothing is written.
  std::filesystem::path out{};
  // Called several times a second.
  std::function<void(const RunProgress&)> progress{};
  // Asked as often. If it says so, the run ends there, and its results are marked `partial`.
  std::function<bool()> stop{};
  // Hears early of a tenant that overloads the drive, if the run takes a while.
  std::function<void(const std::string&)> warn{};
  // Hears where results.json has gone. That is `out`, but partial results never replace complete
  // ones, and then go to `out`/partial.
  std::function<void(const std::filesystem::path&)> written{};
};

// Gives the content of results.json. An InputError leaves the folder as it was. A CheckError (wrong
// data, an RTL mismatch, a stuck request) comes after the files have been written.
json::object simulate(const Scenario& scenario, const RunOptions& options = {});

}  // namespace ssdvp
