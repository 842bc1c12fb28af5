// MQSim's XML files, as elements that remember their line.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace ssdvp::mqsim {

struct Element {
  std::string name;
  std::string text;
  std::string place;  // "file:line"
  std::vector<Element> children;
};

// Throws InputError unless the file is XML with a root of this name.
Element load_xml(const std::filesystem::path& path, std::string_view root_name);

}  // namespace ssdvp::mqsim
