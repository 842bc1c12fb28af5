// ssdvp train

#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/techniques/techniques.h"

namespace ssdvp::cli {

Verb train_verb() {
  return {"Train a model on labels, and quantise it for the accelerator", [](Arguments& arguments) {
            return techniques::declare_role(arguments).train(arguments);
          }};
}

}  // namespace ssdvp::cli
