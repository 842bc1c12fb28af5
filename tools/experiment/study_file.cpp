#include "ssdvp/tools/experiment/study_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/platforms/data_directory.h"

namespace ssdvp::experiment {

namespace fs = std::filesystem;

fs::path shipped_studies() { return data_directory() / "scenarios/studies"; }

std::vector<fs::path> find_studies(const std::vector<std::string>& names) {
  std::vector<fs::path> files;
  for (const std::string& name : names) {
    const fs::path shipped = shipped_studies() / (name + ".yaml");
    files.push_back(!fs::is_regular_file(name) && fs::exists(shipped) ? shipped : fs::path(name));
  }
  if (!names.empty()) return files;
  for (const fs::directory_entry& entry : fs::directory_iterator(shipped_studies())) {
    if (entry.path().extension() == ".yaml") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

StudyFile StudyFile::load(const fs::path& file, std::span<const StudyKind> kinds) {
  Settings settings(load_yaml(file));
  settings.count("version", Settings::required, {1, 1}, "Of the study format");
  std::vector<std::string> names;
  for (const StudyKind& kind : kinds) names.emplace_back(kind.name);
  const StudyKind& kind =
      kinds[settings.choice("kind", Settings::required, names, "What it measures")];

  StudyFile loaded;
  loaded.study = {file.stem().string(), settings.text("title", Settings::required, "Its heading"),
                  parse_yaml("version: 1")};
  const Document scenario = settings.raw("scenario", "A scenario without tenants");
  if (scenario.kind != Document::Kind::null) loaded.study.scenario.merge(scenario);
  loaded.experiment = kind.read(loaded.study, settings);
  settings.finish();
  if (const Document* rows = settings.peek("rows")) {
    for (const Document& row : rows->children) {
      if (const Document* name = row.find("name")) loaded.rows.push_back(name->text);
    }
  }
  return loaded;
}

std::string StudyFile::run(StudyContext& context) const {
  context.runner.title = study.name;
  Findings findings = experiment(context);
  findings.files[".md"] = fmt::format("# {}\n\n{}", study.title, findings.markdown);
  for (const auto& [extension, text] : findings.files) {
    write_file(context.runner.out / (study.name + extension), text);
  }
  return findings.files[".md"];
}

void check_rows(const std::vector<std::string>& wanted, const std::vector<StudyFile>& studies) {
  for (const std::string& row : wanted) {
    const auto has_it = [&](const StudyFile& each) {
      return std::ranges::count(each.rows, row) > 0;
    };
    if (std::ranges::any_of(studies, has_it)) continue;
    throw InputError(fmt::format("--row {}: no chosen study has such a row", row));
  }
}

}  // namespace ssdvp::experiment
