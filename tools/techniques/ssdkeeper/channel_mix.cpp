#include "ssdvp/tools/techniques/ssdkeeper/channel_mix.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/random.h"
#include "ssdvp/sw/techniques/ssdkeeper/features.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

// In the paper's table II, 1% to 12% of a workload's requests go against its character.
constexpr double most_contrary = 0.12;
// Keeps every rate above zero.
constexpr double least = 1e-3;

}  // namespace

ChannelMix ChannelMix::draw(std::uint64_t seed, std::uint64_t number, std::uint32_t tenants) {
  Random random(seed, number);
  ChannelMix mix{random.below(1'000'000'000), std::max(random.uniform(), least), {}};
  double total = 0;
  for (std::uint32_t i = 0; i < tenants; ++i) {
    const double contrary = most_contrary * random.uniform();
    mix.tenants.push_back(
        {random.exponential(1) + least, random.chance(0.5) ? contrary : 1 - contrary});
    total += mix.tenants.back().share;
  }
  for (Tenant& tenant : mix.tenants) tenant.share /= total;
  return mix;
}

std::uint32_t ChannelMix::level() const {
  constexpr std::uint64_t scale = 1U << 30;
  return sw::ssdkeeper::level_of(static_cast<std::uint64_t>(load * scale), scale);
}

std::vector<sw::Character> ChannelMix::characters() const {
  std::vector<sw::Character> characters;
  for (const Tenant& tenant : tenants) {
    characters.push_back(tenant.write_share > 0.5 ? sw::Character::writer : sw::Character::reader);
  }
  return characters;
}

double ChannelMix::write_share() const {
  double writes = 0;
  for (const Tenant& tenant : tenants) writes += tenant.share * tenant.write_share;
  return writes;
}

MixDrive::MixDrive(const Document& scenario) : drive_(scenario) {
  for (const char* key : {"duration", "firmware", "waveform", "output"}) drive_.erase(key);
  apply_platform(drive_);
  drive_.erase("platform");
  drive_.merge(parse_yaml(
      "{device: {accelerator: {engine: model}}, tenants: [{synthetic: {number_ios: 1}}]}"));
  const Scenario read = read_scenario(drive_);
  flash_ = read.firmware.target.flash;
  page_bytes_ = read.device.page_bytes();
  logical_pages_ = read.device.backend.logical_pages();
}

Time MixDrive::time_for(const ChannelMix& mix, std::uint64_t requests) const {
  return from_seconds(static_cast<double>(requests) / (mix.load * flash_.full_scale_iops));
}

Document MixDrive::scenario(const ChannelMix& mix, std::uint64_t requests) const {
  const std::uint64_t pages =
      std::max<std::uint64_t>(logical_pages_ / flash_.channels / (mix.tenants.size() + 1), 1);
  std::string text =
      fmt::format("seed: {}\nduration: {}ns\ntenants:\n", mix.seed, time_for(mix, requests) / 1ns);
  for (const ChannelMix::Tenant& tenant : mix.tenants) {
    const double iops = mix.load * flash_.full_scale_iops * tenant.share;
    text += fmt::format(
        "- {{capacity: {}, synthetic: {{rw: randrw, bs: {}, rwmixwrite: {:.6f}%, rate_iops: "
        "[{:.6f}, {:.6f}], rate_process: poisson}}}}\n",
        pages * page_bytes_, page_bytes_, 100 * tenant.write_share, iops * (1 - tenant.write_share),
        iops * tenant.write_share);
  }
  Document scenario = drive_;
  scenario.merge(parse_yaml(text, "a generated mix"));
  return scenario;
}

void impose(const sw::Strategy& strategy, std::span<const sw::Character> characters,
            Scenario& scenario) {
  for (std::uint32_t id = 0; id < characters.size(); ++id) {
    ftl::TenantSetup& setup = scenario.tenants[id].flash;
    setup.channels = strategy.channels_of(id, characters, scenario.firmware.target.flash.channels);
    setup.mode = characters[id] == sw::Character::reader ? ftl::PlacementMode::by_address
                                                         : ftl::PlacementMode::by_load;
  }
}

}  // namespace ssdvp::techniques::ssdkeeper
