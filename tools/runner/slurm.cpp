#include "ssdvp/tools/runner/slurm.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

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
  words.insert(words.end(), {"--job-name=" + name_, "--array=" + indexes, "--ntasks=1",
                             "--output=" + log_pattern(), script.string()});
  run_or_refuse(words);
}

std::optional<bool> JobArray::queued() const {
  const CommandResult result = run_command({"squeue", "--noheader", "--name=" + name_, "-o%j"});
  if (result.status != 0) return std::nullopt;
  return result.output.find(name_) != std::string::npos;
}

void JobArray::cancel() const { run_command({"scancel", "--name=" + name_}); }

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
