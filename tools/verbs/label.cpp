// ssdvp label

#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/techniques/techniques.h"

namespace ssdvp::cli {

Verb label_verb() {
  return {"Make the labels that a model learns from, by simulation", [](Arguments& arguments) {
            return techniques::declare_role(arguments).label(arguments);
          }};
}

}  // namespace ssdvp::cli
