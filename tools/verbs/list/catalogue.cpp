#include "ssdvp/tools/verbs/list/catalogue.h"

#include <fmt/core.h>

#include <set>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/cache/cleaning.h"
#include "ssdvp/models/cache/replacement.h"
#include "ssdvp/models/ftl/placement.h"
#include "ssdvp/models/ftl/victim_policy.h"
#include "ssdvp/models/workload/trace/format.h"
#include "ssdvp/platforms/data_directory.h"
#include "ssdvp/platforms/firmware/allocators.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/sweep/plan.h"

namespace ssdvp::list {
namespace {

template <class Named>
Section section_of(std::string title, std::string key, const std::vector<Named>& choices) {
  Section section{std::move(title), std::move(key), {}};
  for (const Named& choice : choices) section.entries.push_back({choice.name, choice.summary});
  return section;
}

// A shipped scenario opens with its question, as a comment.
std::string first_comment(const std::filesystem::path& file) {
  const std::string text = read_file(file);
  if (!text.starts_with('#')) return {};
  return std::string(trim(std::string_view(text).substr(1, text.find('\n') - 1)));
}

std::string meaning_of(const KeyInfo& key) {
  std::vector<std::string> notes;
  if (!key.allowed.empty()) notes.push_back(key.allowed);
  if (!key.fallback.empty()) notes.push_back("default " + key.fallback);
  return notes.empty() ? key.help : fmt::format("{} [{}]", key.help, join(notes, "; "));
}

}  // namespace

Section preset_section() {
  Section section{"Drive presets", "platform", {}};
  for (const Preset& preset : presets())
    section.entries.push_back({preset.name, preset.description});
  return section;
}

std::vector<Section> policy_sections() {
  return {
      section_of("Cache allocators", "firmware.cache_allocator",
                 cache_allocator_registry().entries()),
      section_of("Channel allocators", "firmware.channel_allocator",
                 channel_allocator_registry().entries()),
      section_of("Page allocators", "firmware.page_allocator", page_allocator_registry().entries()),
      section_of("Cache replacement", "device.cache.replacement",
                 cache::replacement_policies().entries()),
      section_of("Cache cleaning", "device.cache.cleaning", cache::cleaning_policies().entries()),
      section_of("Garbage collection", "device.ftl.gc", ftl::victim_policies().entries()),
      section_of("Page placement", "device.ftl.placement", ftl::placements().entries()),
      section_of("Trace formats", "tenants[].trace.format", workload::trace_formats())};
}

Section scenario_section() {
  const std::filesystem::path folder = data_directory() / "scenarios";
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".yaml") files.insert(entry.path());
  }
  Section section{"Scenarios in " + folder.string(), {}, {}};
  for (const auto& file : files) section.entries.push_back({file.filename(), first_comment(file)});
  return section;
}

std::vector<KeyInfo> all_keys() {
  std::vector<KeyInfo> keys = scenario_keys();
  Settings sweep_keys = Settings::for_reference();
  sweep::SweepConfig::read(sweep_keys.section("sweep"));
  for (const KeyInfo& key : sweep_keys.reference()) keys.push_back(key);
  return keys;
}

Section key_section() {
  Section section{"Scenario keys", {}, {}};
  for (const KeyInfo& key : all_keys()) section.entries.push_back({key.path, meaning_of(key)});
  return section;
}

}  // namespace ssdvp::list
