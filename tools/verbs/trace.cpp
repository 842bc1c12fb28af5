// ssdvp trace: looks at a trace without simulating it.
#include <fmt/core.h>

#include <bit>
#include <iostream>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/verbs/trace/stats_view.h"

namespace ssdvp::cli {
namespace {

std::string about() {
  std::string text =
      "Reads the trace as a run would, and prints its format, span, rate, read share, sizes, "
      "footprint and LRU miss-ratio curve. It may be compressed with gzip, zstd, xz or bzip2; "
      "several files are read in sequence.\n\nFormats:\n\n";
  for (const workload::NamedFormat& entry : workload::trace_formats()) {
    text += fmt::format("  {:<11} {}\n", entry.name, entry.summary);
  }
  return text +
         "\nFor any other delimited file, --columns takes the keys of a scenario's column map: "
         "time, op, offset, size and device (a name in the header, or a number from 1); time_unit, "
         "offset_unit and size_unit; and if need be the codes for read, write, trim, flush and "
         "ignore, with + between several.";
}

// The options become a tenant's `trace` mapping, so that both are read by the same code.
class TraceKeys {
 public:
  Argument::Consumer setter(std::string key, std::string flag) {
    return [this, key = std::move(key), flag = std::move(flag)](const std::string& text) {
      keys_.put(key, given(text, flag));
    };
  }

  void add_path(const std::string& path) { append(keys_["path"], path, "FILE"); }

  void add_columns(const std::string& text) {
    Document& columns = keys_["columns"];
    columns.origin.place = "--columns";
    for (const std::string_view pair : workload::split(text, ",")) {
      const std::size_t equals = std::min(pair.find('='), pair.size());
      const std::string_view value = pair.substr(std::min(equals + 1, pair.size()));
      Document entry = given(value, "--columns");
      if (value.find('+') != std::string_view::npos) {
        for (const std::string_view code : workload::split(value, "+"))
          append(entry, code, "--columns");
      }
      columns.put(pair.substr(0, equals), entry);
    }
  }

  [[nodiscard]] const Document& keys() const { return keys_; }

 private:
  static Document given(std::string_view text, std::string_view flag) {
    Document value = Document::scalar(std::string(text));
    value.origin.place = flag;
    return value;
  }

  static void append(Document& list, std::string_view text, std::string_view flag) {
    list.kind = Document::Kind::list;
    list.origin.place = flag;
    list.children.push_back(given(text, flag));
  }

  Document keys_ = Document::of_kind(Document::Kind::map);
};

int trace_command(Arguments& arguments) {
  std::string action;
  std::vector<std::string> files;
  TraceKeys trace;
  bool exact = false;
  bool as_json = false;
  arguments.about(about());
  arguments.positional("ACTION", action, "what to do").one_of({"stats"});
  arguments.positional("FILE", files, "the trace");
  arguments.custom("format", "NAME", trace.setter("format", "--format"),
                   "the format, where it cannot be detected");
  arguments.custom(
      "columns", "KEY=VALUE,...", [&](const std::string& text) { trace.add_columns(text); },
      "a column map");
  arguments.custom("device", "NAME", trace.setter("device", "--device"),
                   "only this device of a file with several");
  arguments.custom("max-gap", "TIME", trace.setter("max_gap", "--max-gap"),
                   "shorten longer pauses to this");
  arguments
      .custom("page-size", "SIZE", trace.setter("page_size", "--page-size"),
              "of the footprint and the curve")
      .shown_default("4KiB");
  arguments.flag("exact", exact, "never sample the curve, however long the trace");
  arguments.flag("json", as_json, "print JSON");
  arguments.example("ssdvp trace stats web_0.csv.gz");
  arguments.example("ssdvp trace stats tpcc.trace --format disksim-ns --device 4 --json");
  arguments.example(
      "ssdvp trace stats vm.csv --columns time=ts,op=rw,offset=lba,size=len,"
      "time_unit=us,offset_unit=sectors,size_unit=bytes");
  if (!arguments.parse()) return exit_done;

  for (const std::string& file : files) trace.add_path(file);
  Settings settings(trace.keys());
  workload::TraceInput input = workload::TraceInput::read(settings);
  input.paths.assign(files.begin(), files.end());  // as the user wrote them, for messages
  const std::uint64_t page_bytes = settings.size("page_size", "4KiB", {sector_bytes, MiB}, "");
  settings.require(std::has_single_bit(page_bytes), "page_size", "expected a power of two");
  settings.finish();

  const workload::TraceStats stats = workload::measure_trace(input, page_bytes, exact);
  for (const std::string& warning : stats.warnings) warn(warning);
  if (stats.devices.size() > 1) {
    warn(fmt::format("{} has {} devices ({}), counted together here; --device picks one",
                     files.front(), stats.devices.size(), workload::list_names(stats.devices)));
  }
  std::cout << (as_json ? stats_json(stats) : stats_text(stats));
  return exit_done;
}

}  // namespace

Verb trace_verb() {
  return {"Show a trace's format, rate, sizes, footprint and miss-ratio curve", trace_command};
}

}  // namespace ssdvp::cli
