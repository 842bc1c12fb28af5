#include "ssdvp/models/workload/fio/fio_job.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/base/utf8.h"
#include "ssdvp/models/workload/fio/option_lists.h"
#include "ssdvp/models/workload/fio/size_options.h"
#include "ssdvp/models/workload/synthetic/options.h"
#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {
namespace {

using Option = JobFile::Option;

constexpr std::uint64_t max_clones = 1024;

// fio drops a fraction with the unit after it, and takes a unit that it does not know for us.
bool is_time_to_fio(std::string_view text) {
  const std::string unit =
      lower_case(text.substr(std::min(text.find_first_not_of("0123456789"), text.size())));
  return unit.size() < text.size() &&
         (unit.empty() || unit.starts_with("us") || unit.starts_with("ms") || unit == "s" ||
          unit == "m" || unit == "h" || unit == "d");
}

bool any_rate(const PerDirection<double>& rates) {
  return std::ranges::any_of(rates.values, [](double rate) { return rate > 0; });
}

class Interpreter {
 public:
  explicit Interpreter(const JobFile::Section& section) {
    result_.name = result_.section = section.name;
    result_.job.where = fmt::format("{}: job '{}'", section.place, section.name);
    for (const Option& option : section.options) {
      if (option.name != "kb_base") continue;
      dialects_[option.section] = option.value == "1000" ? Dialect::fio_si : Dialect::fio;
    }
  }

  // Whether the option is honoured, has nothing to honour, or can be done without.
  bool apply(const Option& option) {
    const std::string_view name = usual_name(option.name);
    if (name == "kb_base" || apply_to_file(name, option.value) ||
        has_no_bearing(name, option.value)) {
      return true;
    }
    if (const std::optional<std::string_view> instead = in_place_of(name)) {
      std::string& options = gone_without_[*instead];
      options += (options.empty() ? "" : ", ") + option.name;
      return true;
    }
    try {
      if (option.value.find("${") != std::string::npos) {
        throw OptionError(
            "the variable has no value; set it under `variables` or in the environment");
      }
      // kb_base holds for the whole of its own section, and for those below.
      const OptionValue value(option.value,
                              std::prev(dialects_.upper_bound(option.section))->second);
      return sizes_.apply(name, value) || apply_to_job(name, value) ||
             apply_to_requests(name, value) || apply_to_process(name, value);
    } catch (const OptionError& error) {
      throw InputError(fmt::format("{}: {} is {}: {}", option.place, option.name,
                                   excerpt(option.value), error.what()));
    }
  }

  FioJob finish() {
    Job& job = result_.job;
    try {
      for (const Operation op : directions) {
        if (job.uses(op)) job.sizes[op] = sizes_.combined(op);
      }
      finish_requests(job);
      refuse_contradictions(job);
    } catch (const OptionError& error) {
      throw InputError(fmt::format("{}: {}", job.where, error.what()));
    }
    if (job.depth > 1 && engine_named(engine_) == Engine::synchronous) {
      warn(fmt::format("the engine {} is synchronous, so as in fio iodepth={} acts as 1", engine_,
                       *job.depth));
      job.depth = 1;
    }
    job.depth = job.depth.value_or(1);
    warn_of_differences(job);
    return std::move(result_);
  }

  void warn(std::string_view text) {
    result_.warnings.push_back(fmt::format("{}: {}", result_.job.where, text));
  }

 private:
  void finish_requests(Job& job) const {
    job.add_ramp_to_runtime();
    job.time_based = job.time_based == true && job.runtime;
    job.sweeps = job.time_based == false;
    // fio counts a sweep's bytes only as they are queued, and its null engine queues from depth 2.
    job.sweeps_by_size =
        engine_named(engine_) == Engine::asynchronous && (engine_ != "null" || job.depth > 1);
    job.sweeps_alike = repeatable_ && !job.seed;
    job.random_map = job.random_map.value_or(true) || lfsr_;
    const bool writes = job.uses(Operation::write);
    job.verifies = job.verifies && reads_back_ && writes;
    job.flush_at_end = (job.flush_at_end || flush_on_close_) && writes && !only_creates_;
    if (forces_writes_) job.fua_share = 1;
    if (zone_mode_ == "none" && job.strides.bytes != 0) {
      throw OptionError("zonesize does not go with zonemode=none");
    }
    if (zone_mode_ == "strided" && job.strides.bytes == 0) {
      throw OptionError("zonemode=strided needs a zonesize");
    }
    if (job.strides.range == 0) job.strides.range = job.strides.bytes;
    if (only_creates_) job.number_ios = 0;
  }

  static void refuse_contradictions(const Job& job) {
    if (any_rate(job.bytes_per_second) && any_rate(job.iops)) {
      throw OptionError("as in fio, rate and rate_iops exclude each other");
    }
    if (job.distribution.kind == Distribution::Kind::zipf && job.distribution.skew == 1) {
      throw OptionError("as in fio, zipf's theta must differ from 1");
    }
    if (job.verifies && job.mode == Job::Mode::mixed &&
        (any_rate(job.bytes_per_second) || any_rate(job.iops))) {
      throw OptionError(
          "verify cannot be honoured in a mixed job with a rate; add `ignore: [verify]` beside its "
          "`path`");
    }
  }

