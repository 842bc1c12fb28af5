// Running other programs, with every word passed as it is.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ssdvp::runner {

// One word of a POSIX shell command that means exactly `text`.
std::string shell_quote(std::string_view text);

// The words, each quoted, as one command line.
std::string shell_command(const std::vector<std::string>& words);

struct CommandResult {
  static constexpr int not_found = 127;

  int status = 0;      // 128 + n if signal n killed it
  std::string output;  // standard output and standard error
};

CommandResult run_command(const std::vector<std::string>& words);

}  // namespace ssdvp::runner
