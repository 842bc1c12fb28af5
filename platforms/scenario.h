// A scenario, read and checked.
#pragma once

#include "ssdvp/platforms/firmware/config.h"
#include "ssdvp/platforms/presets.h"
#include "ssdvp/platforms/tenants.h"
#include "ssdvp/tlm/wave/config.h"

namespace ssdvp {

struct OutputConfig {
  bool requests = false;
  std::optional<Time> timeline_step;
};

struct Scenario {
  std::uint64_t seed;
  std::optional<Time> duration;
  bool check_data;
  DeviceConfig device;
  std::vector<TenantConfig> tenants;
  FirmwareConfig firmware;
  std::optional<hw::WaveConfig> waveform;
  OutputConfig output;

  // Every key with its value, the platform inlined and paths absolute. It runs as it is.
  Document resolved{};
  // The files, other than the scenario and its platform, whose content decides the results.
  std::vector<std::filesystem::path> input_files{};
  Time warmup{};
  // Of settings that are ignored, clamped or without effect.
  std::vector<std::string> warnings{};

  // Its statistics cover only what follows this.
  [[nodiscard]] Time measured_from(const TenantConfig& tenant) const {
    return std::max(warmup, tenant.plays() ? tenant.workload->ramp_end() : Time{});
  }
};

// A scenario file, or the scenario inside a results.json.
Document load_document(const std::filesystem::path& path);

// Throws InputError. A top-level `sweep` is left to the sweep.
Scenario read_scenario(Document document);

// The two above, with KEY=VALUE overrides between them.
Scenario load_scenario(const std::filesystem::path& path,
                       const std::vector<std::string>& overrides = {});

struct InputCheck {
  std::vector<workload::WorkloadSummary> outlooks;  // a tenant; empty for one that plays nothing
  std::vector<std::string> warnings;
};

// Reads every trace to its end, so that a damaged one stops the run before it starts.
InputCheck check_inputs(const Scenario& scenario);

// The reference of all keys.
std::vector<KeyInfo> scenario_keys();

}  // namespace ssdvp
