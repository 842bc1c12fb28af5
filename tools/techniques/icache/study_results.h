// The measures of a study of mixes, by table, row and mix. Stored results are void once the program
// changes; a ledger lets the author of a new allocator keep the other rows all the same.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <string>

#include "ssdvp/tools/metrics/comparison.h"

namespace ssdvp::techniques::icache {

class StudyResults {
 public:
  using Key = std::array<std::string, 3>;  // table, row and mix

  // Adds what a file holds. Throws InputError.
  void load(const std::filesystem::path& file);
  [[nodiscard]] std::string serialise() const;

  void put(const Key& key, const metrics::Measures& measures) { entries_[key] = measures; }
  [[nodiscard]] const metrics::Measures* find(const Key& key) const;

 private:
  std::map<Key, metrics::Measures> entries_;
};

}  // namespace ssdvp::techniques::icache
