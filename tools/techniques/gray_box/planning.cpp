#include "ssdvp/tools/techniques/gray_box/planning.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/data_directory.h"
#include "ssdvp/tools/metrics/solo.h"

namespace ssdvp::techniques::gray_box {

using namespace interference;

Model load_model(const std::optional<std::filesystem::path>& file, const DriveTemplate& drive) {
  constexpr std::size_t differences_shown = 5;
  const std::filesystem::path path =
      file.value_or(data_directory() / "models/trained/gray-box.safetensors");
  Model model = Model::load(path);
  std::vector<std::string> differences = drive.differences(model.drive);
  if (differences.empty()) return model;

  if (differences.size() > differences_shown) {
    const std::size_t more = differences.size() - differences_shown;
    differences.resize(differences_shown);
    differences.push_back(fmt::format("and {} more", more));
  }
  throw InputError(fmt::format(
      "{} is a model of another drive. In this scenario:\n  {}\nTo train one for this drive:\n"
      "  ssdvp label --role gray-box SCENARIO --out labels\n"
      "  ssdvp train --role gray-box labels --out model\n"
      "and then add --model model/gray-box.safetensors",
      path.string(), join(differences, "\n  ")));
}

Placer make_placer(const Model& model, Method method, std::span<const Candidate> candidates,
                   const DriveTemplate& drive, Slo slo) {
  return {candidates, drive.limits, slo,
          [&model, method, slo](const Profile& workload, const Neighbours& neighbours) {
            return model.predict(method, slo.target(), workload, neighbours).value();
          }};
}

std::vector<std::vector<Measurement>> simulate_drives(const DriveTemplate& drive,
                                                      std::span<const Tenant> tenants,
                                                      std::span<const Group> drives, Target target,
                                                      const runner::Runner& runner) {
  std::vector<runner::Point> points;
  for (const Group& group : drives) {
    Document together = drive.scenario(tenants, group);
    for (const char* key : {"waveform", "output"}) together.erase(key);
    points.push_back({"the drive of " + tenants[group[0]].name, together});
    for (std::size_t i = 0; i < group.size(); ++i) {
      points.push_back({tenants[group[i]].name + " alone", metrics::solo_scenario(together, i)});
    }
  }

  const std::vector<std::filesystem::path> files = runner.results(points);
  auto file = files.begin();
  const auto value = [target](const json::value& results, std::size_t tenant) {
    return Performance::of_tenant(results.at("tenants").at(tenant))[target];
  };
  std::vector<std::vector<Measurement>> measured;
  for (const Group& group : drives) {
    const json::value together = load_json(*file++);
    measured.emplace_back();
    for (std::size_t i = 0; i < group.size(); ++i) {
      measured.back().push_back({value(load_json(*file++), i), value(together, i)});
    }
  }
  return measured;
}

}  // namespace ssdvp::techniques::gray_box
