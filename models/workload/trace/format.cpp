#include "ssdvp/models/workload/trace/format.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::workload {

// Each is defined in its file under formats/.
NamedFormat alibaba_format();
NamedFormat biosnoop_format();
NamedFormat blkparse_format();
NamedFormat blkreplay_format();
NamedFormat blktrace_format();
NamedFormat disksim_ms_format();
NamedFormat disksim_ns_format();
NamedFormat disksim_us_format();
NamedFormat fio_format();
NamedFormat fiu_format();
NamedFormat ftrace_format();
NamedFormat msr_format();
NamedFormat perf_format();
NamedFormat spc_format();
NamedFormat systor_format();
NamedFormat tencent_format();
NamedFormat vscsi_format();
NamedFormat wpa_format();

std::vector<NamedFormat>& trace_formats() {
  static std::vector<NamedFormat> formats{
      msr_format(),      systor_format(),     alibaba_format(),    tencent_format(),
      spc_format(),      disksim_ns_format(), disksim_us_format(), disksim_ms_format(),
      blkparse_format(), fio_format(),        blkreplay_format(),  blktrace_format(),
      perf_format(),     ftrace_format(),     biosnoop_format(),   wpa_format(),
      fiu_format(),      vscsi_format()};
  return formats;
}

const NamedFormat& detect_format(Sample sample) {
  struct Candidate : Fit {
    const NamedFormat* entry;
  };
  std::vector<Candidate> candidates;
  std::vector<std::string> names;
  for (const NamedFormat& entry : trace_formats()) {
    candidates.push_back({entry.format->fit(sample), &entry});
    names.push_back(entry.name);
  }
  if (std::ranges::any_of(candidates, &Fit::named)) {
    std::erase_if(candidates, [](const Fit& fit) { return !fit.named; });
  }
  const Candidate best = std::ranges::max(candidates, {}, &Fit::rows);
  if (best.rows == 0) {
    if (best.named) return *best.entry;  // its parser will say what is wrong with the rows
    throw RowError(fmt::format(
        "found no requests in a known format ({}); the file starts with {}. For another delimited "
        "layout, give a column map: `columns` in a scenario, or --columns",
        join(names), excerpt(sample.front().text)));
  }

  // A few damaged rows do not count against a format.
  std::erase_if(candidates, [&](const Fit& fit) { return 2 * fit.rows <= best.rows; });
  if (std::ranges::count_if(candidates, &Fit::certain) == 1) {
    return *std::ranges::find_if(candidates, &Fit::certain)->entry;
  }
  std::string question =
      "the file does not show its units. Say which it is, with `format` in a scenario or with "
      "--format, or give a column map:";
  for (const Candidate& candidate : candidates) {
    question += fmt::format("\n  {:<11} {}", candidate.entry->name, candidate.entry->summary);
  }
  throw RowError(question);
}

}  // namespace ssdvp::workload
