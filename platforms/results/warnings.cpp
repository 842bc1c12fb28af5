#include "ssdvp/platforms/results/warnings.h"

#include <fmt/core.h>

#include "ssdvp/platforms/results/load.h"

namespace ssdvp {
namespace {

std::vector<std::string> tenant_warnings(const Drive& drive, TenantId id) {
  const hw::WorkloadPlayer* player = drive.host.player(id);
  if (player == nullptr) return {};
  std::vector<std::string> warnings = player->workload().warnings();
  if (const auto overload = overload_warning(drive, id)) warnings.push_back(*overload);
  const hw::IoDriver& driver = drive.host.driver(id);
  if (driver.completions() > 0 && driver.stats().completed == 0) {
    warnings.push_back(
        fmt::format("it ended at {}, within the warm-up of {}, so none of its requests is measured",
                    format_time(driver.last_completion()), format_time(driver.measured_from())));
  }
  return warnings;
}

bool has_closed_loop(const Drive& drive) {
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    const hw::WorkloadPlayer* player = drive.host.player(id);
    if (player != nullptr && !player->open_loop()) return true;
  }
  return false;
}

// An aged drive starts with space to spare, and pays nothing for writes until that is gone.
std::optional<std::string> rested_warning(const Drive& drive, const DriveCounters& counters) {
  const FlashCounters& back_end = counters.back_end;
  if (drive.scenario.device.backend.ftl.precondition != ftl::Precondition::aged ||
      back_end.flash.count(flash::Command::program) == 0) {
    return std::nullopt;
  }
  const std::optional<Time> began = back_end.ftl.first_collection;
  const bool late = began && *began - drive.measured_from() > counters.elapsed / 10;
  if (began && !(late && has_closed_loop(drive))) return std::nullopt;
  return fmt::format(
      "garbage collection {}, since an aged drive starts rested; for sustained writes use "
      "`precondition: steady`",
      began ? fmt::format("began only at {:.3g} s", to_seconds(*began)) : "never began");
}

std::optional<std::string> unmapped_warning(const ftl::FtlStats& stats) {
  if (stats.unmapped_reads * 100 <= stats.host_reads) return std::nullopt;
  return fmt::format(
      "{} of {} reads never touched flash: they found pages that were never written, or were "
      "trimmed, and so say nothing of read latency",
      stats.unmapped_reads, stats.host_reads);
}

std::vector<std::string> thinning_warnings(const Drive& drive) {
  std::vector<std::string> warnings;
  const Timeline& timeline = drive.host.timeline();
  if (const auto asked = drive.scenario.output.timeline_step; asked && timeline.step() != asked) {
    warnings.push_back(fmt::format(
        "output.timeline_step was widened from {} to {}, to keep within {} bins a tenant",
        format_time(*asked), format_time(timeline.step()), timeline.max_bins()));
  }
  for (const auto& [kind, name] : {std::pair{sw::Record::allocation, "allocations"},
                                   {sw::Record::channels, "channel allocations"},
                                   {sw::Record::workload_class, "workload classes"}}) {
    if (const std::uint64_t thinning = drive.processor.thinning(kind); thinning > 1) {
      warnings.push_back(fmt::format(
          "there were too many {} to keep, so the results list one in {}", name, thinning));
    }
  }
  return warnings;
}

}  // namespace

std::vector<std::string> run_warnings(const Drive& drive) {
  std::vector<std::string> warnings = thinning_warnings(drive);
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    for (const std::string& warning : tenant_warnings(drive, id)) {
      warnings.push_back(fmt::format("{}: {}", drive.scenario.tenants[id].name, warning));
    }
  }
  const DriveCounters counters = drive.measured();
  for (const auto& warning :
       {rested_warning(drive, counters), unmapped_warning(counters.back_end.ftl)}) {
    if (warning) warnings.push_back(*warning);
  }
  return warnings;
}

}  // namespace ssdvp
