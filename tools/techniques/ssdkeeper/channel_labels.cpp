#include "ssdvp/tools/techniques/ssdkeeper/channel_labels.h"

#include <fmt/core.h>

#include <algorithm>
#include <boost/json.hpp>
#include <sstream>
#include <stdexcept>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/files.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/platforms/firmware/channels.h"
#include "ssdvp/sw/techniques/ssdkeeper/features.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

constexpr int format_version = 1;

void expect(bool condition, const char* otherwise) {
  if (!condition) throw std::runtime_error(otherwise);
}

bool is_fraction(double value) { return value >= 0 && value <= 1; }

ChannelLabels heading_from(const json::value& line) {
  expect(line.at("version") == format_version, "only version 1 can be read");
  ChannelLabels labels{.command = line.at("command").as_string().c_str(),
                       .identity = line.at("identity").as_string().c_str(),
                       .flash = line.at("flash").as_string().c_str(),
                       .channels = line.at("channels").to_number<std::uint32_t>(),
                       .tenants = line.at("tenants").to_number<std::uint32_t>()};
  expect(labels.channels >= 2 && labels.channels <= sw::max_channels && labels.tenants >= 2 &&
             labels.tenants <= sw::ssdkeeper::max_tenants,
         "the number of channels or tenants is out of range");
  return labels;
}

Ranking ranking_from(const json::value& line, const sw::Strategies& strategies) {
  Ranking ranking = Ranking::from_json(line);
  for (const auto& [share, writes] : ranking.mix.tenants) {
    expect(is_fraction(share) && is_fraction(writes), "a share must be from 0 to 1");
  }
  expect(is_fraction(ranking.mix.load), "the load must be from 0 to 1");
  expect(ranking.mix.tenants.size() == strategies.tenants(), "the tenants are not the heading's");
  expect(ranking.latency_us.size() == strategies.count() && ranking.best_us() > 0 &&
             ranking.baseline_us > 0,
         "every strategy needs a latency above 0");
  return ranking;
}

}  // namespace

ChannelLabels ChannelLabels::load(const std::filesystem::path& folder) {
  const std::filesystem::path file = file_in(folder);
  std::istringstream lines(read_file(file));
  ChannelLabels labels;
  std::size_t number = 1;
  try {
    std::string line;
    std::getline(lines, line);
    labels = heading_from(json::parse(line));
    const sw::Strategies strategies = labels.strategies();
    for (++number; std::getline(lines, line) && !lines.eof(); ++number) {
      labels.mixes.push_back(ranking_from(json::parse(line), strategies));
    }
  } catch (const std::exception& error) {
    throw InputError(fmt::format("{}:{}: is not what `ssdvp label --role ssdkeeper` writes: {}",
                                 file.string(), number, error.what()));
  }
  return labels;
}

std::string ChannelLabels::serialise() const {
  const sw::Strategies all = strategies();
  json::array names;
  for (std::uint32_t i = 0; i < all.count(); ++i) names.emplace_back(name_of(all[i]));
  const json::object heading{
      {"version", format_version}, {"command", command}, {"identity", identity}, {"flash", flash},
      {"channels", channels},      {"tenants", tenants}, {"strategies", names}};
  std::string text = json::serialize(heading) + '\n';
  for (const Ranking& ranking : mixes) text += ssdkeeper::serialise(ranking);
  return text;
}

}  // namespace ssdvp::techniques::ssdkeeper
