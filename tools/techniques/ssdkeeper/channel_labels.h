// SSDKeeper's labels: each strategy's latency on each generated mix. The file has a line of JSON
// for the heading and then one for each mix.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ssdvp/tools/techniques/ssdkeeper/ranking.h"

namespace ssdvp::techniques::ssdkeeper {

struct ChannelLabels {
  std::string command;
  std::string identity;  // a digest of the program, and of all settings but the number of mixes
  std::string flash;     // FlashOutline::keys
  std::uint32_t channels = 0;
  std::uint32_t tenants = 0;
  std::vector<Ranking> mixes{};

  static std::filesystem::path file_in(const std::filesystem::path& folder) {
    return folder / "strategies.jsonl";
  }
  // Ignores a last line that was cut short. Throws InputError for anything else that is wrong.
  static ChannelLabels load(const std::filesystem::path& folder);

  [[nodiscard]] sw::Strategies strategies() const { return {channels, tenants}; }
  [[nodiscard]] std::string serialise() const;
};

}  // namespace ssdvp::techniques::ssdkeeper
