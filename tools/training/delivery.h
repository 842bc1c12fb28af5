// The files that training leaves: the quantised model, the float one, and a card.
#pragma once

#include <filesystem>
#include <string>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/nn/model_file.h"
#include "ssdvp/tools/cli/arguments.h"

namespace ssdvp::training {

struct Trained {
  nn::Model model;
  std::string report;  // Markdown: the method, the data, and the errors beside a trivial baseline
};

// For a card, as a person would type it: with quotes only where the shell needs them.
std::string typed_command(const cli::Arguments& arguments);

// Make it before training, so that a folder that cannot be written costs no time.
class Delivery {
 public:
  Delivery(const std::filesystem::path& folder, const std::string& name,
           const cli::Arguments& arguments);

  // Writes NAME.safetensors, NAME-float.safetensors and NAME.md, and gives the first one's path.
  std::filesystem::path save(Trained trained, std::string_view role);

 private:
  std::filesystem::path folder_;
  std::string name_;
  std::string command_;
  AtomicFile card_;
};

}  // namespace ssdvp::training
