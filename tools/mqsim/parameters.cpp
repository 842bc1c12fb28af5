#include "ssdvp/tools/mqsim/parameters.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/base/units.h"
#include "ssdvp/models/workload/text/words.h"

namespace ssdvp::mqsim {

Parameters::Parameters(const Element& set, Notes& notes) : set_(set), notes_(notes) {
  collect(set);
}

void Parameters::collect(const Element& element) {
  for (const Element& child : element.children) {
    collect(child);
    if (!child.children.empty() || child.name.ends_with("_Parameter_Set")) continue;
    if (!entries_.emplace(child.name, Entry{&child}).second) {
      throw InputError(fmt::format("{}: <{}> is given twice", child.place, child.name));
    }
  }
}

std::string Parameters::text(Text name, Text fallback) {
  const auto entry = entries_.find(name);
  if (entry == entries_.end()) {
    if (fallback.data() == nullptr) fail(name, "MQSim has no default for it");
    return std::string(fallback);
  }
  entry->second.used = true;
  return entry->second.element->text;
}

std::uint64_t Parameters::count(Text name, Text fallback, std::uint64_t min, std::uint64_t max) {
  const std::optional<std::uint64_t> value = parse_integer(text(name, fallback));
  if (value && *value >= min && *value <= max) return *value;
  fail(name, fmt::format("expected a whole number from {}{}", min,
                         max == INT64_MAX ? "" : fmt::format(" to {}", max)));
}

double Parameters::number(Text name, Text fallback) {
  const std::optional<double> value = parse_number(text(name, fallback));
  if (!value || *value < 0) fail(name, "expected a number that is not negative");
  return *value;
}

bool Parameters::flag(Text name, Text fallback) {
  return word(name, fallback, {"true", "false"}) == "true";
}

std::string Parameters::word(Text name, Text fallback, const std::vector<std::string>& choices) {
  std::string value = lower_case(text(name, fallback));
  if (std::ranges::find(choices, value) == choices.end())
    fail(name, "expected one of " + join(choices));
  return value;
}

std::vector<std::uint64_t> Parameters::ids(Text name) {
  const std::string list = text(name, "");
  std::vector<std::uint64_t> ids;
  for (const std::string_view part : workload::split(list, ",")) {
    if (part.empty()) continue;
    const std::optional<std::uint64_t> id = parse_integer(part);
    if (!id) fail(name, "expected whole numbers between commas");
    ids.push_back(*id);
  }
  return ids;
}

void Parameters::note(Text name, Text why) {
  const std::string note =
      entries_.contains(name)
          ? fmt::format("{} = {}: {}", name, workload::excerpt(text(name, "")), why)
          : fmt::format("{} (MQSim's default): {}", name, why);
  if (std::ranges::find(notes_, note) == notes_.end()) notes_.push_back(note);
}

void Parameters::note_if_given(std::initializer_list<Text> names, Text why) {
  for (const Text name : names) {
    if (entries_.contains(name)) note(name, why);
  }
}

void Parameters::pass_over(std::initializer_list<Text> names) {
  for (const Text name : names) text(name, "");
}

void Parameters::finish() {
  for (const auto& [name, entry] : entries_) {
    if (!entry.used) note(name, "unknown, and left out");
  }
}

void Parameters::fail(Text name, Text cause) const {
  const auto entry = entries_.find(name);
  if (entry == entries_.end()) {
    throw InputError(fmt::format("{}: <{}> has no <{}>: {}", set_.place, set_.name, name, cause));
  }
  const Element& element = *entry->second.element;
  throw InputError(fmt::format("{}: <{}> is {}: {}", element.place, name,
                               workload::excerpt(element.text), cause));
}

}  // namespace ssdvp::mqsim
