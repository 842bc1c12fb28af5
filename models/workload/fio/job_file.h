// The syntax of a fio job file: sections, defaults, includes and variables.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace ssdvp::workload {

using Variables = std::map<std::string, std::string>;

struct JobFile {
  struct Option {
    std::string name;
    std::string value;
    std::string place;        // "file:line"
    std::size_t section = 0;  // the number of the section that states it
  };
  struct Section {
    std::string name;
    std::string place;
    std::vector<Option> options;  // those of the global sections above it, then its own
  };

  std::vector<Section> sections;
  std::vector<std::filesystem::path> files;  // itself, and what it includes
  Variables variables;                       // the value of each ${NAME} that it uses
};

// A ${NAME} that is not among `given` is taken from the environment. Throws InputError.
JobFile load_job_file(const std::filesystem::path& path, const Variables& given);

}  // namespace ssdvp::workload
