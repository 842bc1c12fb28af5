#include "ssdvp/platforms/presets.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/data_directory.h"

namespace ssdvp {
namespace {

constexpr std::uint32_t format_version = 1;

struct Platform {
  std::string description;
  Document device;
};

Platform load_platform(const std::filesystem::path& file) {
  Settings settings(load_yaml(file));
  read_format_version(settings);
  Platform platform{settings.text("description", "", "One line on the drive"),
                    settings.raw("device", "As in a scenario")};
  settings.finish();
  return platform;
}

std::vector<std::filesystem::path> preset_files() {
  std::vector<std::filesystem::path> files;
  std::error_code missing;
  for (const auto& entry :
       std::filesystem::directory_iterator(data_directory() / "platforms" / "presets", missing)) {
    if (entry.path().extension() == ".yaml") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::filesystem::path find_platform(Settings scenario) {
  const std::string name = scenario.text("platform", Settings::required, "");
  std::vector<std::string> names;
  for (const std::filesystem::path& file : preset_files()) {
    names.push_back(file.stem().string());
    if (names.back() == lower_case(name)) return file;
  }
  std::filesystem::path file = scenario.path("platform", Settings::required, "");
  std::error_code ignored;
  scenario.require(std::filesystem::is_regular_file(file, ignored), "platform",
                   fmt::format("expected a file, or one of the presets {}{}", join(names),
                               suggestion(name, names)));
  return file;
}

// Of two keys that say one thing, the scenario's replaces the platform's.
void drop_superseded(Document& platform, const Document& own) {
  struct Key {
    std::string_view section;  // empty for a key of the device itself
    std::string_view name;
  };
  const auto parent = [](auto& device, const Key& key) {
    return key.section.empty() ? &device : device.find(key.section);
  };
  const auto replace = [&](const Key& given, const Key& other) {
    const Document* from = parent(own, given);
    Document* to = parent(platform, other);
    if (from != nullptr && to != nullptr && from->find(given.name) != nullptr)
      to->erase(other.name);
  };
  for (const auto& [one, other] : {std::pair<Key, Key>{{"", "capacity"}, {"flash", "blocks"}},
                                   {{"host", "pcie"}, {"host", "lane_rate"}}}) {
    replace(one, other);
    replace(other, one);
  }
}

}  // namespace

std::vector<Preset> presets() {
  std::vector<Preset> all;
  for (const std::filesystem::path& file : preset_files()) {
    all.push_back({file.stem().string(), load_platform(file).description, file});
  }
  return all;
}

void apply_platform(Document& scenario) {
  const Settings settings(scenario);
  // The defaults of the device's keys are the default platform.
  if (settings.peek("platform") == nullptr) return;
  Document device = load_platform(find_platform(settings)).device;
  if (const Document* own = settings.peek("device")) {
    drop_superseded(device, *own);
    device.merge(*own);
  }
  scenario.put("device", std::move(device));
}

void read_format_version(Settings settings) {
  const std::uint64_t version =
      settings.integer("version", "1", {1, ~std::uint64_t{0}}, "Version of the scenario format");
  settings.require(version <= format_version, "version",
                   fmt::format("this ssdvp reads versions up to {}", format_version));
}

}  // namespace ssdvp
