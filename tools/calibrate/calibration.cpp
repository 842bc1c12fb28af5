#include "ssdvp/tools/calibrate/calibration.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/tools/calibrate/platform_file.h"
#include "ssdvp/tools/calibrate/replica.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/terminal.h"

namespace ssdvp::calibrate {
namespace {

constexpr int calibration_version = 1;

// A run that overwrote a quarter of the drive at random has used up any spare space.
void settle_states(std::vector<Measurement>& measurements, double capacity) {
  for (Measurement& each : measurements) {
    double written = 0;
    for (const Job& job : each.jobs) {
      if (job.random)
        written +=
            each.runtime_s * job.iops * (1 - job.read_share) * static_cast<double>(job.block_bytes);
    }
    if (each.state == Measurement::State::unstated && written > capacity / 4)
      each.state = Measurement::State::steady;
  }
}

// Each kind of load gets its turn, and within a kind they are spread evenly, from first to last.
// Gives the others.
std::vector<Measurement> keep_for_fit(std::vector<Measurement>& measurements, std::size_t most) {
  std::map<std::string, std::vector<std::size_t>> kinds;
  for (std::size_t i = 0; i < measurements.size(); ++i) {
    const Measurement& each = measurements[i];
    const Job& job = each.jobs.front();
    const std::uint32_t depth = job.depth * job.clones;
    const char* queue = depth == 1 ? "none" : depth < 64 ? "shallow" : "deep";
    kinds[fmt::format("{} {} {} {} {} {} {}", each.jobs.size(), job.read_share > 0, queue,
                      job.clones > 1, job.block_bytes > 4 * KiB, static_cast<int>(each.state),
                      each.rating)]
        .push_back(i);
  }
  std::map<std::string, std::size_t> turns;
  for (std::size_t left = std::min(most, measurements.size()); left > 0;) {
    for (const auto& [kind, members] : kinds) {
      if (left == 0 || turns[kind] == members.size()) continue;
      ++turns[kind];
      --left;
    }
  }
  std::set<std::size_t> chosen;
  for (const auto& [kind, count] : turns) {
    const std::vector<std::size_t>& members = kinds[kind];
    for (std::size_t i = 0; i < count; ++i)
      chosen.insert(members[(2 * i + 1) * members.size() / (2 * count)]);
  }
  std::vector<Measurement> kept;
  std::vector<Measurement> others;
  for (std::size_t i = 0; i < measurements.size(); ++i)
    (chosen.contains(i) ? kept : others).push_back(measurements[i]);
  measurements = std::move(kept);
  return others;
}

std::vector<Document> priors_for(const Request& request, const Evidence& evidence) {
  if (!request.from) return class_priors(evidence.facts, Peaks::of(evidence.measurements));
  Document scenario;
  Document name = Document::scalar(*request.from, true);
  name.origin = {"--from", std::filesystem::current_path()};
  scenario.put("platform", name);
  apply_platform(scenario);
  apply_facts(evidence.facts, scenario["device"]);
  return {scenario["device"]};
}

json::array points_json(const Document& device, std::span<const Measurement> measurements,
                        bool fitted, const runner::Runner& runner) {
  std::vector<Trial> trials;
  for (const Measurement& each : measurements) trials.push_back({&device, &each});
  const std::vector<std::vector<double>> simulated = replicate(trials, runner);
  json::array points;
  for (std::size_t i = 0; i < measurements.size(); ++i) {
    for (std::size_t j = 0; j < simulated[i].size(); ++j) {
      const Figure& figure = measurements[i].figures[j];
      points.push_back({{"label", measurements[i].label()},
                        {"quantity", quantity_names.at(static_cast<std::size_t>(figure.quantity))},
                        {"measured", figure.value},
                        {"simulated", simulated[i][j]},
                        {"error", simulated[i][j] / figure.value - 1},
                        {"fitted", fitted}});
    }
  }
  return points;
}

void warn_of_misfits(const json::array& fitted, std::vector<std::string>& warnings) {
  for (const json::value& point : fitted) {
    const double error = point.at("error").to_number<double>();
    if (std::abs(error) <= 0.25 || point.at("quantity") == "read_p99_us") continue;
    warnings.push_back(fmt::format(
        "no plausible drive fits {} of {} together with the rest; it is off by {:+.0f}%",
        std::string_view(point.at("quantity").as_string()),
        std::string_view(point.at("label").as_string()), 100 * error));
  }
}

}  // namespace

Calibration calibrate(const Request& request) {
  Evidence evidence = read_evidence(request.files, request.conditions);
  const Evidence tests = read_evidence(request.test_files, request.conditions);
  std::vector<std::string> warnings = evidence.warnings;
  warnings.insert(warnings.end(), tests.warnings.begin(), tests.warnings.end());
  if (!evidence.facts.capacity_bytes && !request.from) {
    warnings.emplace_back(
        "no file gives the capacity, so 960 GB is assumed; add a datasheet with `capacity`");
  }
  for (const std::string& warning : warnings) cli::warn(warning);
  if (evidence.measurements.empty() && !evidence.facts.capacity_bytes) {
    throw InputError("the files hold no measurement that can be used, and no datasheet");
  }

  // What is left out of the fit has no say in the priors either.
  const double capacity =
      static_cast<double>(evidence.facts.capacity_bytes.value_or(960'000'000'000));
  settle_states(evidence.measurements, capacity);
  std::vector<Measurement> left_out = keep_for_fit(evidence.measurements, request.most_fitted);
  left_out.insert(left_out.end(), tests.measurements.begin(), tests.measurements.end());
  settle_states(left_out, capacity);

  std::vector<Fit> fits;
  for (const Document& prior : priors_for(request, evidence))
    fits.push_back(fit(prior, evidence.measurements, request.runner));
  const Fit& best = *std::ranges::min_element(fits, {}, &Fit::cost);

  json::array points = points_json(best.device, evidence.measurements, true, request.runner);
  const std::size_t said = warnings.size();
  warn_of_misfits(points, warnings);
  for (const std::string& warning : std::span(warnings).subspan(said)) cli::warn(warning);
  for (const json::value& point : points_json(best.device, left_out, false, request.runner))
    points.push_back(point);

  const std::string name = evidence.facts.name.value_or("A drive");
  const std::string platform =
      platform_file(best, evidence.facts,
                    fmt::format("{}, fitted to {} of its measurements and ratings", name,
                                evidence.measurements.size()));
  return {platform,
          {{"version", calibration_version},
           {"name", name},
           {"warnings", json::array(warnings.begin(), warnings.end())},
           {"platform", platform},
           {"points", points}}};
}

std::string describe(const json::object& record) {
  cli::Table table({"figures", "", "count", "median error", "largest"}, 2);
  for (const bool fitted : {true, false}) {
    for (const std::string_view quantity : quantity_names) {
      std::vector<double> errors;
      for (const json::value& point : record.at("points").as_array()) {
        if (point.at("fitted") != fitted || point.at("quantity").as_string() != quantity) continue;
        errors.push_back(std::abs(100 * point.at("error").to_number<double>()));
      }
      if (errors.empty()) continue;
      std::ranges::sort(errors);
      table.add_row({fitted ? "fitted" : "left out", std::string(quantity),
                     std::to_string(errors.size()),
                     fmt::format("{:.1f}%",
                                 (errors[(errors.size() - 1) / 2] + errors[errors.size() / 2]) / 2),
                     fmt::format("{:.1f}%", errors.back())});
    }
  }
  return table.text();
}

}  // namespace ssdvp::calibrate
