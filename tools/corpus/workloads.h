// The workloads that get labelled, and where they come from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "ssdvp/models/base/document.h"
#include "ssdvp/models/base/units.h"

namespace ssdvp::corpus {

// One tenant of a scenario.
struct LabelledWorkload {
  std::string name;
  std::string source;
  Document scenario;
  std::size_t tenant = 0;
};

struct TraceFile {
  std::string name;  // the file's, up to its first dot
  std::filesystem::path path;

  // Reads it through. Throws InputError if it is no trace.
  [[nodiscard]] Time span() const;
  // An entry for a scenario's `tenants`.
  [[nodiscard]] Document tenant(double speed, bool loop) const;
};

// The file itself, or a folder's files in order of name.
std::vector<TraceFile> traces_at(const std::filesystem::path& path);

// Workloads that no scenario lists, each alone on a scenario's drive.
struct Corpus {
  std::vector<std::filesystem::path> traces{};  // files and folders
  std::vector<double> speeds{1};
  std::uint32_t generated = 0;

  // A replay that would last less than four intervals is looped until it does.
  [[nodiscard]] std::vector<LabelledWorkload> subjects(const Document& drive) const;
};

std::vector<LabelledWorkload> tenants_of(const Document& scenario);

// `drive` with these tenants in the place of its own.
Document with_tenants(Document drive, std::vector<Document> tenants);

}  // namespace ssdvp::corpus
