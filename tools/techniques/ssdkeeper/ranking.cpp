#include "ssdvp/tools/techniques/ssdkeeper/ranking.h"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <boost/json.hpp>
#include <map>
#include <numeric>

#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

struct Round {
  std::uint64_t requests;
  // Who is in it: so many strategies at most, of those no slower than this times the leader.
  std::size_t most;
  double cut;
  bool with_baselines;  // Shared is in it wherever it stands, and `shared` runs too
  bool reuses_tenants;
};

// All that a tenant's latency is taken to depend on.
struct Situation {
  std::uint32_t tenant;
  int channels;
  std::uint64_t neighbours;  // a bit for each tenant on those channels
  std::uint32_t strategy;    // 0 where it is not to matter

  auto operator<=>(const Situation&) const = default;
};

// One mix's way through the rounds.
class MixRanker {
 public:
  MixRanker(const MixDrive& drive, const ChannelMix& mix, std::span<const sw::Strategy> strategies)
      : drive_(drive),
        strategies_(strategies),
        characters_(mix.characters()),
        scenario_(read_scenario(drive.scenario(mix, 1))),
        ranking_{mix, std::vector(strategies.size(), 1.0)},
        candidates_(strategies.size()) {
    scenario_.resolved = {};  // each run would copy it
    std::iota(candidates_.begin(), candidates_.end(), 0);
  }

  // Gives the number of runs that it needs.
  std::size_t plan(const Round& round) {
    round_ = round;
    scenario_.duration = drive_.time_for(ranking_.mix, round.requests);
    select_candidates();
    runs_.clear();
    measured_in_.clear();
    if (candidates_.size() == 1 && !round.with_baselines) return 0;
    cover_situations();
    return runs_.size() + (round.with_baselines ? 1 : 0);
  }

  [[nodiscard]] Scenario scenario(std::size_t run) const {
    Scenario scenario = scenario_;
    if (run < runs_.size()) impose(strategies_[runs_[run]], characters_, scenario);
    return scenario;
  }

  void record(std::span<const runner::BriefResult> results) {
    if (results.empty()) return;
    // Every run of a round has the same requests.
    const auto requests = static_cast<double>(results.front().requests);
    ranking_.requests += results.size() * results.front().requests;
    const auto mean_us = [&](std::uint32_t strategy) {
      double total = 0;
      for (const Situation& each : situations(strategy)) {
        total += results[measured_in_.at(each)].latency_us.at(each.tenant);
      }
      return total / requests;
    };

    // Those that have dropped out keep their distance from the last round's leader.
    const double drift = mean_us(candidates_.front()) / ranking_.latency_us[candidates_.front()];
    for (double& latency : ranking_.latency_us) latency *= drift;
    ranking_.baseline_us *= drift;
    for (const std::uint32_t each : candidates_) ranking_.latency_us[each] = mean_us(each);
    for (std::uint32_t each = 0; each < strategies_.size(); ++each) {
      if (amounts_to_shared(each)) ranking_.latency_us[each] = ranking_.latency_us[shared];
    }
    if (round_.with_baselines) ranking_.baseline_us = results.back().mean_latency_us();
  }

  [[nodiscard]] const Ranking& ranking() const { return ranking_; }

 private:
  static constexpr std::uint32_t shared = sw::Strategies::shared;

  [[nodiscard]] bool amounts_to_shared(std::uint32_t strategy) const {
    return strategy != shared && !strategies_[strategy].divides(characters_);
  }

  // The leader comes first.
  void select_candidates() {
    const auto latency = [&](std::uint32_t each) { return ranking_.latency_us[each]; };
    std::erase_if(candidates_, [&](std::uint32_t each) {
      return amounts_to_shared(each) || latency(each) > round_.cut * ranking_.best_us();
    });
    std::ranges::stable_sort(candidates_, {}, latency);
    candidates_.resize(std::min(candidates_.size(), round_.most));
    if (round_.with_baselines && std::ranges::count(candidates_, shared) == 0) {
      candidates_.push_back(shared);
    }
  }

  [[nodiscard]] std::vector<Situation> situations(std::uint32_t strategy) const {
    std::vector<sw::ChannelMask> masks;
    for (std::uint32_t tenant = 0; tenant < characters_.size(); ++tenant) {
      masks.push_back(
          strategies_[strategy].channels_of(tenant, characters_, drive_.flash().channels));
    }
    std::vector<Situation> all;
    for (std::uint32_t tenant = 0; tenant < masks.size(); ++tenant) {
      std::uint64_t neighbours = 0;
      for (const sw::ChannelMask mask : masks) {
        neighbours = neighbours << 1 | (mask == masks[tenant] ? 1 : 0);
      }
      all.push_back(
          {tenant, std::popcount(masks[tenant]), neighbours, round_.reuses_tenants ? 0 : strategy});
    }
    return all;
  }

