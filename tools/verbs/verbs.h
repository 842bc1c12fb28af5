// The verbs of the `ssdvp` command.
//
// To add `ssdvp my-verb`, write my_verb.cpp here and define `Verb my_verb_verb()` in this
// namespace. The build lists every such file. What a verb alone needs goes in a folder of its name.
#pragma once

#include <vector>

#include "ssdvp/tools/cli/verb.h"

namespace ssdvp::cli {

std::vector<NamedVerb> builtin_verbs();

}  // namespace ssdvp::cli
