// `ssdvp list`: what a scenario can choose from.

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/verbs/list/catalogue.h"
#include "ssdvp/tools/verbs/list/key_page.h"

namespace ssdvp::cli {
namespace {

// Longer names push their meaning onto the next line.
constexpr std::size_t max_name_columns = 34;

void keep_matching(std::vector<list::Section>& sections, const std::string& word) {
  const auto has_word = [lower = lower_case(word)](const std::string& text) {
    return lower_case(text).find(lower) != std::string::npos;
  };
  for (list::Section& section : sections) {
    if (has_word(section.key)) continue;
    std::erase_if(section.entries, [&](const list::Entry& entry) {
      return !has_word(entry.name) && !has_word(entry.meaning);
    });
  }
  std::erase_if(sections, [](const list::Section& section) { return section.entries.empty(); });
}

std::string text_of(const list::Section& section) {
  std::size_t width = 0;
  for (const list::Entry& entry : section.entries) {
    if (entry.name.size() <= max_name_columns) width = std::max(width, entry.name.size());
  }
  const std::size_t indent = width + 4;
  std::string text = section.title + (section.key.empty() ? "\n" : " (" + section.key + ")\n");
  for (const list::Entry& entry : section.entries) {
    const std::string gap = entry.name.size() > width ? '\n' + std::string(indent, ' ') : "  ";
    text += fmt::format("  {:{}}{}{}\n", entry.name, width, gap, wrap(entry.meaning, indent));
  }
  return text;
}

int list_command(Arguments& arguments) {
  std::optional<std::string> topic;
  std::optional<std::string> word;
  arguments.positional("TOPIC", topic, "what to list; by default, all")
      .one_of({"presets", "policies", "scenarios", "keys", "all"});
  arguments.positional("WORD", word, "only the entries that mention this");
  bool markdown = false;
  arguments.flag("markdown", markdown, "with `keys`: print them as the manual's reference page");
  arguments.example("ssdvp list policies");
  arguments.example("ssdvp list keys cache");
  if (!arguments.parse()) return exit_done;
  if (markdown) {
    if (topic != "keys" || word) throw InputError("--markdown goes with `ssdvp list keys` alone");
    fmt::print("{}", list::key_page(list::all_keys()));
    return exit_done;
  }

  const auto wanted = [&](std::string_view name) {
    return !topic || topic == "all" || topic == name;
  };
  std::vector<list::Section> sections;
  if (wanted("presets")) sections.push_back(list::preset_section());
  if (wanted("policies")) {
    for (list::Section& section : list::policy_sections()) sections.push_back(std::move(section));
  }
  if (wanted("scenarios")) sections.push_back(list::scenario_section());
  if (wanted("keys")) sections.push_back(list::key_section());

  if (word) keep_matching(sections, *word);
  if (sections.empty())
    throw InputError(fmt::format("no entry under {} mentions '{}'", *topic, *word));
  for (const list::Section& section : sections) {
    fmt::print("{}{}", &section == sections.data() ? "" : "\n", text_of(section));
  }
  return exit_done;
}

}  // namespace

Verb list_verb() {
  return {"list the presets, policies, shipped scenarios and scenario keys", list_command};
}

}  // namespace ssdvp::cli
