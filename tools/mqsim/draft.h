// A scenario on its way from MQSim's files.
#pragma once

#include <fmt/core.h>

#include <filesystem>
#include <string>
#include <string_view>

#include "ssdvp/models/base/document.h"
#include "ssdvp/tools/mqsim/parameters.h"

namespace ssdvp::mqsim {

template <class Value>
void put(Document& map, std::string_view key, const Value& value) {
  map.put(key, Document::scalar(fmt::format("{}", value)));
}

// In the largest unit that says it exactly.
std::string exact_size(std::uint64_t bytes);
std::string exact_time(std::uint64_t nanoseconds);

// What the flows of one scenario have in common, which decides part of the drive.
struct FlowSummary {
  bool reads = false;
  bool priorities_differ = false;
};

struct Folders {
  std::filesystem::path workload;  // of MQSim's workload file
  std::filesystem::path out;       // of the scenario
};

// Adds `tenants` for the flows of one <IO_Scenario>. The drive's geometry is in place already.
FlowSummary add_flows(const Element& flows, const Folders& folders, Document& scenario,
                      Notes& notes);

// Adds `seed`, `device` and `firmware`, apart from what depends on the flows.
void add_drive(Parameters& drive, Document& scenario);
void fit_drive_to_flows(Parameters& drive, const FlowSummary& flows, Document& scenario);

struct Imported {
  std::filesystem::path path;
  std::string text;
  Notes notes;
};

// One for each <IO_Scenario>, to be written in `out`. Throws InputError.
std::vector<Imported> import_scenarios(const std::filesystem::path& drive_file,
                                       const std::filesystem::path& workload_file,
                                       const std::filesystem::path& out);

}  // namespace ssdvp::mqsim
