#include <fmt/core.h>

#include <csignal>
#include <cstdio>
#include <exception>
#include <filesystem>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/memory.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/base/units.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/cli/verb.h"

namespace ssdvp::cli {
namespace {

std::string overview(std::span<const NamedVerb> verbs) {
  Table table({"Verbs:", ""}, 2);
  for (const NamedVerb& entry : verbs) {
    if (!entry.verb.listed) continue;
    table.add_row({fmt::format("  {}", entry.name), capitalised(entry.verb.summary)});
  }
  return fmt::format(
      "usage: ssdvp VERB [arguments]\n\n"
      "A virtual platform of a multi-tenant NVMe SSD controller.\n\n{}\n"
      "'ssdvp VERB --help' explains a verb; 'ssdvp --version' prints the version.\n"
      "Exit status: 0 done, 1 a check failed, 2 bad input.\n",
      table.text());
}

const Verb& find_verb(std::span<const NamedVerb> verbs, const std::string& name) {
  std::vector<std::string> names;
  for (const NamedVerb& entry : verbs) {
    if (entry.name == name) return entry.verb;
    if (entry.verb.listed) names.emplace_back(entry.name);
  }
  throw InputError(fmt::format("unknown verb '{}'{}\nThe verbs are {}. See 'ssdvp --help'.", name,
                               suggestion(name, names), join(names)));
}

int run(std::span<const NamedVerb> verbs, std::vector<std::string> words) {
  if (words.empty()) {
    fmt::print(stderr, "{}", overview(verbs));
    return exit_bad_input;
  }
  if (words.front() == "--version") {
    fmt::print("ssdvp {}\n", version());
    return exit_done;
  }
  if (words.front() == "--help" || words.front() == "-h" || words.front() == "help") {
    if (words.size() == 1) {
      fmt::print("{}", overview(verbs));
      return exit_done;
    }
    words = {words[1], "--help"};
  }
  const Verb& verb = find_verb(verbs, words.front());
  Arguments arguments("ssdvp " + words.front(), std::string(verb.summary),
                      {words.begin() + 1, words.end()});
  return verb.run(arguments);
}

}  // namespace

std::string_view version() { return SSDVP_VERSION; }

int dispatch(std::span<const NamedVerb> verbs, std::span<const std::string> words) {
  // Under a limit on file sizes a write should fail, as on a full disk, and not kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = run(verbs, {words.begin(), words.end()});
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
  } catch (const InputError& error) {
    print_error(error.what());
    return exit_bad_input;
  } catch (const std::filesystem::filesystem_error& error) {
    print_error(fmt::format("{}: {}", error.path1().string(), error.code().message()));
    return exit_bad_input;
  } catch (const CheckError& error) {
    print_error(error.what());
    return exit_check_failed;
  } catch (const std::bad_alloc&) {
    print_error(
        fmt::format("this needs more memory than the limit of {}; shorten the workload, or "
                    "have it touch less of the drive",
                    format_size(memory_limit_bytes())));
    return exit_bad_input;
  } catch (const std::exception& error) {
    if (std::ferror(stdout) == 0) {
      print_error(fmt::format("internal error: {}", error.what()));
      return exit_check_failed;
    }
  }
  print_error("cannot write to standard output");
  return exit_bad_input;
}

}  // namespace ssdvp::cli
