// Finding, reading and running the files that state studies.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "ssdvp/tools/experiment/study.h"

namespace ssdvp::experiment {

struct StudyFile {
  Study study;
  Experiment experiment;
  std::vector<std::string> rows;  // their names

  // Throws InputError.
  static StudyFile load(const std::filesystem::path& file, std::span<const StudyKind> kinds);

  // Writes NAME.md, with the study's data beside it, in the runner's folder. Gives that page.
  [[nodiscard]] std::string run(StudyContext& context) const;
};

std::filesystem::path shipped_studies();

// Each name is a file's or a shipped study's. No name means all that are shipped.
std::vector<std::filesystem::path> find_studies(const std::vector<std::string>& names);

// Throws InputError for a row that none of the studies has.
void check_rows(const std::vector<std::string>& wanted, const std::vector<StudyFile>& studies);

}  // namespace ssdvp::experiment
