#include "ssdvp/tools/runner/shell.h"

#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace ssdvp::runner {

std::string shell_quote(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + '\'';
}

std::string shell_command(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + shell_quote(word);
  return line;
}

CommandResult run_command(const std::vector<std::string>& words) {
  const std::string line = shell_command(words) + " </dev/null 2>&1";
  FILE* pipe = popen(line.c_str(), "re");
  if (pipe == nullptr) throw std::system_error(errno, std::generic_category(), words.front());
  CommandResult result;
  std::array<char, 4096> chunk{};
  while (const std::size_t size = std::fread(chunk.data(), 1, chunk.size(), pipe)) {
    result.output.append(chunk.data(), size);
  }
  const int status = pclose(pipe);
  result.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  return result;
}

}  // namespace ssdvp::runner
