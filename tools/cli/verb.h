// A verb of the `ssdvp` command, and the dispatch of a command line to one.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ssdvp/tools/cli/arguments.h"

namespace ssdvp::cli {

inline constexpr int exit_done = 0;
inline constexpr int exit_check_failed = 1;
inline constexpr int exit_bad_input = 2;

struct Verb {
  // One line for `ssdvp --help`, without a full stop.
  std::string_view summary;
  // Declares its arguments, parses them and does the work. Returns the exit status, or throws
  // InputError (2) or CheckError (1).
  int (*run)(Arguments& arguments) = nullptr;
  // False for a verb that only ssdvp itself runs.
  bool listed = true;
};

struct NamedVerb {
  std::string_view name;
  Verb verb;
};

// The program's version, such as "1.0.0".
std::string_view version();

// Runs the verb that the first of `words` names, turning exceptions into messages on standard
// error and an exit status.
int dispatch(std::span<const NamedVerb> verbs, std::span<const std::string> words);

}  // namespace ssdvp::cli
