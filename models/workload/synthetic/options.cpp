#include "ssdvp/models/workload/synthetic/options.h"

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/synthetic/option_shapes.h"

namespace ssdvp::workload {
namespace {

using Value = const OptionValue&;

// fio takes a limit of zero to be no limit.
template <class T>
std::optional<T> unless_zero(T value) {
  return value == T{} ? std::nullopt : std::optional(value);
}

std::optional<Extent> unless_zero(Extent extent) {
  return extent.bytes == 0 && extent.share == 0 ? std::nullopt : std::optional(extent);
}

void set_block_size(Job& job, Value value) {
  value.per_direction(job.sizes, [](Value part) {
    return BlockSizes{part.block_size(), part.block_size()};
  });
}

void set_rate_process(Job& job, Value value) {
  const std::string name = lower_case(value.text());
  if (name != "linear" && name != "poisson") throw OptionError("expected linear or poisson");
  job.poisson = name == "poisson";
}

void set_sync(Job& job, Value value) {
  const std::string name = lower_case(value.text());
  job.fua_share = name == "sync" || name == "dsync" || (name != "none" && value.flag()) ? 1 : 0;
}

constexpr auto options = std::to_array<JobOption>({
    {"rw", "read",
     "read, write, trim, rw or trimwrite, each also with the prefix rand. `randread:8` seeks every "
     "8 requests; `write:4k` leaves holes; `read:-8k` goes backward.",
     set_pattern},
    {"rwmixread", "50", "The percentage of reads in rw and randrw.",
     [](Job& job, Value value) { job.read_share = value.percentage(); }},
    {"rwmixwrite", "50", "The percentage of writes, as another way to say it.",
     [](Job& job, Value value) { job.read_share = 1 - value.percentage(); }},
    {"rwmixtrim", "0", "The percentage of requests in rw and randrw that are TRIMs. Not in fio.",
     [](Job& job, Value value) { job.trim_share = value.percentage(); }},

    {"bs", "4KiB", "The size of a request; or a list, for reads, writes and trims.",
     set_block_size},
    {"bsrange", "", "Sizes that are equally likely multiples of the first: `4k-64k`.",
     [](Job& job, Value value) { value.per_direction(job.sizes, parse_size_range); }},
    {"bssplit", "", "Sizes and their percentages: `4k/70:64k/30`.",
     [](Job& job, Value value) { value.per_direction(job.sizes, parse_size_split); }},
    {"blockalign", "the smallest size", "What random offsets are multiples of.",
     [](Job& job, Value value) {
       value.per_direction(job.block_align, [](Value part) { return part.block_size(); });
     }},

    {"offset", "0", "Where the job's region starts: a size, or a percentage of the namespace.",
     [](Job& job, Value value) { job.offset = value.extent(); }},
    {"size", "the namespace",
     "The region's length, and the bytes of one pass: a size or a percentage.",
     [](Job& job, Value value) { job.size = unless_zero(value.extent()); }},
    {"random_distribution", "random",
     "`zipf:1.2`, `pareto:0.9`, `sequence:2,0,1`, or hot and cold zones as accesses/size: "
     "`zoned:80/20:20/80`, "
     "`zoned_abs:80/1g:20/9g`.",
     [](Job& job, Value value) { job.distribution = parse_distribution(value); }},
    {"percentage_random", "100", "How many of a random job's requests seek; the rest follow on.",
     [](Job& job, Value value) {
       value.per_direction(job.random_share, [](Value part) { return part.percentage(); });
     }},
    {"norandommap", "as time_based",
     "Draws offsets independently, instead of visiting each block once a pass.",
     [](Job& job, Value value) { job.random_map = !value.flag(); }},
    {"randseed", "", "The job's own seed, in place of the one that the scenario gives it.",
     [](Job& job, Value value) { job.seed = value.count(0); }},

    {"io_size", "size", "The bytes of one pass: a size, or a percentage of `size`.",
     [](Job& job, Value value) { job.io_size = unless_zero(value.extent()); }},
    {"loops", "1", "The number of passes.",
     [](Job& job, Value value) { job.loops = value.count(1, 1'000'000'000); }},
    {"number_ios", "", "Stops after this many requests.",
     [](Job& job, Value value) { job.number_ios = unless_zero(value.count(0)); }},
    {"runtime", "", "Stops after this long.",
     [](Job& job, Value value) { job.runtime = unless_zero(value.time(1s)); }},
    {"time_based", "see the meaning",
     "Goes round the region until stopped. True if number_ios, runtime or the scenario's duration "
     "is given, and neither io_size nor loops.",
     [](Job& job, Value value) { job.time_based = value.flag(); }},
    {"startdelay", "0", "Waits this long before the first request.",
     [](Job& job, Value value) { job.start_delay = value.time(1s); }},
    {"ramp_time", "0",
     "Runs this long before its statistics, `runtime` and `number_ios` begin. With phases or a "
     "loop it only leaves their start out of the statistics.",
     [](Job& job, Value value) { job.ramp = value.time(1s); }},

    {"iodepth", "1", "The most requests in flight. A paced job without it is an open loop.",
     [](Job& job, Value value) {
       job.depth = static_cast<std::uint32_t>(value.count(1, max_iodepth));
     }},
    {"rate_iops", "",
     "Requests a second in each direction; or a list, for reads, writes and trims.",
     [](Job& job, Value value) {
       value.per_direction(job.iops, [](Value part) { return part.number(0, 1e9); });
     }},
    {"rate", "", "Bytes a second in each direction; or a list, for reads, writes and trims.",
     [](Job& job, Value value) {
       value.per_direction(job.bytes_per_second,
                           [](Value part) { return part.bytes_per_second(); });
     }},
    {"rate_process", "linear", "Paced requests come evenly, or with `poisson` at random.",
     set_rate_process},
    {"thinktime", "0", "Waits for the requests in flight and then this long, before going on.",
     [](Job& job, Value value) { job.think = value.time(1us); }},
    {"thinktime_blocks", "1", "The requests between two think times.",
     [](Job& job, Value value) { job.think_blocks = value.count(1); }},

    {"fsync", "0", "Flushes after every so many writes, and waits for it.",
     [](Job& job, Value value) { job.writes_per_flush = value.count(0); }},
    {"end_fsync", "false", "Flushes when the job ends.",
     [](Job& job, Value value) { job.flush_at_end = value.flag(); }},
    {"sync", "false", "Every write has force unit access.", set_sync},
    {"sync_percentage", "0", "The percentage of writes with force unit access. Not in fio.",
     [](Job& job, Value value) { job.fua_share = value.percentage(); }},
});

}  // namespace

std::span<const JobOption> job_options() { return options; }

}  // namespace ssdvp::workload
