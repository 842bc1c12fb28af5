#include "ssdvp/tools/runner/slurm.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <regex>
#include <sstream>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/tools/runner/digest.h"
#include "ssdvp/tools/runner/shell.h"

namespace ssdvp::runner {
namespace {

// The number in "`name` = 12" or "`name`=12".
std::optional<std::size_t> find_setting(std::string_view config, std::string_view name) {
  const std::size_t at = config.find(name);
  if (at == std::string_view::npos) return std::nullopt;
  config.remove_prefix(std::min(config.find_first_not_of(" =", at + name.size()), config.size()));
  std::size_t value = 0;
  const auto result = std::from_chars(config.data(), config.data() + config.size(), value);
  return result.ec == std::errc() ? std::optional(value) : std::nullopt;
}

std::string run_or_refuse(const std::vector<std::string>& words) {
  CommandResult result = run_command(words);
  if (result.status == CommandResult::not_found) {
    throw InputError(
        fmt::format("--slurm needs Slurm's '{}', which is not on PATH", words.front()));
  }
  result.output.erase(result.output.find_last_not_of('\n') + 1);
  if (result.status != 0) {
    throw InputError(fmt::format("Slurm's {} failed: {}", words.front(), result.output));
  }
  return result.output;
}

constexpr std::string_view id_file = "job-id";

bool has_ended(std::string_view state) {
  constexpr auto ends = std::to_array<std::string_view>(
      {"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY",
       "PREEMPTED", "REVOKED", "TIMEOUT"});
  return std::ranges::find(ends, state) != ends.end();
}

}  // namespace

std::size_t parse_array_limit(std::string_view config) {
  constexpr std::size_t slurm_default = 1001;
  const std::size_t size = find_setting(config, "MaxArraySize").value_or(slurm_default);
  return std::min(size, find_setting(config, "max_array_tasks").value_or(size));
}

std::size_t cluster_array_limit() {
  const std::size_t limit = parse_array_limit(run_or_refuse({"scontrol", "show", "config"}));
  if (limit == 0) throw InputError("this Slurm cluster allows no job arrays (MaxArraySize is 0)");
  return limit;
}

JobArray::JobArray(std::filesystem::path folder)
    : folder_(std::move(folder)), name_("ssdvp-" + digest(folder_.string()).substr(0, 12)) {}

void JobArray::submit(const Request& request) const {
  const std::filesystem::path script = folder_ / "array.sh";
  write_file(script, fmt::format("#!/bin/sh\nexec {} \"$SLURM_ARRAY_TASK_ID\"\n",
                                 shell_command(request.command)));
  std::string indexes = fmt::format("0-{}", request.tasks - 1);
  if (request.max_running) indexes += fmt::format("%{}", *request.max_running);

  // The user's arguments come first, so that they cannot displace what we rely on.
  std::vector<std::string> words{"sbatch"};
  words.insert(words.end(), request.sbatch_arguments.begin(), request.sbatch_arguments.end());
  words.insert(words.end(), {"--parsable", "--job-name=" + name_, "--array=" + indexes,
                             "--ntasks=1", "--output=" + log_pattern(), script.string()});
  std::filesystem::remove(folder_ / id_file);
  // "id" or "id;cluster", among any warnings.
  std::istringstream lines(run_or_refuse(words));
  for (std::string line; std::getline(lines, line);) {
    if (std::regex_match(line, std::regex("[0-9]+(;.+)?"))) write_file(folder_ / id_file, line);
  }
}

std::vector<std::string> JobArray::command(const std::string& program,
                                           std::string_view id_option) const {
  // The user's defaults for these programs would hide the array, or ask questions.
  std::vector<std::string> words{"env"};
  for (char* const* variable = environ; *variable != nullptr; ++variable) {
    const std::string_view text(*variable);
    if (!text.starts_with("SQUEUE_") && !text.starts_with("SCANCEL_")) continue;
    words.insert(words.end(), {"-u", std::string(text.substr(0, text.find('=')))});
  }
  // The name stays, since a controller that has lost its state gives an id out again.
  words.insert(words.end(), {program, "--name=" + name_});
  if (!std::filesystem::exists(folder_ / id_file)) return words;
  const std::string id = read_file(folder_ / id_file);
  const std::size_t semicolon = id.find(';');
  if (semicolon != std::string::npos) words.push_back("--clusters=" + id.substr(semicolon + 1));
  words.push_back(std::string(id_option) + id.substr(0, semicolon));
  return words;
}

std::optional<bool> JobArray::queued() const {
  std::vector<std::string> words = command("squeue", "--jobs=");
  words.insert(words.end(), {"--all", "--noheader", "--states=all", "--format=%j %T"});
  const CommandResult result = run_command(words);
  // The controller forgets a job some minutes after its end.
  if (result.output.find("Invalid job id") != std::string::npos) return false;
  if (result.status != 0) return std::nullopt;
  std::istringstream answer(result.output);
  for (std::string word; answer >> word;) {
    if (word == name_ && answer >> word && !has_ended(word)) return true;
  }
  return false;
}

void JobArray::cancel() const { run_command(command("scancel", "")); }

std::filesystem::path JobArray::log(std::size_t task) const {
  return folder_ / fmt::format("task-{}.log", task);
}

std::string JobArray::log_pattern() const {
  std::string pattern;
  for (const char c : folder_.string()) {
    if (c == '\\') return "/dev/null";  // sbatch's patterns have no way to say it
    pattern.append(c == '%' ? 2 : 1, c);
  }
  return pattern + "/task-%a.log";
}

}  // namespace ssdvp::runner
