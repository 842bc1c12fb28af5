// The flows of MQSim's workload.xml as tenants.
#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/trace/replay.h"
#include "ssdvp/tools/mqsim/draft.h"

namespace ssdvp::mqsim {
namespace {

constexpr auto required = Parameters::required;
constexpr std::uint64_t max_sectors = workload::max_transfer_bytes / sector_bytes;

// MQSim rounds a normal draw up to whole sectors. Here the bell is cut into a few dozen slices.
std::string normal_split(double mean, double deviation) {
  constexpr int slices = 40;
  constexpr double reach = 3.5;
  const auto below = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
  std::map<std::uint64_t, double> shares;
  for (int i = 0; i < slices; ++i) {
    const double from = reach * (2.0 * i / slices - 1);
    const double to = from + 2 * reach / slices;
    const double sectors = std::max(1.0, std::ceil(mean + deviation * (from + to) / 2));
    shares[static_cast<std::uint64_t>(sectors)] +=
        (below(to) - below(from)) / (below(reach) - below(-reach));
  }
  const auto commonest =
      std::ranges::max_element(shares, {}, [](const auto& entry) { return entry.second; });
  std::vector<std::string> parts;
  for (const auto& [sectors, share] : shares) {
    // The commonest size is left blank, and takes up the rounding.
    parts.push_back(exact_size(sectors * sector_bytes) + "/" +
                    (sectors == commonest->first ? "" : fmt::format("{:.2f}%", 100 * share)));
  }
  return join(parts, ":");
}

void add_pattern(Parameters& flow, std::uint64_t bytes, Document& job) {
  const std::uint64_t reads = flow.count("Read_Percentage", required, 0, 100);
  const std::string addresses =
      flow.word("Address_Distribution", required,
                {"streaming", "random_uniform", "random_hotcold", "mixed_streaming_random"});
  const bool aligned = flow.flag("Generated_Aligned_Addresses", "false");
  const std::uint64_t unit =
      sector_bytes * (aligned ? flow.count("Address_Alignment_Unit", required, 1, max_sectors) : 1);
  const bool mixed = reads != 0 && reads != 100;
  std::string pattern = mixed ? "rw" : reads == 0 ? "write" : "read";
  if (addresses != "streaming") {
    pattern = "rand" + pattern;
  } else if (bytes % unit != 0) {
    pattern += ":" + exact_size(unit - bytes % unit);
  }
  put(job, "rw", pattern);
  if (mixed) put(job, "rwmixread", reads);
  if (addresses != "streaming") put(job, "blockalign", exact_size(unit));

  const std::uint64_t hot = flow.count("Percentage_of_Hot_Region", "0", 0, 100);
  if (addresses == "random_hotcold" && hot != 0 && hot != 100) {
    put(job, "random_distribution", fmt::format("zoned:{0}/{1}:{1}/{0}", 100 - hot, hot));
  } else if (addresses == "mixed_streaming_random") {
    put(job, "percentage_random", 50);
    flow.note("Address_Distribution", "MQSim gives no ratio for it; half of the requests seek");
  } else if (addresses == "streaming" && mixed) {
    flow.note("Address_Distribution", "reads and writes each have a stream of their own");
  }
}

void add_pace(Parameters& flow, std::uint64_t bytes, Document& job) {
  if (flow.word("Synthetic_Generator_Type", required, {"queue_depth", "bandwidth"}) ==
      "queue_depth") {
    put(job, "iodepth", flow.count("Average_No_of_Reqs_in_Queue", required, 1));
  } else {
    const double iops =
        static_cast<double>(flow.count("Bandwidth", required, 1)) / static_cast<double>(bytes);
    const double reads = iops * flow.number("Read_Percentage", required) / 100;
    put(job, "rate_iops", fmt::format("{:.9g},{:.9g}", reads, iops - reads));
    put(job, "rate_process", "poisson");
  }
  if (const std::uint64_t stop = flow.count("Stop_Time", "0"); stop != 0) {
    put(job, "runtime", exact_time(stop));
  } else {
    put(job, "number_ios", flow.count("Total_Requests_To_Generate", required, 1));
  }
}

Document synthetic(Parameters& flow) {
  Document job;
  const std::uint64_t sectors = flow.count("Average_Request_Size", required, 1, max_sectors);
  add_pattern(flow, sectors * sector_bytes, job);
  // MQSim uses the "variance" as a standard deviation.
  const std::uint64_t deviation = flow.count("Variance_Request_Size", "0", 0, max_sectors);
  if (flow.word("Request_Size_Distribution", "FIXED", {"fixed", "normal"}) == "fixed" ||
      deviation == 0) {
    put(job, "bs", exact_size(sectors * sector_bytes));
  } else {
    put(job, "bssplit", normal_split(static_cast<double>(sectors), static_cast<double>(deviation)));
    flow.note("Request_Size_Distribution", "the normal curve becomes a split of up to 40 sizes");
  }
  const std::uint64_t working_set = flow.count("Working_Set_Percentage", "100");
  if (working_set != 0 && working_set < 100) put(job, "size", fmt::format("{}%", working_set));
  add_pace(flow, sectors * sector_bytes, job);
  if (!flow.text("Seed", "").empty()) put(job, "randseed", flow.count("Seed", required));
  flow.pass_over({"Address_Alignment_Unit", "Average_No_of_Reqs_in_Queue", "Bandwidth",
                  "Total_Requests_To_Generate"});
  flow.note_if_given({"Intensity"}, "MQSim does not read it either");
  return job;
}

// MQSim looks for the file from where it is run, which is usually where the workload file is.
std::filesystem::path find_trace(Parameters& flow, const Folders& folders) {
  std::string written = flow.text("File_Path", required);
  std::ranges::replace(written, '\\', '/');
  std::error_code error;
  if (std::filesystem::exists(folders.workload / written, error)) return folders.workload / written;
  if (std::filesystem::exists(written, error)) return std::filesystem::absolute(written);
  flow.note("File_Path", "the file was not found; correct the scenario's `path`");
  return folders.workload / written;
}

Document trace(Parameters& flow, const Folders& folders) {
  const std::filesystem::path path = find_trace(flow, folders);
  Document keys;
  put(keys, "path", path.string());
  const std::string unit =
      flow.word("Time_Unit", "NANOSECOND", {"picosecond", "nanosecond", "microsecond"});
  put(keys, "format", unit == "microsecond" ? "disksim-us" : "disksim-ns");
  if (unit == "picosecond") put(keys, "speed", 1000);
  if (unit != "nanosecond")
    flow.note("Time_Unit", "honoured, whereas MQSim reads every time as nanoseconds");
  put(keys, "device", "merge");

  std::optional<workload::Survey> survey;
  if (std::filesystem::is_regular_file(path))
    survey.emplace(workload::TraceInput::read(Settings(keys)));
  if (survey && survey->devices.size() > 1) {
    flow.note(
        "File_Path",
        fmt::format("its {} devices get separate offsets, whereas MQSim lays them over one another",
                    survey->devices.size()));
  }
  if (survey && survey->tick_ns != 0) {
    put(keys, "spread", false);
    flow.note("File_Path",
              "its clock is coarse; as in MQSim a tick's requests arrive at once, unless you "
              "remove `spread`");
  }
  const std::uint64_t passes = flow.count("Relay_Count", "1");
  const std::uint64_t percent = flow.count("Percentage_To_Be_Executed", "100", 1, 100);
  if (passes > 1) {
    put(keys, "loop", passes);
  } else if (percent < 100 && survey) {
    put(keys, "number_ios", std::max<std::uint64_t>(1, survey->requests * percent / 100));
  } else if (percent < 100) {
    flow.note("Percentage_To_Be_Executed", "needs the file; set the trace's `number_ios`");
  }
  put(keys, "path", std::filesystem::proximate(path, folders.out).string());
  return keys;
}

void add_resources(Parameters& flow, const Document& flash, Document& tenant) {
  const auto restricted = [&](std::string_view name, std::string_view key) {
    const std::vector<std::uint64_t> ids = flow.ids(name);
    const std::uint64_t all = parse_integer(flash.find(key)->text).value_or(0);
    if (std::ranges::any_of(ids, [&](std::uint64_t id) { return id >= all; })) {
      flow.fail(name, fmt::format("the drive has {} {}, counted from 0", all, key));
    }
    return !ids.empty() && std::set(ids.begin(), ids.end()).size() < all;
  };
  if (restricted("Channel_IDs", "channels")) {
    Document channels = Document::of_kind(Document::Kind::list);
    for (const std::uint64_t id : flow.ids("Channel_IDs"))
      channels.children.push_back(Document::scalar(std::to_string(id)));
    tenant.put("channels", channels);
    flow.note("Channel_IDs",
              "new writes keep to these channels; namespaces stay equal, and preconditioned data "
              "lies on all");
  }
  for (const auto& [name, key] :
       {std::pair("Chip_IDs", "chips"), {"Die_IDs", "dies"}, {"Plane_IDs", "planes"}}) {
    if (restricted(name, key))
      flow.note(name, "no counterpart; a tenant can be confined to channels only");
  }
  if (flow.count("Initial_Occupancy_Percentage", "100") < 100) {
    flow.note("Initial_Occupancy_Percentage",
              "no counterpart; a preconditioned drive is full, so raise device.ftl.spare to give "
              "it room");
  }
}

Document tenant_of(const Element& element, const Folders& folders, const Document& flash,
                   std::size_t index, Notes& notes) {
  Parameters flow(element, notes);
  Document tenant;
  put(tenant, "name", fmt::format("flow{}", index));
  put(tenant, "priority", flow.word("Priority_Class", "HIGH", {"urgent", "high", "medium", "low"}));
  const std::map<std::string, std::string_view> modes{{"write_cache", "write"},
                                                      {"read_cache", "read"},
                                                      {"write_read_cache", "both"},
                                                      {"turned_off", "off"}};
  put(tenant, "cache",
      modes.at(flow.word("Device_Level_Data_Caching_Mode", "WRITE_CACHE",
                         {"write_cache", "read_cache", "write_read_cache", "turned_off"})));
  add_resources(flow, flash, tenant);
  if (element.name == "IO_Flow_Parameter_Set_Synthetic") {
    tenant.put("synthetic", synthetic(flow));
  } else if (element.name == "IO_Flow_Parameter_Set_Trace_Based") {
    tenant.put("trace", trace(flow, folders));
  } else {
    throw InputError(
        fmt::format("{}: <{}> is neither <IO_Flow_Parameter_Set_Synthetic> nor "
                    "<IO_Flow_Parameter_Set_Trace_Based>",
                    element.place, element.name));
  }
  flow.finish();
  return tenant;
}

}  // namespace

FlowSummary add_flows(const Element& flows, const Folders& folders, Document& scenario,
                      Notes& notes) {
  if (flows.name != "IO_Scenario" || flows.children.empty()) {
    throw InputError(
        fmt::format("{}: expected an <IO_Scenario> with at least one flow", flows.place));
  }
  Document tenants = Document::of_kind(Document::Kind::list);
  FlowSummary summary;
  for (const Element& element : flows.children) {
    Document tenant =
        tenant_of(element, folders, scenario["device"]["flash"], tenants.children.size(), notes);
    const Document* job = tenant.find("synthetic");
    summary.reads |= job == nullptr || job->find("rw")->text.find("write") == std::string::npos;
    tenants.children.push_back(tenant);
    summary.priorities_differ |=
        tenant["priority"].text != tenants.children.front()["priority"].text;
  }
  scenario.put("tenants", std::move(tenants));
  return summary;
}

}  // namespace ssdvp::mqsim
