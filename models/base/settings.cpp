#include "ssdvp/models/base/settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"

namespace ssdvp {

struct Settings::Section {
  // A key that the code asked for, and what came of it.
  struct Key {
    std::string name;
    Document value;
    std::vector<Section*> sections;
    bool omitted = false;
  };

  const Document* node = nullptr;  // null if the document has no such mapping
  std::string place;
  std::string path;
  std::vector<Key> keys;

  Key& key(Text name) {
    const auto known = std::ranges::find(keys, name, &Key::name);
    if (known != keys.end()) return *known;
    keys.emplace_back().name = name;
    return keys.back();
  }
  [[nodiscard]] std::string path_to(Text name) const {
    return fmt::format("{}{}{}", path, path.empty() || name.empty() ? "" : ".", name);
  }
};

struct Settings::Reading {
  Document document;
  bool describing = false;
  std::deque<Section> sections;
  std::vector<KeyInfo> reference;
  std::vector<std::string> warnings;
};

Settings::Settings(Document document)
    : reading_(std::make_shared<Reading>()), section_(&reading_->sections.emplace_back()) {
  reading_->document = std::move(document);
  section_->node = &reading_->document;
  section_->place = reading_->document.origin.place;
  const Document::Kind kind = reading_->document.kind;
  if (kind != Document::Kind::map && kind != Document::Kind::null) {
    fail({}, "expected a mapping of keys to values");
  }
}

Settings::Settings(std::shared_ptr<Reading> reading, Section& section)
    : reading_(std::move(reading)), section_(&section) {}

Settings Settings::for_reference() {
  Settings settings{Document{}};
  settings.reading_->describing = true;
  return settings;
}

bool Settings::describing() const { return reading_->describing; }

const Document* Settings::peek(Text key) const {
  const Document* node = section_->node != nullptr ? section_->node->find(key) : nullptr;
  return node != nullptr && node->kind != Document::Kind::null ? node : nullptr;
}

bool Settings::has(Text key) {
  section_->key(key);
  return describing() || peek(key) != nullptr;
}

const Document* Settings::declare(Text key, Text fallback, Text allowed, Text help) {
  section_->key(key);
  if (describing()) {
    KeyInfo info{section_->path_to(key), std::string(fallback), std::string(allowed),
                 std::string(help)};
    std::vector<KeyInfo>& known = reading_->reference;
    if (std::ranges::find(known, info.path, &KeyInfo::path) == known.end()) known.push_back(info);
  }
  return peek(key);
}

void Settings::record(Text key, Document value) { section_->key(key).value = std::move(value); }

void Settings::omit(Text key) { section_->key(key).omitted = true; }

Settings Settings::open(Text key, const Document* node, const std::string& suffix) {
  Section& child = reading_->sections.emplace_back();
  child.node = node;
  child.place = node != nullptr ? node->origin.place : section_->place;
  child.path = section_->path_to(key) + suffix;
  section_->key(key).sections.push_back(&child);
  Settings settings(reading_, child);
  if (node != nullptr && node->kind != Document::Kind::map) {
    settings.fail({}, "expected a mapping of keys to values");
  }
  return settings;
}

Settings Settings::section(Text key) {
  const std::vector<Section*>& opened = section_->key(key).sections;
  return opened.empty() ? open(key, peek(key), "") : Settings(reading_, *opened.front());
}

std::vector<Settings> Settings::sections(Text key) {
  section_->key(key).sections.clear();
  if (describing()) return {open(key, nullptr, "[]")};
  const Document* list = peek(key);
  if (list == nullptr) return {};
  if (list->kind != Document::Kind::list) fail(key, "expected a list; start each entry with '- '");
  record(key, Document::of_kind(Document::Kind::list));
  std::vector<Settings> elements;
  for (const Document& element : list->children) {
    elements.push_back(open(key, &element, fmt::format("[{}]", elements.size())));
  }
  return elements;
}

std::string Settings::where(Text key) const {
  const Document* node = section_->node != nullptr ? section_->node->find(key) : nullptr;
  std::vector<std::string> parts{node != nullptr ? node->origin.place : section_->place,
                                 section_->path_to(key)};
  std::erase(parts, "");
  return join(parts, ": ");
}

std::string Settings::message(Text key, Text cause) const {
  const Document* node = key.empty() ? section_->node : peek(key);
  if (node == nullptr || node->kind != Document::Kind::scalar) {
    return fmt::format("{}: {}", where(key), cause);
  }
  return fmt::format("{} is '{:.200}': {}", where(key), node->text, cause);
}

void Settings::fail(Text key, Text cause) const { throw InputError(message(key, cause)); }

void Settings::warn_if(bool condition, Text key, Text cause) const {
  if (condition && !describing()) reading_->warnings.push_back(message(key, cause));
}

const std::vector<std::string>& Settings::warnings() const { return reading_->warnings; }

void Settings::require(bool condition, Text key, Text cause) const {
  if (!condition && !describing()) fail(key, cause);
}

void Settings::finish() const {
  if (section_->node == nullptr) return;
  std::vector<std::string> names;
  for (const Section::Key& key : section_->keys) names.push_back(key.name);
  for (const Document& child : section_->node->children) {
    if (std::ranges::find(names, child.key) != names.end()) continue;
    const std::string hint = suggestion(child.key, names);
    throw InputError(fmt::format("{}: unknown key{} Allowed here: {}", where(child.key),
                                 hint.empty() ? "." : hint, join(names)));
  }
  for (const Section::Key& key : section_->keys) {
    for (Section* child : key.sections) Settings(reading_, *child).finish();
  }
}

Document Settings::resolved() const {
  Document map = Document::of_kind(Document::Kind::map);
  for (const Section::Key& key : section_->keys) {
    Document value = key.value;
    for (Section* child : key.sections) {
      Document part = Settings(reading_, *child).resolved();
      if (value.kind == Document::Kind::list) {
        value.children.push_back(std::move(part));
      } else if (!part.children.empty()) {
        value = std::move(part);
      }
    }
    if (!key.omitted && value.kind != Document::Kind::null) map.put(key.name, std::move(value));
  }
  return map;
}

std::vector<KeyInfo> Settings::reference() const { return reading_->reference; }

}  // namespace ssdvp
