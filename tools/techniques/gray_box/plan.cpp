#include "ssdvp/tools/techniques/gray_box/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tools/cli/table.h"

namespace ssdvp::techniques::gray_box {
namespace {

namespace fs = std::filesystem;
using namespace interference;

constexpr std::string_view drive_prefix = "drive-";

std::string drive_file(std::size_t drive, std::size_t drives) {
  return fmt::format("{}{:0{}}.yaml", drive_prefix, drive + 1, std::to_string(drives).size());
}

json::value or_null(std::optional<double> value) { return value ? json::value(*value) : nullptr; }

std::string unit_of(Metric metric) { return metric == Metric::bandwidth ? "MB/s" : "us"; }

json::object tenant_json(const Plan& plan, std::size_t drive, std::size_t seat) {
  const Group& group = plan.placed.drives[drive];
  const Profile& profile = plan.candidates[group[seat]].profile;
  const Neighbours neighbours = plan.placer.neighbours(group, group[seat]);
  Performance predicted;
  for (const Target target : targets) {
    predicted[target] = plan.model.predict(plan.method, target, profile, neighbours);
  }
  json::object alone = profile.to_json();
  alone.erase("course");
  json::object tenant{{"name", plan.tenants[group[seat]].name},
                      {"predicted_loss", plan.placer.predicted_loss(group, group[seat])},
                      {"predicted", predicted.to_json()},
                      {"profile", std::move(alone)}};
  if (plan.verified()) {
    const Measurement& measured = plan.placed.measured[drive][seat];
    tenant["simulated_loss"] = measured.loss(plan.placer.slo());
    tenant["simulated"] = {{"alone", or_null(measured.alone)},
                           {"together", or_null(measured.together)}};
  }
  return tenant;
}

json::object plan_json(const Plan& plan) {
  json::array drives;
  for (std::size_t drive = 0; drive < plan.placed.drives.size(); ++drive) {
    json::array tenants;
    for (std::size_t seat = 0; seat < plan.placed.drives[drive].size(); ++seat) {
      tenants.emplace_back(tenant_json(plan, drive, seat));
    }
    drives.emplace_back(json::object{{"scenario", drive_file(drive, plan.placed.drives.size())},
                                     {"tenants", std::move(tenants)}});
  }
  const Slo& slo = plan.placer.slo();
  const std::vector<std::string> unmet = plan.unmet();
  json::object root{
      {"version", 1},
      {"method", method_names.at(static_cast<std::size_t>(plan.method))},
      {"slo", json::object{{"metric", metric_names.at(static_cast<std::size_t>(slo.metric))},
                           {slo.relative ? "loss" : "bound", slo.bound}}},
      {"unmet", json::array(unmet.begin(), unmet.end())},
      {"verified", plan.verified()}};
  if (plan.verified()) {
    root["broken_at_first"] = plan.placed.broken_at_first;
    root["moves"] = plan.placed.moves;
  }
  root["drives"] = std::move(drives);
  return root;
}

}  // namespace

std::vector<std::string> Plan::unmet() const {
  const Slo& slo = placer.slo();
  std::vector<std::string> sentences;
  for (std::size_t drive = 0; drive < placed.drives.size(); ++drive) {
    const std::size_t first = placed.drives[drive][0];
    const Profile& profile = candidates[first].profile;
    const bool missed =
        verified() ? !placed.measured[drive][0].keeps(slo) : placer.fails_alone(first);
    if (!missed && !profile.overloaded) continue;
    const std::optional<double> got =
        verified() ? placed.measured[drive][0].together : profile.alone[slo.target()];
    sentences.push_back(fmt::format(
        "{} misses its SLO even alone: {}", tenants[first].name,
        profile.overloaded ? "it offers more than the drive can serve"
                           : fmt::format("it gets {} {}", cli::format_figure(got.value_or(0)),
                                         unit_of(slo.metric))));
  }
  return sentences;
}

std::string Plan::table() const {
  const Slo& slo = placer.slo();
  std::vector<std::string> headings{
      "drive", "tenant",
      fmt::format("{} alone, {}", metric_names.at(static_cast<std::size_t>(slo.metric)),
                  unit_of(slo.metric)),
      "predicted loss"};
  if (verified()) headings.emplace_back("simulated loss");
  cli::Table rows(headings, 2);
  const auto percent = [](double loss) { return fmt::format("{:.1f}%", 100 * loss); };
  for (std::size_t drive = 0; drive < placed.drives.size(); ++drive) {
    const Group& group = placed.drives[drive];
    for (std::size_t seat = 0; seat < group.size(); ++seat) {
      const std::optional<double> alone = candidates[group[seat]].profile.alone[slo.target()];
      std::vector<std::string> row{seat == 0 ? std::to_string(drive + 1) : "",
                                   tenants[group[seat]].name,
                                   alone ? cli::format_figure(*alone) : "-",
                                   percent(placer.predicted_loss(group, group[seat]))};
      if (verified()) row.push_back(percent(placed.measured[drive][seat].loss(slo)));
      rows.add_row(std::move(row));
    }
  }
  return rows.text();
}

void Plan::write(const fs::path& folder) const {
  std::map<fs::path, AtomicFile> files;
  const auto prepare = [&](const std::string& name, const std::string& text) {
    AtomicFile& file = files.try_emplace(folder / name, folder / name).first->second;
    file.write(text);
    file.close();
  };
  for (std::size_t drive = 0; drive < placed.drives.size(); ++drive) {
    prepare(drive_file(drive, placed.drives.size()),
            to_yaml(blueprint.scenario(tenants, placed.drives[drive])));
  }
  prepare("placement.json", pretty(plan_json(*this)));

  for (auto& [path, file] : files) file.commit();
  for (const fs::path& file : std::vector<fs::path>(fs::directory_iterator(folder), {})) {
    if (is_drive_file(file) && !files.contains(file)) fs::remove(file);
  }
}

bool is_drive_file(const fs::path& file) {
  const std::string stem = file.stem().string();
  return file.extension() == ".yaml" && stem.starts_with(drive_prefix) &&
         stem.size() > drive_prefix.size() &&
         stem.find_first_not_of("0123456789", drive_prefix.size()) == std::string::npos;
}

}  // namespace ssdvp::techniques::gray_box
