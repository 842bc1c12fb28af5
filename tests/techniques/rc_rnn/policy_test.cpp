// RC-RNN without its networks: the queues, the admission queue, and the oracle.

#include <gmock/gmock.h>

#include "ssdvp/models/techniques/rc_rnn/admission_queue.h"
#include "ssdvp/models/techniques/rc_rnn/oracle.h"
#include "ssdvp/tests/models/cache/policy_bench.h"

namespace ssdvp::cache {
namespace {

using testing::ElementsAre;
using Kind = PageRequest::Kind;
using enum Verdict;
namespace reg = regs::advisor;

void read(PolicyBench& bench, Verdict verdict, const Pages& pages,
          SectorMask sectors = Bench::whole) {
  for (const Lpn page : pages) {
    bench.cache.access(bench.make(Kind::read, page, sectors), static_cast<Hint>(verdict));
    bench.drain();
  }
}

TEST(RcRnnQueues, VictimsComeFromSoonThenMeanThenLate) {
  PolicyBench bench("rc-rnn", 5);
  read(bench, late, {1});
  read(bench, mean, {2, 3});
  read(bench, soon, {4, 5});
  read(bench, undecided, {2});  // to the front of its own queue
  read(bench, late, {1});
  EXPECT_THAT(bench.eviction_order(), ElementsAre(4, 5, 3, 2, 1));
}

TEST(RcRnnQueues, BypassTurnsAwayWholePagesOnceTheCacheIsFull) {
  PolicyBench bench("rc-rnn", 2);
  read(bench, bypass, {1, 2, 3});
  EXPECT_THAT(bench.resident(), ElementsAre(1, 2));
  read(bench, bypass, {4}, 0b0011);
  EXPECT_THAT(bench.resident(), ElementsAre(2, 4));
}

// Pages 0 to 9 are in the mean queue, and page 20 is hit until so many accesses have passed. Gives
// those that stay while the soon queue is then worn away.
Pages survivors(const std::string& parameters, std::size_t accesses) {
  PolicyBench bench("rc-rnn, rc-rnn: " + parameters, 11);
  read(bench, mean, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9});
  read(bench, soon, Pages(accesses, 20));
  read(bench, soon, {301, 302, 303, 304, 305, 306, 307, 308, 309, 310, 311});
  return bench.resident();
}

TEST(RcRnnQueues, APageIsDemotedInTimeUnlessItIsNearTheTop) {
  EXPECT_EQ(survivors("{demote_after: 5, protected: 0}", 30).size(), 10);
  EXPECT_THAT(survivors("{demote_after: 5, protected: 0}", 60), ElementsAre());
  EXPECT_EQ(survivors("{demote_after: 8, protected: 0}", 60).size(), 10);
  EXPECT_THAT(survivors("{}", 60), ElementsAre(9));
}

// A full cache of pages 0 and 1.
struct QueueBench : PolicyBench {
  QueueBench() : PolicyBench("rc-rnn", 2) { read_all({0, 1}); }

  Request& send(Kind kind, Lpn page, SectorMask sectors = whole) {
    if (kind != Kind::trim) queue.announce({time, 4 * page, 4, 0, kind});
    Request& request = make(kind, page, sectors);
    queue.arrive(request);
    drain();
    return request;
  }
  void decide(Verdict verdict) {
    queue.read(reg::take.offset);
    queue.write(reg::verdict.offset, static_cast<Hint>(verdict), time);
    drain();
  }

