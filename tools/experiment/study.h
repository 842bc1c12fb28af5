// An experiment, as a file in scenarios/studies states it.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/base/settings.h"
#include "ssdvp/tools/corpus/trace_library.h"
#include "ssdvp/tools/corpus/workloads.h"
#include "ssdvp/tools/experiment/plot.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::experiment {

// What the command line gives to every study.
struct StudyContext {
  std::optional<corpus::TraceLibrary> traces;
  runner::Runner runner;
  std::vector<std::string> assignments;      // --set, applied last
  std::vector<std::string> rows;             // if any, only these and each study's first
  std::vector<std::filesystem::path> reuse;  // --reuse

  // Throws InputError if the user named no traces.
  [[nodiscard]] const corpus::TraceLibrary& library() const;
  // `base` with `over` laid on top, and then the assignments.
  [[nodiscard]] Document scenario(Document base, const Document& over = {}) const;
  [[nodiscard]] bool wants_row(const std::string& name, std::size_t index) const;
};

struct Findings {
  std::string markdown;
  std::map<std::string, std::string> files{};  // by extension, such as ".csv"

  // Adds STUDY.svg, and a paragraph that shows it. If it cannot be drawn, warns and adds nothing.
  void add_picture(std::string_view study, std::string_view caption, std::span<const Plot> plots);
};

// The keys that every kind of study has.
struct Study {
  std::string name;  // the file's stem
  std::string title;
  Document scenario;  // without tenants
};

// Reading a study checks it; calling the result runs it.
using Experiment = std::function<Findings(const StudyContext&)>;

// A value of a study's `kind`, and the reader of the keys that it has beyond those of `Study`.
struct StudyKind {
  const char* name;
  Experiment (*read)(const Study&, Settings);
};

// The keys `speeds` and `generated`, which say how training traces become a training set.
corpus::Corpus read_corpus(Settings settings);

}  // namespace ssdvp::experiment
