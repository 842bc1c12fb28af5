#include "ssdvp/tools/techniques/gray_box/drive_template.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/regs/register.h"
#include "ssdvp/platforms/scenario.h"
#include "ssdvp/tools/corpus/workloads.h"

namespace ssdvp::techniques::gray_box {
namespace {

constexpr std::size_t max_tenants_to_place = 100'000;

using Keys = std::map<std::string, std::string>;

void flatten(const Document& document, const std::string& path, Keys& keys) {
  if (document.kind == Document::Kind::scalar) keys[path] = document.text;
  for (std::size_t i = 0; i < document.children.size(); ++i) {
    const Document& child = document.children[i];
    flatten(child, path + '.' + (child.key.empty() ? std::to_string(i) : child.key), keys);
  }
}

// The keys that decide what tenants get. Firmware that divides nothing has no say.
Keys deciding_keys(const Document& resolved) {
  Keys keys;
  for (const char* section : {"device", "firmware"})
    flatten(*resolved.find(section), section, keys);
  keys.erase("device.accelerator.engine");
  if (keys["firmware.cache_allocator"] == "shared" &&
      keys["firmware.channel_allocator"] == "shared") {
    std::erase_if(keys, [](const auto& key) {
      return key.first.starts_with("firmware.") && !key.first.ends_with("_allocator");
    });
  }
  return keys;
}

bool same_value(const std::string& a, const std::string& b) {
  const auto same_as = [&](auto parse) { return parse(a) && parse(a) == parse(b); };
  return a == b || same_as(parse_size) || same_as(parse_time) || same_as(parse_rate) ||
         same_as(parse_frequency) || same_as(parse_fraction);
}

bool job_fits(const Scenario& alone) {
  try {
    return std::ranges::none_of(check_inputs(alone).warnings, [](const std::string& warning) {
      return warning.find("passes the end of the namespace") != std::string::npos;
    });
  } catch (const InputError&) {
    return false;  // if more room is not the cure, profiling reports it
  }
}

}  // namespace

DriveTemplate::DriveTemplate(Document scenario) {
  scenario.erase("sweep");
  const Scenario read = read_scenario(
      corpus::with_tenants(std::move(scenario), {parse_yaml("synthetic: {number_ios: 1}")}));
  const flash::FlashConfig& flash = read.device.backend.flash;
  const std::uint32_t page_bytes = read.device.page_bytes();
  const Time transfer = flash.timing.channel_rate.time_for(page_bytes);
  const std::uint32_t middle_page = flash.timing.bits_per_cell / 2;
  limits = {read.device.backend.logical_pages() * page_bytes, regs::max_tenants};
  duration = read.duration;
  dies = flash.geometry.total_dies();
  facts = {.page_bytes = page_bytes,
           .cache_pages = read.device.cache.slots,
           .read_rate = dies / to_seconds(flash.timing.read_of(middle_page) + transfer),
           .program_rate = dies / to_seconds(flash.timing.program_of(middle_page) + transfer)};
  resolved_ = read.resolved;
  resolved_.erase("tenants");
}

Tenant DriveTemplate::read_tenant(Document entry) const {
  // Each is profiled and placed by itself.
  for (const std::string_view tie : {"namespace", "after", "stops", "flow"}) entry.erase(tie);
  const bool has_capacity = entry.find("capacity") != nullptr;
  const std::uint64_t pages = limits.capacity_bytes / facts.page_bytes;
  for (std::uint64_t parts = usual_tenants;; parts /= 2) {
    if (!has_capacity) {
      const std::uint64_t bytes = std::max<std::uint64_t>(pages / parts, 1) * facts.page_bytes;
      entry.put("capacity", Document::scalar(std::to_string(bytes)));
    }
    Document alone = scenario({entry});
    alone.erase("firmware");
    Scenario read = read_scenario(std::move(alone));
    // A trace may fold, and is not read unless it has to be profiled.
    if (!has_capacity && parts > 1 && entry.find("trace") == nullptr && !job_fits(read)) continue;
    return {read.tenants[0].name, read.resolved["tenants"].children[0],
            read.tenants[0].capacity_bytes, std::move(read.input_files)};
  }
}

std::vector<Tenant> DriveTemplate::read_tenants(Document scenario) const {
  workload::expand_tenants(scenario);
  Settings settings(scenario);
  const std::size_t count = settings.sections("tenants").size();
  settings.require(count > 0 && count <= max_tenants_to_place, "tenants",
                   fmt::format("expected a list of 1 to {} tenants", max_tenants_to_place));
  std::vector<Tenant> tenants;
  std::set<std::string> names;
  for (Document& entry : scenario["tenants"].children) {
    if (entry.find("name") == nullptr) {
      entry.put("name", Document::scalar(fmt::format("tenant{}", tenants.size())));
    }
    tenants.push_back(read_tenant(entry));
    if (!names.insert(tenants.back().name).second) {
      throw InputError(fmt::format("{}: another tenant has the name '{}'", entry.origin.place,
                                   tenants.back().name));
    }
  }
  return tenants;
}

Document DriveTemplate::scenario(std::vector<Document> entries) const {
  return corpus::with_tenants(resolved_, std::move(entries));
}

Document DriveTemplate::scenario(std::span<const Tenant> tenants,
                                 const interference::Group& group) const {
  std::vector<Document> entries;
  for (const std::size_t member : group) entries.push_back(tenants[member].entry);
  return scenario(std::move(entries));
}

std::string DriveTemplate::identity() const {
  Document drive;
  for (const char* key : {"version", "device", "firmware"}) drive.put(key, *resolved_.find(key));
  return to_yaml(drive);
}

// The other is read again, so that keys which are newer than it get their defaults.
std::vector<std::string> DriveTemplate::differences(std::string_view other_identity) const {
  Keys ours = deciding_keys(resolved_);
  Keys theirs =
      deciding_keys(DriveTemplate(parse_yaml(other_identity, "the model's drive")).resolved_);
  for (const auto& [key, value] : theirs) ours.try_emplace(key, "unset");
  std::vector<std::string> lines;
  for (const auto& [key, value] : ours) {
    const std::string& other = theirs.try_emplace(key, "unset").first->second;
    if (!same_value(value, other))
      lines.push_back(fmt::format("{} is {}, not {}", key, value, other));
  }
  return lines;
}

}  // namespace ssdvp::techniques::gray_box
