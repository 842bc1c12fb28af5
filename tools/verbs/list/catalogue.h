// The names that a scenario can use, with their meanings, from the code that reads them.
#pragma once

#include <string>
#include <vector>

#include "ssdvp/models/base/settings.h"

namespace ssdvp::list {

struct Entry {
  std::string name;
  std::string meaning;
};

struct Section {
  std::string title;
  std::string key;  // the scenario key that chooses among the entries, if one does
  std::vector<Entry> entries;
};

Section preset_section();
std::vector<Section> policy_sections();
Section scenario_section();
Section key_section();

std::vector<KeyInfo> all_keys();

}  // namespace ssdvp::list
