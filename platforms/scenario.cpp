#include "ssdvp/platforms/scenario.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/advisors.h"
#include "ssdvp/platforms/data_directory.h"

namespace ssdvp {
namespace {

OutputConfig read_output(Settings settings) {
  OutputConfig output;
  output.requests = settings.flag("requests", false, "Also write requests.csv, a row a request");
  if (settings.has("timeline_step")) {
    output.timeline_step =
        settings.time("timeline_step", Settings::required, {1us, max_time},
                      "Width of the timeline's bins; by default there are 128 to 256 of them");
  }
  return output;
}

Scenario read_keys(Settings settings) {
  read_format_version(settings);
  settings.text("platform", "icache-paper", "A preset's name or a file, which `device` overrides");
  settings.omit("platform");
  settings.has("sweep");

  const std::uint64_t seed =
      settings.integer("seed", "1", {0, ~std::uint64_t{0}}, "Seeds everything that is random");
  std::optional<Time> duration;
  if (settings.has("duration")) {
    duration = settings.time("duration", Settings::required, {1ns, max_time},
                             "Tenants stop issuing here; by default each runs to its end");
  }
  const Time warmup =
      settings.time("warmup", "0", {0s, max_time},
                    "The start of the run, and part of its `duration`, that no statistic covers");
  settings.require(
      warmup < duration.value_or(Time::max()), "warmup",
      "it is part of the duration; expected less than " + format_time(duration.value_or(max_time)));
  const bool check_data = settings.flag(
      "check_data", false, "Carry a tag a sector and check each read against the last write");

  const DeviceConfig device = DeviceConfig::read(settings.section("device"));
  std::vector<TenantConfig> tenants = read_tenants(settings, device, duration.has_value());
  FirmwareConfig firmware = FirmwareConfig::read(
      settings.section("firmware"), {names_of(tenants), device.cache.slots, device.page_bytes(),
                                     FlashOutline::of(device.backend.flash)});
  for (std::size_t id = 0; id < firmware.home_channels.size(); ++id) {
    tenants[id].flash.channels = firmware.home_channels[id];
  }
  read_advisor_keys(settings.section("firmware"), device.cache, firmware);
  std::optional<hw::WaveConfig> waveform;
  if (settings.has("waveform")) waveform = hw::WaveConfig::read(settings.section("waveform"));

  return {.seed = seed,
          .duration = duration,
          .check_data = check_data,
          .device = device,
          .tenants = std::move(tenants),
          .firmware = std::move(firmware),
          .waveform = waveform,
          .output = read_output(settings.section("output")),
          .warmup = warmup};
}

// A file of the user's comes before a shipped scenario of its name.
std::filesystem::path find_scenario(const std::filesystem::path& name) {
  std::error_code absent;
  if (name.is_absolute() || std::filesystem::is_regular_file(name, absent)) return name;
  const std::filesystem::path shipped = data_directory() / "scenarios" / (name.string() + ".yaml");
  return std::filesystem::is_regular_file(shipped, absent) ? shipped : name;
}

}  // namespace

Document load_document(const std::filesystem::path& path) {
  Document document = load_yaml(find_scenario(path));
  if (document.kind == Document::Kind::null) {
    throw InputError(path.string() + ": the file is empty; a scenario needs `tenants`");
  }
  if (document.kind != Document::Kind::map) {
    throw InputError(path.string() + ": not a scenario; expected YAML keys such as `tenants:`");
  }
  const Document* inner = document.find("scenario");
  if (inner != nullptr && document.find("simulated_s") != nullptr) return *inner;
  return document;
}

Scenario read_scenario(Document document) {
  apply_platform(document);
  workload::expand_tenants(document);
  const Settings settings(std::move(document));
  Scenario scenario = read_keys(settings);
  settings.finish();

  scenario.resolved = settings.resolved();
  scenario.warnings = settings.warnings();
  scenario.input_files = scenario.firmware.input_files;
  for (const TenantConfig& tenant : scenario.tenants) {
    if (!tenant.plays()) continue;
    for (auto& file : tenant.workload->inputs()) scenario.input_files.push_back(std::move(file));
  }
  return scenario;
}

Scenario load_scenario(const std::filesystem::path& path,
                       const std::vector<std::string>& overrides) {
  Document document = load_document(path);
  for (const std::string& assignment : overrides) document.assign(assignment);
  return read_scenario(std::move(document));
}

InputCheck check_inputs(const Scenario& scenario) {
  InputCheck check{{}, scenario.firmware.warnings};
  check.warnings.insert(check.warnings.end(), scenario.warnings.begin(), scenario.warnings.end());
  const std::uint32_t queue_depth = scenario.device.host.queue_depth;
  for (const TenantConfig& tenant : scenario.tenants) {
    check.outlooks.push_back(tenant.plays() ? tenant.workload->check(tenant.capacity_bytes)
                                            : workload::WorkloadSummary{});
    if (!tenant.ties.after.empty()) check.outlooks.back().span.reset();
    for (const std::string& warning : check.outlooks.back().warnings) {
      check.warnings.push_back(fmt::format("{}: {}", tenant.name, warning));
    }
    if (const std::uint32_t depth = check.outlooks.back().depth; depth > queue_depth) {
      check.warnings.push_back(
          fmt::format("{}: iodepth is {}, but the queue holds {}, so no more are in flight; raise "
                      "device.host.queue_depth",
                      tenant.name, depth, queue_depth));
    }
  }
  return check;
}

std::vector<KeyInfo> scenario_keys() {
  const Settings settings = Settings::for_reference();
  read_keys(settings);
  return settings.reference();
}

}  // namespace ssdvp
