#include "ssdvp/platforms/results/results.h"

#include "ssdvp/platforms/results/accelerator.h"
#include "ssdvp/platforms/results/allocations.h"
#include "ssdvp/platforms/results/channels.h"
#include "ssdvp/platforms/results/flash.h"
#include "ssdvp/platforms/results/load.h"
#include "ssdvp/platforms/results/replacement.h"
#include "ssdvp/platforms/results/tenants.h"
#include "ssdvp/platforms/results/warnings.h"

namespace ssdvp {
namespace {

json::array texts_json(const std::vector<std::string>& texts) {
  json::array array;
  for (const std::string& text : texts) array.emplace_back(text);
  return array;
}

json::object data_check_json(const Drive& drive) {
  std::uint64_t sectors = 0;
  std::uint64_t errors = 0;
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    sectors += drive.host.driver(id).data_check().sectors_checked;
    errors += drive.host.driver(id).data_check().errors;
  }
  return {{"sectors_checked", sectors}, {"errors", errors}};
}

std::vector<std::string> all_warnings(const Drive& drive, std::vector<std::string> warnings) {
  for (std::string& warning : run_warnings(drive)) warnings.push_back(std::move(warning));
  return warnings;
}

}  // namespace

json::object results_json(const Drive& drive, const RunNotes& notes) {
  const DriveCounters counters = drive.measured();
  const FirmwareLog log = drive.processor.log();
  json::object results;
  results["version"] = results_version;
  results["scenario"] = to_json(drive.scenario.resolved);
  results["simulated_s"] = to_seconds(drive.host.last_completion());
  results["measured_s"] = to_seconds(counters.elapsed);
  results["wall_s"] = notes.wall_s;
  results["failures"] = texts_json(notes.failures);
  results["warnings"] = texts_json(all_warnings(drive, notes.warnings));
  results["total"] = total_json(drive);
  results["tenants"] = tenants_json(drive);
  results["bottleneck"] = bottleneck_json(drive);
  results["utilisation"] = utilisation_json(drive);
  results["replacement"] = replacement_json(drive);
  results["flash"] = flash_results(drive.flash, counters.back_end, counters.elapsed);
  results["ftl"] = ftl_results(drive.flash, counters.back_end);
  results["preconditioning"] = describe_preconditioning(drive.flash);
  results["accelerator"] = accelerator_json(counters.accelerator);
  results["firmware"] = firmware_json(log, drive.scenario.firmware, counters.cpu_busy);
  results["data_check"] = data_check_json(drive);
  results["allocations"] = allocations_json(log);
  results["channel_allocations"] = channel_allocations_json(log);
  results["timeline"] = timeline_json(drive);
  return results;
}

}  // namespace ssdvp
