#include "ssdvp/tools/calibrate/evidence.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/host/config.h"
#include "ssdvp/tools/calibrate/readers.h"

namespace ssdvp::calibrate {
namespace {

namespace fs = std::filesystem;

std::string label_of(const Job& job) {
  const std::string mix = job.read_share == 1 ? "reads"
                          : job.read_share == 0
                              ? "writes"
                              : fmt::format("I/O, {:.0f}% reads,", 100 * job.read_share);
  const std::string pace =
      job.paced        ? fmt::format("at {:g} a second", std::stod(fmt::format("{:.2g}", job.iops)))
      : job.clones > 1 ? fmt::format("at depth {} x {}", job.clones, job.depth)
                       : fmt::format("at depth {}", job.depth);
  return fmt::format("{} {} {} {}", format_size(job.block_bytes),
                     job.random ? "random" : "sequential", mix, pace);
}

void read_one(const fs::path& file, std::span<const std::string> conditions, Evidence& evidence) {
  const std::string text = read_file(file, 256 * MiB);
  const std::string_view first_line = std::string_view(text).substr(0, text.find('\n'));
  if (text.find("\"fio version\"") != std::string::npos)
    return read_fio_output(file, text, evidence);
  if (first_line.find(',') != first_line.npos &&
      first_line.find_first_of(":#") == first_line.npos) {
    return read_table(file, conditions, evidence);
  }
  Document document = load_yaml(file);
  if (document.kind != Document::Kind::map) {
    throw InputError(file.string() +
                     ": expected a datasheet in YAML, fio's JSON or a table in CSV");
  }
  read_ratings(Settings(std::move(document)), evidence);
}

// A folder of results also holds logs and notes, so what is not evidence there is passed over.
void read_folder(const fs::path& folder, std::span<const std::string> conditions,
                 Evidence& evidence) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  for (const fs::path& file : files) {
    try {
      Evidence with_it = evidence;
      read_one(file, conditions, with_it);
      evidence = std::move(with_it);
    } catch (const InputError& error) {
      evidence.warnings.push_back(fmt::format("skipped: {}", error.what()));
    }
  }
}

// The label of the earlier measurement that this one repeats, or else its own. The rates that
// paced jobs achieve differ a little from run to run.
std::string label_among(const Measurement& each, std::span<const Measurement> earlier) {
  if (std::ranges::none_of(each.jobs, &Job::paced)) return each.label();
  for (const Measurement& other : earlier) {
    if (other.jobs.size() != each.jobs.size()) continue;
    Measurement near = each;
    for (std::size_t i = 0; i < near.jobs.size(); ++i) {
      const double rate = other.jobs[i].iops;
      if (std::abs(near.jobs[i].iops - rate) < 0.02 * rate) near.jobs[i].iops = rate;
    }
    if (near.label() == other.label()) return other.label();
  }
  return each.label();
}

std::vector<Measurement> merge_repeats(const std::vector<Measurement>& all) {
  std::vector<Measurement> merged;
  std::map<std::string, std::map<Quantity, std::vector<double>>> values;
  for (const Measurement& each : all) {
    if (each.figures.empty()) continue;
    const auto [repeats, first] = values.try_emplace(label_among(each, merged));
    if (first) merged.push_back(each);
    for (const Figure& figure : each.figures)
      repeats->second[figure.quantity].push_back(figure.value);
  }
  for (Measurement& each : merged) {
    each.figures.clear();
    for (auto& [quantity, repeats] : values[each.label()]) {
      std::ranges::sort(repeats);
      each.add(quantity, (repeats[(repeats.size() - 1) / 2] + repeats[repeats.size() / 2]) / 2);
    }
  }
  return merged;
}

void check_against_link(const Evidence& evidence) {
  constexpr std::uint32_t newest = 6;
  const std::uint32_t pcie = evidence.facts.pcie.value_or(newest);
  for (const Measurement& measurement : evidence.measurements) {
    for (const Job& job : measurement.jobs) {
      const double one_way = job.iops * static_cast<double>(job.block_bytes) *
                             std::max(job.read_share, 1 - job.read_share);
      if (one_way <= 1.1 * link_bytes_per_s(pcie)) continue;
      throw InputError(
          fmt::format("{}: {:.0f} MB/s is more than four lanes of PCIe {} carry, about {:.0f} MB/s",
                      measurement.label(), one_way / 1e6, pcie, link_bytes_per_s(pcie) / 1e6));
    }
  }
}

}  // namespace

std::string Measurement::label() const {
  std::vector<std::string> parts(jobs.size());
  std::ranges::transform(jobs, parts.begin(), label_of);
  std::string text = join(parts, " beside ");
  if (state == State::steady) text += ", steady";
  if (state == State::in_slc_cache) text += ", in the SLC cache";
  if (span_bytes) text += fmt::format(" over {} GiB", *span_bytes / GiB);
  return rating ? text + ", as rated" : text;
}

void Measurement::add(Quantity quantity, std::optional<double> value) {
  if (value > 0.0 && std::isfinite(*value)) figures.push_back({quantity, *value});
}

void Measurement::add_results(const Job& job, std::optional<double> read_us,
                              std::optional<double> write_us, std::optional<double> read_p99_us) {
  if (job.paced || job.depth * job.clones == 1) {
    add(Quantity::read_mean_us, read_us);
    add(Quantity::write_mean_us, write_us);
  } else {
    add(Quantity::read_iops, job.iops * job.read_share);
    add(Quantity::write_iops, job.iops * (1 - job.read_share));
  }
  add(Quantity::read_p99_us, read_p99_us);
}

void learn_capacity(std::uint64_t bytes, const std::string& where, Facts& facts) {
  const std::uint64_t known = facts.capacity_bytes.value_or(bytes);
  if (std::max(known, bytes) - std::min(known, bytes) > known / 100) {
    throw InputError(
        fmt::format("{}: the capacity is {:g} GB here and {:g} GB in an earlier file; "
                    "expected the files of one drive",
                    where, static_cast<double>(bytes) / 1e9, static_cast<double>(known) / 1e9));
  }
  facts.capacity_bytes = known;
}

double link_bytes_per_s(std::uint32_t pcie) {
  const Settings keys(parse_yaml(fmt::format("{{pcie: {}, max_payload: 256}}", pcie)));
  return MiB / to_seconds(nvme::HostConfig::read(keys, 4 * KiB).link.time_for(MiB));
}

Evidence read_evidence(std::span<const fs::path> paths, std::span<const std::string> conditions) {
  for (const std::string& condition : conditions) {
    if (condition.find('=') != std::string::npos) continue;
    throw InputError(fmt::format("--where {}: expected COLUMN=VALUE", condition));
  }
  Evidence evidence;
  for (const fs::path& path : paths) {
    fs::is_directory(path) ? read_folder(path, conditions, evidence)
                           : read_one(path, conditions, evidence);
  }
  evidence.measurements = merge_repeats(evidence.measurements);
  check_against_link(evidence);
  return evidence;
}

}  // namespace ssdvp::calibrate