  // Greedily: first the strategies that have the most situations still to be measured.
  void cover_situations() {
    const auto is_new = [&](const Situation& each) { return !measured_in_.contains(each); };
    for (std::ptrdiff_t wanted = std::ssize(characters_); wanted > 0; --wanted) {
      for (const std::uint32_t strategy : candidates_) {
        const std::vector<Situation> all = situations(strategy);
        if (std::ranges::count_if(all, is_new) < wanted) continue;
        for (const Situation& each : all) measured_in_.try_emplace(each, runs_.size());
        runs_.push_back(strategy);
      }
    }
  }

  const MixDrive& drive_;
  std::span<const sw::Strategy> strategies_;
  std::vector<sw::Character> characters_;
  Scenario scenario_;
  Ranking ranking_;
  std::vector<std::uint32_t> candidates_;
  Round round_{};
  std::vector<std::uint32_t> runs_;               // their strategies
  std::map<Situation, std::size_t> measured_in_;  // which run
};

// All the mixes run each round together, which keeps every core busy.
std::vector<Ranking> run_rounds(std::span<const Round> rounds, const MixDrive& drive,
                                std::span<const ChannelMix> mixes, std::optional<unsigned> jobs) {
  const std::vector<sw::Strategy> strategies =
      list_of({drive.flash().channels, sw::count_of(std::span(mixes.front().tenants))});
  std::vector<MixRanker> rankers;
  for (const ChannelMix& mix : mixes) rankers.emplace_back(drive, mix, strategies);

  for (const Round& round : rounds) {
    std::vector<std::size_t> firsts{0};  // where each ranker's runs start, and the last one's end
    for (MixRanker& ranker : rankers) firsts.push_back(firsts.back() + ranker.plan(round));
    const auto scenario = [&](std::size_t run) {
      const auto first = std::prev(std::ranges::upper_bound(firsts, run));
      return rankers[static_cast<std::size_t>(first - firsts.begin())].scenario(run - *first);
    };
    const std::vector<runner::BriefResult> results =
        runner::Runner{.jobs = jobs}.latencies(firsts.back(), scenario);
    for (std::size_t i = 0; i < rankers.size(); ++i) {
      rankers[i].record(std::span(results).subspan(firsts[i], firsts[i + 1] - firsts[i]));
    }
  }
  std::vector<Ranking> rankings;
  for (const MixRanker& ranker : rankers) rankings.push_back(ranker.ranking());
  return rankings;
}

}  // namespace

Ranking Ranking::from_json(const json::value& stored) {
  Ranking ranking{.mix = {stored.at("seed").to_number<std::uint64_t>(),
                          stored.at("load").to_number<double>(),
                          {}},
                  .latency_us = json::value_to<std::vector<double>>(stored.at("latency_us")),
                  .baseline_us = stored.at("baseline_us").to_number<double>(),
                  .requests = stored.at("requests").to_number<std::uint64_t>()};
  for (const json::value& tenant : stored.at("tenants").as_array()) {
    ranking.mix.tenants.push_back(
        {tenant.at("share").to_number<double>(), tenant.at("writes").to_number<double>()});
  }
  return ranking;
}

json::value Ranking::to_json() const { return json::parse(serialise(*this)); }

std::string serialise(const Ranking& ranking) {
  std::vector<std::string> tenants;
  for (const auto& [share, writes] : ranking.mix.tenants) {
    tenants.push_back(fmt::format(R"({{"share":{:.6f},"writes":{:.6f}}})", share, writes));
  }
  return fmt::format(R"({{"seed":{},"load":{:.9f},"tenants":[{}],"requests":{},)"
                     R"("baseline_us":{:.3f},"latency_us":[{:.3f}]}})"
                     "\n",
                     ranking.mix.seed, ranking.mix.load, fmt::join(tenants, ","), ranking.requests,
                     ranking.baseline_us, fmt::join(ranking.latency_us, ","));
}

std::vector<sw::Strategy> list_of(const sw::Strategies& strategies) {
  std::vector<sw::Strategy> list;
  for (std::uint32_t i = 0; i < strategies.count(); ++i) list.push_back(strategies[i]);
  return list;
}

std::vector<Ranking> rank_strategies(const MixDrive& drive, std::span<const ChannelMix> mixes,
                                     std::uint64_t requests, std::optional<unsigned> jobs) {
  const auto rounds = std::to_array<Round>({
      {requests / 16, sw::Strategies::limit, 1, false, true},
      {requests / 4, 7, 1.06, true, true},
      {requests, 3, 1.015, false, true},
  });
  return run_rounds(rounds, drive, mixes, jobs);
}

std::vector<Ranking> rank_in_full(const MixDrive& drive, std::span<const ChannelMix> mixes,
                                  std::uint64_t requests, std::optional<unsigned> jobs) {
  const Round all{requests, sw::Strategies::limit, 1, true, false};
  return run_rounds({&all, 1}, drive, mixes, jobs);
}

}  // namespace ssdvp::techniques::ssdkeeper
