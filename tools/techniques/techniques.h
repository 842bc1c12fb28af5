// The learned techniques, as `ssdvp label`, `train` and `study` know them. Each has a folder here,
// whose technique.h says what it offers, and a line in techniques.cpp.
#pragma once

#include <string_view>
#include <vector>

#include "ssdvp/tools/cli/arguments.h"
#include "ssdvp/tools/experiment/study.h"

namespace ssdvp::techniques {

// What a model is trained for. A role has its own options under `ssdvp label` and `ssdvp train`.
struct Role {
  // Declares its options, parses them and returns the exit status, as a verb does.
  using Command = int (*)(cli::Arguments&);

  std::string_view name;
  Command label;
  Command train;
};

struct Technique {
  Role role;
  std::vector<experiment::StudyKind> studies{};
};

// Declares --role, and gives the role that the command line names.
const Role& declare_role(cli::Arguments& arguments);

std::vector<experiment::StudyKind> study_kinds();

}  // namespace ssdvp::techniques
