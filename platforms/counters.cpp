#include "ssdvp/platforms/counters.h"

#include "ssdvp/platforms/drive.h"

namespace ssdvp {
namespace {

template <class Values>
void subtract_each(Values& values, const Values& earlier) {
  for (std::size_t i = 0; i < earlier.size(); ++i) values[i] -= earlier[i];
}

}  // namespace

FlashCounters FlashCounters::of(const hw::FlashBackend& backend, Time now) {
  return {.flash = backend.flash_stats().until(now),
          .ftl = backend.ftl_stats(),
          .wear = backend.wear(),
          .occupancy = backend.occupancy(),
          .buffered_bytes = backend.buffered_bytes()};
}

DriveCounters DriveCounters::of(const Drive& drive) {
  DriveCounters counters;
  counters.elapsed = hw::now();
  counters.back_end = FlashCounters::of(drive.flash, hw::now());
  counters.link = drive.link.busy_so_far();
  counters.bus = drive.bus.busy_so_far();
  counters.dram = {drive.dram.busy_so_far()};
  counters.cores = drive.host_interface.cores().busy_so_far();
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    const cache::Tenant& tenant = drive.cache.model().tenant(id);
    counters.cache.push_back(tenant.stats);
    counters.dirty_pages.push_back(tenant.dirty.size() + tenant.write_backs);
    counters.back_end.written_bytes += drive.host.driver(id).written_bytes();
  }
  counters.policy_time = drive.cache.policy_time();
  if (const cache::Thrashing* thrashing = drive.cache.model().thrashing()) {
    counters.thrashing = thrashing->events();
  }
  counters.update_firmware(drive);
  return counters;
}

void DriveCounters::update_firmware(const Drive& drive) {
  if (drive.advisor) verdicts = drive.advisor->stats();
  accelerator = drive.accelerator.stats();
  cpu_busy = drive.processor.cpu_busy();
}

DriveCounters& DriveCounters::operator-=(const DriveCounters& earlier) {
  elapsed -= earlier.elapsed;
  back_end.flash -= earlier.back_end.flash;
  back_end.ftl -= earlier.back_end.ftl;
  back_end.written_bytes -= earlier.back_end.written_bytes;
  for (const auto busy :
       {&DriveCounters::link, &DriveCounters::bus, &DriveCounters::dram, &DriveCounters::cores}) {
    subtract_each(this->*busy, earlier.*busy);
  }
  for (std::size_t id = 0; id < cache.size(); ++id) {
    for (const auto& [name, count] : cache::stat_counts)
      cache[id].*count -= earlier.cache[id].*count;
  }
  policy_time -= earlier.policy_time;
  thrashing.neighbouring -= earlier.thrashing.neighbouring;
  thrashing.frequent -= earlier.thrashing.frequent;

  subtract_each(verdicts.verdicts, earlier.verdicts.verdicts);
  verdicts.verdict_time -= earlier.verdicts.verdict_time;
  verdicts.held_pages -= earlier.verdicts.held_pages;
  using Accelerator = hw::AcceleratorStats;
  for (const auto count : {&Accelerator::inferences, &Accelerator::cycles, &Accelerator::macs}) {
    accelerator.*count -= earlier.accelerator.*count;
  }
  accelerator.busy -= earlier.accelerator.busy;
  cpu_busy -= earlier.cpu_busy;
  return *this;
}

}  // namespace ssdvp
