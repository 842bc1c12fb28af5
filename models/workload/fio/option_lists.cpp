#include "ssdvp/models/workload/fio/option_lists.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {
namespace {

using TextPair = std::pair<std::string_view, std::string_view>;

constexpr auto aliases = std::to_array<TextPair>({{"readwrite", "rw"},
                                                  {"blocksize", "bs"},
                                                  {"blocksize_range", "bsrange"},
                                                  {"ba", "blockalign"},
                                                  {"io_limit", "io_size"},
                                                  {"timeout", "runtime"},
                                                  {"wait_for_previous", "stonewall"},
                                                  {"fileoffset", "offset"},
                                                  // Engines that name their device by themselves.
                                                  {"libblkio_path", "filename"},
                                                  {"rbdname", "filename"},
                                                  {"uri", "filename"}});

// Options about files, buffers, processors, engines and reports. A star stands for any ending. A
// write ends at the end of its namespace anyway, so fill_device is among them.
constexpr std::string_view without_bearing =
    "description unique_filename ioscheduler create_serialize create_fsync create_on_open allow_* "
    "unlink* fallocate fadvise_hint invalidate overwrite fill_device fill_fs thread threads nice "
    "cpus_allowed* cpumask numa_* uid gid clocksource gtod_* zero_buffers refill_buffers "
    "scramble_buffers buffer_* dedupe_* iomem* mem mem_align hugepage-size lockmem fixedbufs "
    "registerfiles sqthread_poll* hipri* userspace_reap nonvectored force_async cmd_type atomic "
    "libblkio_* xnvme_* clustername clientname pool busy_poll allrandrepeat softrandommap "
    "io_submit_mode thinktime_spin rate_cycle flow_sleep group_reporting stats "
    "unified_rw_reporting unit_base per_job_logs write_bw_log write_lat_log write_hist_log "
    "write_iops_log write_iolog log_* bwavgtime iopsavgtime disk_util disable_* slat_percentiles "
    "clat_percentiles lat_percentiles percentile_list significant_figures continue_on_error "
    "exitall_on_error ignore_error error_dump verify_fatal verify_dump verify_state_* "
    "verify_pattern verify_interval verify_offset verify_async* verify_write_sequence "
    "verify_header_seed";

// Values at which an option that is not honoured asks for nothing.
constexpr std::string_view idle_values =
    "nrfiles=1 openfiles=1 rw_sequencer=sequential lockfile=none flow_id=0 readfua=0 "
    "iodepth_batch=1 iodepth_batch_submit=1 iodepth_batch_complete=1 iodepth_batch_complete_min=1";

constexpr auto gone_without = std::to_array<TextPair>(
    {{"ratemin rate_min rate_iops_min max_latency", "the job goes on however slow it is"},
     {"prio prioclass priohint cmdprio*",
      "the host has no I/O scheduler; a tenant's `priority` sets its queue's class"},
     {"steadystate* ss ss_*", "the job runs to its end, steady or not"},
     {"latency_target latency_window latency_percentile latency_run",
      "the job keeps its iodepth; a sweep of it finds the depth that meets a target"},
     {"iodepth_batch* iodepth_low", "each request is issued as soon as there is room for it"},
     {"lockfile", "jobs do not wait for a file's lock"},
     {"readfua", "a read may be served from the cache"}});

bool listed(std::string_view list, std::string_view name) {
  return std::ranges::any_of(split(list, " "), [&](std::string_view word) {
    return word.ends_with('*') ? name.starts_with(word.substr(0, word.size() - 1)) : name == word;
  });
}

}  // namespace

std::string_view usual_name(std::string_view option) {
  const auto* alias = std::ranges::find(aliases, option, &TextPair::first);
  return alias == aliases.end() ? option : alias->second;
}

bool has_no_bearing(std::string_view option, std::string_view value) {
  return listed(without_bearing, option) ||
         listed(idle_values, fmt::format("{}={}", option, value));
}

std::optional<std::string_view> in_place_of(std::string_view option) {
  for (const auto& [options, instead] : gone_without) {
    if (listed(options, option)) return instead;
  }
  return std::nullopt;
}

Engine engine_named(std::string_view name) {
  if (listed("cpuio net netsplice rdma exec file* dir* ftruncate falloc e4defrag page_fault",
             name)) {
    return Engine::no_block_io;
  }
  return listed("sync psync vsync pvsync pvsync2 mmap splice dev-dax libpmem pmemblk mtd", name)
             ? Engine::synchronous
             : Engine::asynchronous;
}

}  // namespace ssdvp::workload
