// What fio writes with --output-format=json, as measurements.

#include <fmt/core.h>

#include <boost/json/stream_parser.hpp>
#include <map>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/calibrate/readers.h"

namespace ssdvp::calibrate {
namespace {

// fio's messages may stand before the report, and its text report after it.
json::value find_report(const std::filesystem::path& file, std::string_view text) {
  const std::size_t start = text.rfind('{', text.find("\"fio version\""));
  json::stream_parser parser;
  json::error_code error;
  if (start != text.npos) parser.write_some(text.data() + start, text.size() - start, error);
  if (error || !parser.done()) {
    throw InputError(file.string() + ": fio's JSON is damaged or cut short");
  }
  return parser.release();
}

std::optional<double> fio_number(const json::value& root, const std::string& pointer) {
  json::error_code absent;
  const json::value* found = root.find_pointer(pointer, absent);
  if (found == nullptr || !found->is_number()) return std::nullopt;
  return found->to_number<double>();
}

class FioJob {
 public:
  FioJob(const json::value& report, const json::value& job) : report_(report), job_(job) {}

  [[nodiscard]] std::string option(const std::string& name, std::string_view fallback = "") const {
    json::error_code absent;
    for (const json::value* found : {job_.find_pointer("/job options/" + name, absent),
                                     report_.find_pointer("/global options/" + name, absent)}) {
      if (found != nullptr && found->is_string()) return std::string(found->as_string());
    }
    return std::string(fallback);
  }
  [[nodiscard]] double number(const std::string& pointer) const {
    return fio_number(job_, pointer).value_or(0);
  }
  // Versions before 3 count in microseconds, and later ones in nanoseconds.
  [[nodiscard]] std::optional<double> microseconds(const std::string& series,
                                                   const std::string& statistic) const {
    const std::optional<double> ns = fio_number(job_, series + "_ns/" + statistic);
    return ns ? *ns / 1000 : fio_number(job_, series + "/" + statistic);
  }

  // The size is what was moved, so that any way of stating it gives its mean.
  [[nodiscard]] Job job() const {
    const double reads = number("/read/iops");
    const double iops = reads + number("/write/iops");
    const double sectors = (number("/read/bw") + number("/write/bw")) * 1024 / sector_bytes / iops;
    const auto count = [this](const std::string& name) {
      return static_cast<std::uint32_t>(
          std::clamp<std::uint64_t>(parse_integer(option(name)).value_or(1), 1, 65535));
    };
    const std::string engine = option("ioengine", "psync");
    const bool synchronous = engine.find("sync") != std::string::npos || engine == "mmap";
    return {.random = option("rw", option("readwrite")).starts_with("rand"),
            .read_share = std::round(100 * reads / iops) / 100,
            .block_bytes =
                parse_size(option("bs"))
                    .value_or(static_cast<std::uint64_t>(std::max(std::round(sectors), 1.0)) *
                              sector_bytes),
            .depth = synchronous ? 1 : count("iodepth"),
            .clones = option("group_reporting", "0") != "0" ? count("numjobs") : 1,
            .iops = iops,
            .paced = !option("rate").empty() || !option("rate_iops").empty(),
            .poisson = option("rate_process") == "poisson"};
  }

  // Why it says nothing of the drive; empty if it does.
  [[nodiscard]] std::string fault() const {
    if (number("/error") != 0) return fmt::format("failed with error {}", number("/error"));
    if (number("/trim/iops") > 0) return "trims";
    if (number("/read/iops") + number("/write/iops") <= 0) return "did no I/O";
    const bool direct = option("direct", "0") != "0" || option("buffered") == "0" ||
                        option("ioengine").find("spdk") != std::string::npos;
    return direct ? "" : "went through the page cache, without direct=1";
  }
  [[nodiscard]] std::string name() const {
    const json::value* name = job_.is_object() ? job_.get_object().if_contains("jobname") : nullptr;
    return name != nullptr && name->is_string() ? std::string(name->get_string()) : "?";
  }

 private:
  const json::value& report_;
  const json::value& job_;
};

// Clones that report apart are gathered; they ran alike, so the first one's latency stands for all.
Measurement measurement_of(std::span<const FioJob> jobs) {
  Measurement measurement;
  std::vector<const FioJob*> firsts;
  for (const FioJob& each : jobs) {
    const Job job = each.job();
    measurement.runtime_s = std::max({measurement.runtime_s, each.number("/read/runtime") / 1000,
                                      each.number("/write/runtime") / 1000});
    if (!firsts.empty() && firsts.back()->name() == each.name()) {
      measurement.jobs.back().clones += job.clones;
      measurement.jobs.back().iops += job.iops;
    } else {
      firsts.push_back(&each);
      measurement.jobs.push_back(job);
    }
  }
  // Results are by direction, so two jobs of one direction could not be told apart.
  for (std::size_t i = 0; i < firsts.size(); ++i) {
    const Job& job = measurement.jobs[i];
    const auto overlaps = [&job](const Job& other) {
      return &other != &job && (other.read_share * job.read_share > 0 ||
                                (1 - other.read_share) * (1 - job.read_share) > 0);
    };
    if (std::ranges::any_of(measurement.jobs, overlaps)) continue;
    const FioJob& source = *firsts[i];
    const std::optional<double> p99 = source.microseconds("/read/clat", "percentile/99.000000");
    measurement.add_results(job, source.microseconds("/read/lat", "mean"),
                            source.microseconds("/write/lat", "mean"),
                            p99 ? p99 : source.microseconds("/read/lat", "percentile/99.000000"));
  }
  return measurement;
}

}  // namespace

// The jobs of one reporting group ran together.
void read_fio_output(const std::filesystem::path& file, std::string_view text, Evidence& evidence) {
  const json::value report = find_report(file, text);
  const json::value* jobs = report.as_object().if_contains("jobs");
  if (jobs == nullptr || !jobs->is_array())
    throw InputError(file.string() + ": fio's JSON has no jobs");
  std::map<double, std::vector<FioJob>> groups;
  for (const json::value& job : jobs->get_array()) {
    const FioJob each(report, job);
    groups[each.number("/groupid")].push_back(each);
  }
  for (const auto& [id, group] : groups) {
    const auto faulty =
        std::ranges::find_if(group, [](const FioJob& job) { return !job.fault().empty(); });
    if (faulty != group.end()) {
      evidence.warnings.push_back(fmt::format("skipped: {}: its job '{}' {}", file.string(),
                                              faulty->name(), faulty->fault()));
      continue;
    }
    evidence.measurements.push_back(measurement_of(group));
    if (!evidence.measurements.back().figures.empty()) continue;
    evidence.warnings.push_back(fmt::format(
        "skipped: {}: its jobs all share a direction, so their figures cannot be told apart",
        file.string()));
  }
}

}  // namespace ssdvp::calibrate