  void warn_of_differences(const Job& job) {
    if (only_creates_) return warn("with create_only it issues no requests");
    if (!direct_) warn("the host's page cache is not simulated, so it runs as if it had direct=1");
    if (job.time_based == true && job.number_ios) {
      warn("number_ios ends it, whereas with time_based fio 3.33 goes on for the whole runtime");
    }
    for (const auto& [instead, options] : gone_without_) {
      warn(fmt::format("it runs without {}: {}", options, instead));
    }
  }

  // A name that has a variable without a value still tells one file from another.
  bool apply_to_file(std::string_view name, const std::string& text) {
    if (name == "filename") {
      result_.filename = text;
      const std::size_t colon = text.find(':');
      if (colon != std::string::npos && colon != 0 && text[colon - 1] != '\\' &&
          text.find("://") == std::string::npos) {
        warn("its list of files is taken as one file, in one namespace");
      }
    } else if (name == "filename_format") {
      result_.filename_format = text;
    } else if (name == "directory") {
      result_.directory = text;
    } else {
      return false;
    }
    return true;
  }

  bool apply_to_job(std::string_view name, const OptionValue& value) {
    const std::span<const JobOption> options = job_options();
    const auto option = std::ranges::find(options, name, &JobOption::name);
    if (option == options.end()) return false;
    option->set(result_.job, value);
    const bool is_time =
        name == "runtime" || name == "startdelay" || name == "thinktime" || name == "ramp_time";
    if (is_time && !is_time_to_fio(value.text())) {
      warn(
          fmt::format("{}={} is taken as written, whereas fio would misread it: it knows whole "
                      "numbers of us, ms, s, m, h and d",
                      name, value.text()));
    }
    return true;
  }

  bool apply_to_requests(std::string_view name, const OptionValue& value) {
    Job& job = result_.job;
    const std::string word = lower_case(value.text());
    if (name == "filesize") {
      job.file_size = value.extent();
    } else if (name == "fdatasync") {
      job.writes_per_data_flush = value.count(0);
    } else if (name == "fsync_on_close") {
      flush_on_close_ = value.flag();
    } else if (name == "writefua") {
      forces_writes_ = value.flag();
    } else if (name == "random_generator") {
      lfsr_ = word == "lfsr";
    } else if (name == "randrepeat") {
      repeatable_ = value.flag();
    } else if (name == "random_sequence_stride") {
      job.sequence_advances = value.flag();
    } else if (name == "verify") {
      job.verifies = word != "0" && word != "none";
    } else if (name == "do_verify") {
      reads_back_ = value.flag();
    } else if (name == "verify_backlog") {
      job.verify_backlog = value.count(0);
    } else if (name == "zonemode" && (word == "none" || word == "strided")) {
      zone_mode_ = word;
    } else if (name == "zonesize") {
      job.strides.bytes = value.size();
    } else if (name == "zonerange") {
      job.strides.range = value.size();
    } else if (name == "zoneskip") {
      job.strides.skip = value.size();
    } else if (name == "create_only") {
      only_creates_ = value.flag();
    } else {
      return false;
    }
    return true;
  }

  bool apply_to_process(std::string_view name, const OptionValue& value) {
    const std::string_view word = value.text();
    if (name == "name") {
      result_.name = as_utf8(word);
    } else if (name == "numjobs") {
      result_.clones = value.count(1, max_clones);
    } else if (name == "offset_increment") {
      result_.offset_increment = value.extent();
    } else if (name == "stonewall") {
      result_.stonewall = value.flag();
    } else if (name == "new_group") {
      result_.new_group = value.flag();
    } else if (name == "wait_for") {
      result_.wait_for = word;
    } else if (name == "exitall") {
      result_.exit_all = value.flag();
    } else if (name == "exit_what" && (word == "group" || word == "stonewall" || word == "all")) {
      result_.exit_what = word;
    } else if (name == "flow") {
      result_.flow = value.count(0, 1000);
    } else if (name == "direct" || name == "buffered") {
      direct_ = value.flag() == (name == "direct");
    } else if (name == "ioengine" && engine_named(word) != Engine::no_block_io) {
      engine_ = word;
    } else {
      return false;
    }
    return true;
  }

  FioJob result_;
  std::map<std::size_t, Dialect> dialects_{{0, Dialect::fio}};  // from each section on
  SizeOptions sizes_;
  std::map<std::string_view, std::string> gone_without_;  // options, by what happens instead
  std::string engine_ = "psync";
  std::string zone_mode_;
  bool direct_ = false;
  bool flush_on_close_ = false;
  bool forces_writes_ = false;
  bool lfsr_ = false;  // it visits each block once, with or without a map
  bool repeatable_ = true;
  bool reads_back_ = true;
  bool only_creates_ = false;
};

}  // namespace

std::string FioJob::file_of(std::uint64_t clone) const {
  std::string file = filename.empty() ? filename_format : filename;
  const std::string number = std::to_string(clone);
  for (const auto& [word, meaning] :
       {std::pair<std::string_view, std::string_view>{"$jobname", section},
        {"$jobnum", number},
        {"$filenum", "0"}}) {
    const std::size_t at = filename.empty() ? file.find(word) : std::string::npos;
    if (at != std::string::npos) file.replace(at, word.size(), meaning);
  }
  // Clones take turns through a list of directories.
  const std::vector<std::string_view> folders = split(directory, ":");
  return (std::filesystem::path(folders[clone % folders.size()]) / file).lexically_normal();
}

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
