#include "ssdvp/tools/experiment/study.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/cli/terminal.h"

namespace ssdvp::experiment {

const corpus::TraceLibrary& StudyContext::library() const {
  if (!traces) throw InputError(runner.title + ": this study needs traces; give --traces DIR");
  return *traces;
}

Document StudyContext::scenario(Document base, const Document& over) const {
  if (over.kind != Document::Kind::null) base.merge(over);
  for (const std::string& assignment : assignments) base.assign(assignment);
  return base;
}

bool StudyContext::wants_row(const std::string& name, std::size_t index) const {
  return index == 0 || rows.empty() || std::ranges::count(rows, name) > 0;
}

corpus::Corpus read_corpus(Settings settings) {
  corpus::Corpus corpus{.speeds = {}};
  for (const std::string& text : settings.texts("speeds", "At which to replay training traces")) {
    const std::optional<double> speed = parse_number(text);
    settings.require(speed && *speed > 0, "speeds", "must be numbers above 0");
    corpus.speeds.push_back(*speed);
  }
  if (corpus.speeds.empty()) corpus.speeds = {1};
  corpus.generated = settings.count("generated", "0", {0, 100'000}, "Random workloads to add");
  return corpus;
}

void Findings::add_picture(std::string_view study, std::string_view caption,
                           std::span<const Plot> plots) {
  try {
    files[".svg"] = svg_of(plots);
    markdown += fmt::format("\n![{}]({}.svg)\n", caption, study);
  } catch (const InputError& error) {
    cli::warn(fmt::format("{}.svg was not drawn: {}", study, trim(error.what())));
  }
}

}  // namespace ssdvp::experiment
