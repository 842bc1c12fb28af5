#include "ssdvp/models/workload/fio/fio_job.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/base/utf8.h"
#include "ssdvp/models/workload/synthetic/options.h"
#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {
namespace {

using Option = JobFile::Option;

constexpr std::uint64_t max_clones = 1024;

constexpr auto aliases = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"readwrite", "rw"},
     {"blocksize", "bs"},
     {"blocksize_range", "bsrange"},
     {"ba", "blockalign"},
     {"io_limit", "io_size"},
     {"timeout", "runtime"},
     {"fdatasync", "fsync"},
     {"fsync_on_close", "end_fsync"},
     {"writefua", "sync"},
     {"wait_for_previous", "stonewall"},
     {"fileoffset", "offset"}});

// Options about files, buffers, processors and reports. A star stands for any ending.
constexpr std::string_view without_bearing =
    "description filename filename_format unique_filename directory lockfile ioscheduler create_* "
    "allow_* unlink* fallocate fadvise_hint invalidate overwrite thread nice cpus_allowed* cpumask "
    "numa_* uid gid clocksource gtod_* zero_buffers refill_buffers scramble_buffers buffer_* "
    "dedupe_* "
    "iomem* mem mem_align hugepage-size lockmem fixedbufs registerfiles sqthread_poll* hipri* "
    "userspace_reap nonvectored force_async cmd_type randrepeat allrandrepeat random_generator "
    "softrandommap io_submit_mode thinktime_spin rate_cycle group_reporting new_group stats "
    "unified_rw_reporting unit_base per_job_logs write_bw_log write_lat_log write_hist_log "
    "write_iops_log write_iolog log_* bwavgtime iopsavgtime disk_util disable_* slat_percentiles "
    "clat_percentiles lat_percentiles percentile_list significant_figures continue_on_error "
    "exitall_on_error ignore_error error_dump verify_fatal verify_dump verify_state_* do_verify";

// Values at which an option that is not honoured asks for nothing.
constexpr std::string_view idle_values =
    "verify=0 verify=none nrfiles=1 openfiles=1 zonemode=none rw_sequencer=sequential exitall=0 "
    "iodepth_batch=1 iodepth_batch_submit=1 iodepth_batch_complete=1 iodepth_batch_complete_min=1";

constexpr std::string_view synchronous_engines = "sync psync vsync pvsync pvsync2 mmap splice";

bool listed(std::string_view list, std::string_view name) {
  const std::vector<std::string_view> words = split(list, " ");
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
    return word.ends_with('*') ? name.starts_with(word.substr(0, word.size() - 1)) : name == word;
  });
}

class Interpreter {
 public:
  explicit Interpreter(const JobFile::Section& section) {
    result_.name = section.name;
    result_.job.where = fmt::format("{}: job '{}'", section.place, section.name);
    for (const Option& option : section.options) {
      if (option.name == "kb_base")
        dialect_ = option.value == "1000" ? Dialect::fio_si : Dialect::fio;
    }
  }

  // Whether the option is honoured, or has nothing to honour.
  bool apply(const Option& option) {
    std::string_view name = option.name;
    for (const auto& [alias, meant] : aliases) name = name == alias ? meant : name;
    if (name == "kb_base" || listed(without_bearing, name) ||
        listed(idle_values, option.name + "=" + option.value)) {
      return true;
    }
    try {
      if (option.value.find("${") != std::string::npos) {
        throw OptionError(
            "the variable has no value; set it under `variables` or in the environment");
      }
      const OptionValue value(option.value, dialect_);
      return apply_to_job(name, value) || apply_to_process(name, value);
    } catch (const OptionError& error) {
      throw InputError(fmt::format("{}: {} is {}: {}", option.place, option.name,
                                   excerpt(option.value), error.what()));
    }
  }

  FioJob finish() {
    Job& job = result_.job;
    if (!job.size) job.size = file_size_;
    job.add_ramp_to_runtime();
    job.time_based = job.time_based == true && job.runtime;
    job.random_map = job.random_map.value_or(true);
    if (job.depth > 1 && listed(synchronous_engines, engine_)) {
      warn(fmt::format("the engine {} is synchronous, so as in fio iodepth={} acts as 1", engine_,
                       *job.depth));
      job.depth = 1;
    }
    job.depth = job.depth.value_or(1);
    if (!direct_) warn("the host's page cache is not simulated, so it runs as if it had direct=1");
    return std::move(result_);
  }

  void warn(std::string_view text) {
    result_.warnings.push_back(fmt::format("{}: {}", result_.job.where, text));
  }

 private:
  bool apply_to_job(std::string_view name, const OptionValue& value) {
    // fio lets a split or a range win over `bs`, in whichever order they come.
    if (name == "bs" && several_sizes_) return true;
    several_sizes_ |= name == "bssplit" || name == "bsrange";
    for (const JobOption& option : job_options()) {
      if (option.name != name) continue;
      option.set(result_.job, value);
      return true;
    }
    return false;
  }

  bool apply_to_process(std::string_view name, const OptionValue& value) {
    if (name == "name") {
      result_.name = as_utf8(value.text());
    } else if (name == "numjobs") {
      result_.clones = value.count(1, max_clones);
    } else if (name == "offset_increment") {
      result_.offset_increment = value.extent();
    } else if (name == "stonewall") {
      result_.stonewall = value.flag();
    } else if (name == "wait_for") {
      result_.wait_for = value.text();
    } else if (name == "filesize") {
      file_size_ = value.extent();
    } else if (name == "direct" || name == "buffered") {
      direct_ = value.flag() == (name == "direct");
    } else if (name == "ioengine" && !listed("cpuio net netsplice exec file* dir*", value.text())) {
      engine_ = value.text();
    } else {
      return false;
    }
    return true;
  }

  FioJob result_;
  Dialect dialect_ = Dialect::fio;
  std::string engine_ = "psync";
  bool direct_ = false;
  bool several_sizes_ = false;
  std::optional<Extent> file_size_;
};

}  // namespace

FioJob interpret(const JobFile::Section& section, std::span<const std::string> ignored) {
  std::vector<std::string> known;
  for (const JobOption& option : job_options()) known.emplace_back(option.name);

  Interpreter interpreter(section);
  std::vector<std::string> refusals;
  std::vector<std::string> refused;
  for (const Option& option : section.options) {
    if (std::find(ignored.begin(), ignored.end(), option.name) != ignored.end()) {
      interpreter.warn(fmt::format("{} is ignored", option.name));
    } else if (!interpreter.apply(option)) {
      refusals.push_back(fmt::format("{}: the option {} cannot be honoured{}", option.place,
                                     excerpt(option.name), suggestion(option.name, known)));
      refused.push_back(option.name);
    }
  }
  if (refusals.empty()) return interpreter.finish();
  throw InputError(
      fmt::format("{}\nTo run the job regardless, add `ignore: [{}]` beside its `path`",
                  join(refusals, "\n"), join(refused)));
}

}  // namespace ssdvp::workload
