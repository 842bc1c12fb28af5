#include "ssdvp/tools/techniques/techniques.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/tools/techniques/forecast/technique.h"
#include "ssdvp/tools/techniques/gray_box/technique.h"
#include "ssdvp/tools/techniques/icache/technique.h"
#include "ssdvp/tools/techniques/mlcache/technique.h"
#include "ssdvp/tools/techniques/rc_rnn/technique.h"
#include "ssdvp/tools/techniques/ssdkeeper/technique.h"

namespace ssdvp::techniques {
namespace {

// The first has the default role.
const std::vector<Technique>& all() {
  static const std::vector<Technique> techniques{
      icache::technique(), mlcache::technique(),   forecast::technique(),
      rc_rnn::technique(), ssdkeeper::technique(), gray_box::technique(),
  };
  return techniques;
}

// The role decides which options there are, so it is found before they are parsed.
std::string named_role(const std::vector<std::string>& words) {
  constexpr std::string_view joined = "--role=";
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    if (words[i] == "--role" && i + 1 < words.size()) return words[i + 1];
    if (words[i].starts_with(joined)) return words[i].substr(joined.size());
  }
  return std::string(all().front().role.name);
}

}  // namespace

const Role& declare_role(cli::Arguments& arguments) {
  std::vector<std::string> names;
  for (const Technique& technique : all()) names.emplace_back(technique.role.name);
  const std::string name = named_role(arguments.words());
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    throw InputError(fmt::format("--role {}: must be one of {}", name, join(names)));
  }
  arguments
      .custom(
          "role", "NAME", [](const std::string&) {},
          "what the model is for; each role has its own --help")
      .one_of(names)
      .shown_default(names.front());
  return all()[static_cast<std::size_t>(found - names.begin())].role;
}

std::vector<experiment::StudyKind> study_kinds() {
  std::vector<experiment::StudyKind> kinds;
  for (const Technique& technique : all()) {
    std::ranges::copy(technique.studies, std::back_inserter(kinds));
  }
  return kinds;
}

}  // namespace ssdvp::techniques
