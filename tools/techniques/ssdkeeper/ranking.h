// Ranks the channel strategies on generated mixes, by simulation.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/techniques/ssdkeeper/channel_mix.h"

namespace ssdvp::techniques::ssdkeeper {

struct Ranking {
  ChannelMix mix;
  // Mean latency by strategy, with hybrid placement and each tenant's data on its channels.
  std::vector<double> latency_us{};
  // That under the allocator `shared`, with the drive's own placement.
  double baseline_us = 0;
  std::uint64_t requests = 0;  // simulated, in all the runs together

  // The first of equals, so Shared before any strategy that amounts to it.
  [[nodiscard]] std::uint32_t best() const {
    return static_cast<std::uint32_t>(std::ranges::min_element(latency_us) - latency_us.begin());
  }
  [[nodiscard]] double best_us() const { return latency_us[best()]; }

  // Throws if it is damaged.
  static Ranking from_json(const json::value& stored);
  [[nodiscard]] json::value to_json() const;
};

// As a line of JSON.
std::string serialise(const Ranking& ranking);

std::vector<sw::Strategy> list_of(const sw::Strategies& strategies);

constexpr std::uint64_t usual_ranking_requests = 6400;

// Runs each mix only as much as its ranking needs, in three rounds of up to `requests`.
//
// Every strategy is in the first round, and those near the lead go on to the next, which is four
// times as long. Tenants on different channels hardly meet, so a tenant that has the same
// neighbours and as many channels under two strategies is measured under one of them.
std::vector<Ranking> rank_strategies(const MixDrive& drive, std::span<const ChannelMix> mixes,
                                     std::uint64_t requests, std::optional<unsigned> jobs);

// Runs every distinct strategy for all of `requests`.
std::vector<Ranking> rank_in_full(const MixDrive& drive, std::span<const ChannelMix> mixes,
                                  std::uint64_t requests, std::optional<unsigned> jobs);

}  // namespace ssdvp::techniques::ssdkeeper
