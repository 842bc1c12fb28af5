#include "ssdvp/tools/verbs/list/key_page.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

namespace ssdvp::list {
namespace {

constexpr std::string_view introduction = R"(# Scenario keys

`./dev docs` generates this page from the code that reads the keys. [Scenarios](scenarios.md) explains
the file and its units. `[]` stands for any element of a list.
)";

// A block of the device and a tenant's workload each get a table, as does every other section.
std::string table_of(const std::string& path) {
  const std::size_t first = path.find('.');
  if (first == std::string::npos) return {};
  const std::size_t second = path.find('.', first + 1);
  const bool nested = path.starts_with("device.") || path.starts_with("tenants[].");
  return path.substr(0, nested && second != std::string::npos ? second : first);
}

std::string cell(std::string_view text) {
  std::string escaped;
  bool in_code = false;
  for (const char c : text) {
    if (c == '`') in_code = !in_code;
    if (c == '|' || (!in_code && (c == '<' || c == '*'))) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

}  // namespace

std::string key_page(std::span<const KeyInfo> keys) {
  std::vector<std::string> tables;
  for (const KeyInfo& key : keys) {
    const std::string table = table_of(key.path);
    if (std::ranges::find(tables, table) == tables.end()) tables.push_back(table);
  }

  std::string page(introduction);
  for (const std::string& table : tables) {
    page += fmt::format("\n## {}\n\n| Key | Default | Allowed | Meaning |\n|---|---|---|---|\n",
                        table.empty() ? "Top level" : table);
    for (const KeyInfo& key : keys) {
      if (table_of(key.path) != table) continue;
      page += fmt::format("| `{}` | {} | {} | {} |\n",
                          key.path.substr(table.empty() ? 0 : table.size() + 1), cell(key.fallback),
                          cell(key.allowed), cell(key.help));
    }
  }
  return page;
}

}  // namespace ssdvp::list