  AdmissionQueue queue{cache, 1, 4};
};

TEST(AdmissionQueue, AMissWaitsForItsVerdictAndAHitDoesNot) {
  QueueBench bench;
  const Bench::Request& miss = bench.send(Kind::read, 5);
  EXPECT_TRUE(bench.send(Kind::read, 0).done);
  EXPECT_FALSE(miss.done);
  EXPECT_TRUE(bench.queue.interrupting());
  bench.time = 7us;
  bench.decide(mean);
  EXPECT_TRUE(miss.done);
  bench.decide(late);
  EXPECT_FALSE(bench.queue.interrupting());
  EXPECT_EQ(bench.queue.stats().verdict_time, 14us);
  read(bench, late, {5});
  EXPECT_THAT(bench.eviction_order(), ElementsAre(0, 5));
}

TEST(AdmissionQueue, NothingOvertakesARequestThatIsHeldForItsPage) {
  QueueBench bench;
  bench.send(Kind::write, 5);
  const Bench::Request& part = bench.send(Kind::write, 5, 0b0001);
  const Bench::Request& trim = bench.send(Kind::trim, 5);
  const Bench::Request& last = bench.send(Kind::read, 5);
  EXPECT_FALSE(part.done || trim.done);
  for (int command = 0; command < 3; ++command) bench.decide(soon);
  ASSERT_TRUE(last.done);
  EXPECT_THAT(last.store, ElementsAre(0, 0, 0, 0));
}

TEST(AdmissionQueue, HitsWaitTooOnceFirmwareIsFarBehind) {
  QueueBench bench;
  for (std::uint32_t i = 0; i < reg::backlog; ++i) ASSERT_TRUE(bench.send(Kind::read, 0).done);
  EXPECT_FALSE(bench.send(Kind::read, 0).done);
}

TEST(AdmissionQueue, RevisingMovesResidentPages) {
  QueueBench bench;
  bench.queue.write(reg::revise_low.offset, 0, {});
  bench.queue.write(reg::revise.offset,
                    reg::revise_pages.make(1) | reg::revise_queue.make(reg::verdict_queue_late),
                    {});
  read(bench, soon, {7, 8});
  EXPECT_THAT(bench.resident(), ElementsAre(0, 8));
}

constexpr Tiers tiers{{{10us, 0us}, {20us, 0us}}, {{100us, 0us}, {800us, 0us}}};

TEST(Oracle, BenefitIsEquationThreeAndDurationsAreTableTwo) {
  EXPECT_DOUBLE_EQ(benefit(tiers, false, 2, 4, 1), 10 * 3 * 0.5 * 1.25);
  EXPECT_DOUBLE_EQ(benefit(tiers, true, 1, 2, 0), 40);
  EXPECT_EQ(benefit(tiers, true, 1, 1, 0), 0);
  EXPECT_EQ(duration_tag(99, 100), soon);
  EXPECT_EQ(duration_tag(100, 100), mean);
  EXPECT_EQ(duration_tag(500, 100), late);
}

CacheConfig one_tenant_cache(std::string_view yaml) {
  return CacheConfig::read(test::settings_from(yaml), 2048);
}
constexpr std::array both{Mode::both};

std::vector<Verdict> oracle_tags(const Pages& pages) {
  std::vector<Command> commands;
  for (const Lpn page : pages) commands.push_back({.first_sector = 4 * page, .sectors = 4});
  const CacheConfig config = one_tenant_cache("{size: 2KiB, replacement: belady}");
  UntimedCache replay(config, both, tiers, 1);
  Oracle oracle(commands, config, tiers, replay.cache());
  for (const Command& command : commands) replay.play(command, &oracle);
  return oracle.tags();
}

TEST(Oracle, KeepsThePageWithTheMostAccessesToCome) {
  EXPECT_THAT(oracle_tags({1, 2, 2, 3, 1, 1, 1}),
              ElementsAre(late, bypass, bypass, bypass, mean, mean, bypass));
  EXPECT_THAT(oracle_tags({1, 2, 2, 2, 1}), ElementsAre(bypass, mean, mean, bypass, bypass));
}

TEST(CacheOnly, ACommandTakesTheTimeOfTheTierThatServesIt) {
  const Tiers disk{{{10us, 1us}, {20us, 1us}}, {{5ms, 50us}, {6ms, 50us}, true}};
  UntimedCache replay(one_tenant_cache("{size: 4KiB}"), both, disk, 1);
  const auto play = [&replay](Kind kind, Lpn page, std::uint32_t pages) {
    return replay.play({.first_sector = 4 * page, .sectors = 4 * pages, .kind = kind});
  };
  EXPECT_EQ(play(Kind::read, 10, 2), 5ms + 2 * 50us);
  EXPECT_EQ(play(Kind::read, 12, 1), 50us);  // the head is there already
  EXPECT_EQ(play(Kind::read, 11, 2), 12us);
  EXPECT_EQ(play(Kind::write, 20, 2), 22us);
  EXPECT_EQ(play(Kind::write, 30, 1), 6ms + 50us);  // for its dirty victim
  EXPECT_EQ(replay.flash_reads(), 3);
  EXPECT_EQ(replay.flash_writes(), 1);
}

}  // namespace
}  // namespace ssdvp::cache
