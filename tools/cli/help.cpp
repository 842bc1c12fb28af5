#include "ssdvp/tools/cli/help.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/cli/terminal.h"

namespace ssdvp::cli {
namespace {

// Labels longer than this get a line of their own.
constexpr std::size_t label_columns = 24;

std::string paragraphs(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find("\n\n"), text.size());
    const std::string_view paragraph = text.substr(0, end);
    out += '\n' + (paragraph.starts_with(' ') ? std::string(paragraph) : wrap(paragraph, 0)) + '\n';
    text.remove_prefix(std::min(end + 2, text.size()));
  }
  return out;
}

}  // namespace

std::string HelpPage::text() const {
  const std::string sentence = capitalised(summary) + '.';
  std::string page = fmt::format("{}\n\n{}\n{}\n", usage, wrap(sentence, 0), paragraphs(about));

  std::size_t width = 0;
  for (const auto& [label, explanation] : entries) {
    if (label.size() <= label_columns) width = std::max(width, label.size());
  }
  const std::size_t indent = width + 4;
  for (const auto& [label, explanation] : entries) {
    const std::string gap = label.size() > width ? '\n' + std::string(indent, ' ')
                                                 : std::string(width - label.size() + 2, ' ');
    page += fmt::format("  {}{}{}\n", label, gap, wrap(explanation, indent));
  }
  if (!examples.empty()) page += fmt::format("\nExamples:\n  {}\n", join(examples, "\n  "));
  return page;
}

}  // namespace ssdvp::cli
