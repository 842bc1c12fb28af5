// The layout of a verb's --help.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace ssdvp::cli {

struct HelpPage {
  std::string usage;
  std::string summary;
  std::string about;
  std::vector<std::string> examples;
  std::vector<std::pair<std::string, std::string>> entries{};  // a label and its explanation

  [[nodiscard]] std::string text() const;
};

}  // namespace ssdvp::cli
