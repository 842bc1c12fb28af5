#include <gmock/gmock.h>

#include <numeric>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/random.h"
#include "ssdvp/models/techniques/gray_box/repair.h"

namespace ssdvp::interference {
namespace {

using testing::ElementsAre;

constexpr Slo ten_percent{Metric::mean, true, 0.1};
constexpr DriveLimits roomy{1000, 256};

// Alone it takes `latency`, and it adds `noise` to each neighbour's.
Candidate candidate(double noise, double latency = 100, std::uint64_t capacity = 1) {
  Candidate made{capacity, {}};
  made.profile.offered = noise;
  made.profile.alone[ten_percent.target()] = latency;
  return made;
}

double additive(const Profile& workload, const Neighbours& neighbours) {
  return *workload.alone[ten_percent.target()] + neighbours.offered;
}

TEST(Placer, TakesTheFirstDriveOnWhichEveryTenantKeepsItsSlo) {
  // The third would suffer nothing itself beside the first two, but would hurt them. The fourth
  // shows that a refusal on one drive is not held against the next.
  const std::vector candidates{candidate(1),        candidate(1),        candidate(20),
                               candidate(30, 1000), candidate(50, 1000), candidate(1)};
  EXPECT_THAT(Placer(candidates, roomy, ten_percent, additive).place_all(),
              ElementsAre(Group{0, 1, 5}, Group{2}, Group{3, 4}));
}

TEST(Placer, KeepsToTheCapacityAndTheNumberOfQueues) {
  const std::vector candidates{candidate(0, 100, 6), candidate(0, 100, 5), candidate(0, 100, 4),
                               candidate(0, 100, 0)};
  EXPECT_THAT(Placer(candidates, {10, 2}, ten_percent, additive).place_all(),
              ElementsAre(Group{0, 2}, Group{1, 3}));
}

TEST(Placer, AWorkloadThatFailsAloneSharesWithNobody) {
  std::vector candidates{candidate(0, 600), candidate(0), candidate(0), candidate(0)};
  candidates[2].profile.overloaded = true;
  const Placer placer(candidates, roomy, Slo::parse("500us", Metric::mean), additive);
  EXPECT_THAT(placer.place_all(), ElementsAre(Group{0}, Group{1, 3}, Group{2}));
}

TEST(Slo, IsALossOrAValueInTheMetricsUnit) {
  EXPECT_DOUBLE_EQ(Slo::parse("150%", Metric::p99).allowed_loss(1), 1.5);
  EXPECT_DOUBLE_EQ(Slo::parse("1ms", Metric::p99).allowed_loss(800), 0.25);
  EXPECT_DOUBLE_EQ(Slo::parse("150MB/s", Metric::bandwidth).allowed_loss(200), 0.25);
  EXPECT_THROW(Slo::parse("10", Metric::mean), InputError);
  EXPECT_THROW(Slo::parse("1ms", Metric::bandwidth), InputError);
}

Simulate simulation_of(const std::vector<Candidate>& candidates) {
  return [&candidates](std::span<const Group> groups) {
    const Placer truth(candidates, roomy, ten_percent, additive);
    std::vector<std::vector<Measurement>> measured;
    for (const Group& group : groups) {
      measured.emplace_back();
      for (const std::size_t i : group) {
        const Profile& profile = candidates[i].profile;
        measured.back().push_back(
            {profile.alone[ten_percent.target()], additive(profile, truth.neighbours(group, i))});
      }
    }
    return measured;
  };
}

TEST(Repair, MovesTheOneTenantThatBreaksTheOthers) {
  const std::vector candidates{candidate(1), candidate(12), candidate(1), candidate(1)};
  const Placer hopeful(candidates, roomy, ten_percent, [](const Profile& own, const Neighbours& n) {
    return *own.alone[ten_percent.target()] + n.offered / 2;
  });
  const Repaired repaired = repair(hopeful, hopeful.place_all(), simulation_of(candidates));
  EXPECT_EQ(repaired.broken_at_first, 3);
  EXPECT_EQ(repaired.moves, 1);
  EXPECT_THAT(repaired.drives, ElementsAre(Group{0, 2, 3}, Group{1}));
}

TEST(Repair, EndsWithEverySloKeptEvenIfTheModelSeesNoInterference) {
  Random random(1);
  std::vector<Candidate> candidates(60);
  for (Candidate& each : candidates) each = candidate(random.exponential(4));
  const Placer blind(candidates, {8, 256}, ten_percent,
                     [](const Profile& own, const Neighbours&) { return additive(own, {}); });
  const Repaired repaired = repair(blind, blind.place_all(), simulation_of(candidates));

  const Placer truth(candidates, roomy, ten_percent, additive);
  Group placed;
  for (const Group& group : repaired.drives) {
    EXPECT_LE(group.size(), 8);
    for (const std::size_t tenant : group) {
      EXPECT_LE(truth.predicted_loss(group, tenant), 0.1);
      placed.push_back(tenant);
    }
  }
  Group all(candidates.size());
  std::iota(all.begin(), all.end(), 0);
  EXPECT_THAT(placed, testing::UnorderedElementsAreArray(all));
  EXPECT_GT(repaired.moves, 0);
}

}  // namespace
}  // namespace ssdvp::interference
