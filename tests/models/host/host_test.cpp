#include <gmock/gmock.h>

#include "ssdvp/models/host/arbiter.h"
#include "ssdvp/models/host/data_checker.h"
#include "ssdvp/models/host/timeline.h"
#include "ssdvp/tests/support/scratch.h"

namespace ssdvp {
namespace {

using nvme::Priority;
using testing::ElementsAre;

nvme::Arbiter all_ready(const char* yaml, const std::vector<Priority>& priorities) {
  nvme::Arbiter arbiter(nvme::ArbitrationConfig::read(test::settings_from(yaml)), priorities);
  for (std::size_t queue = 0; queue < priorities.size(); ++queue) arbiter.set_ready(queue, true);
  return arbiter;
}

std::string picks(nvme::Arbiter& arbiter, int count) {
  std::string order;
  for (int i = 0; i < count; ++i) order += std::to_string(arbiter.pick());
  return order;
}

TEST(Arbiter, RoundRobinTakesABurstFromEachReadyQueueWhateverItsClass) {
  auto arbiter = all_ready("burst: 2", {Priority::low, Priority::urgent, Priority::high});
  EXPECT_EQ(picks(arbiter, 8), "00112200");
  arbiter.set_ready(1, false);
  EXPECT_EQ(picks(arbiter, 4), "2200");
}

TEST(Arbiter, UrgentGoesFirstAndTheOtherClassesGetTheirWeights) {
  auto arbiter = all_ready(
      "{arbitration: weighted, weights: {high: 3, medium: 2, low: 1}}",
      {Priority::high, Priority::high, Priority::medium, Priority::low, Priority::urgent});
  EXPECT_EQ(picks(arbiter, 3), "444");
  arbiter.set_ready(4, false);
  EXPECT_EQ(picks(arbiter, 12), "010223101223");
}

class Checker : public testing::Test {
 protected:
  DataChecker::Extent write(std::uint64_t sector) {
    DataChecker::Extent extent;
    checker.begin_write(sector, 1, extent);
    return extent;
  }
  bool accepts(std::uint64_t sector, Tag tag) {
    const std::uint64_t before = checker.stats().errors;
    DataChecker::Extent read;
    checker.begin_read(sector, 1, read);
    checker.check(read, 0, tag);
    return checker.stats().errors == before;
  }

  DataChecker checker{0};
};

TEST_F(Checker, AcceptsEitherVersionOnlyWhileTheWriteIsInFlight) {
  const auto first = write(5);
  checker.commit(first);
  const auto second = write(5);
  EXPECT_TRUE(accepts(5, checker.tag(first, 0)));
  EXPECT_TRUE(accepts(5, checker.tag(second, 0)));
  checker.commit(second);
  EXPECT_FALSE(accepts(5, checker.tag(first, 0)));
  EXPECT_EQ(checker.stats().first_error, "sector 5 holds version 1, not version 2");
}

TEST_F(Checker, RefusesLostMisplacedAndUntrimmedData) {
  const auto here = write(5);
  const auto there = write(6);
  checker.commit(here);
  EXPECT_FALSE(accepts(5, 0));
  EXPECT_FALSE(accepts(5, checker.tag(there, 0)));
  DataChecker::Extent trim;
  checker.begin_trim(5, 1, trim);
  checker.commit(trim);
  EXPECT_TRUE(accepts(5, 0));
  EXPECT_FALSE(accepts(5, checker.tag(here, 0)));
}

TEST_F(Checker, TellsOnePreconditionedSectorFromAnotherAndFromATrimmedOne) {
  checker.expect_initial_data();
  EXPECT_TRUE(accepts(5, DataChecker::initial_tag(0, 5)));
  EXPECT_FALSE(accepts(5, DataChecker::initial_tag(0, 6)));
  EXPECT_FALSE(accepts(5, DataChecker::initial_tag(1, 5)));
  EXPECT_FALSE(accepts(5, 0));

  DataChecker::Extent trim;
  checker.begin_trim(4, 4'000'000'000, trim);
  EXPECT_TRUE(accepts(5, DataChecker::initial_tag(0, 5)) && accepts(5, 0));
  checker.commit(trim);
  EXPECT_FALSE(accepts(5, DataChecker::initial_tag(0, 5)));
  EXPECT_TRUE(accepts(5, 0) && accepts(3, DataChecker::initial_tag(0, 3)));
}

TEST(Timeline, LatencyGoesByArrivalAndThroughputByCompletion) {
  Timeline timeline(1, 1s);
  timeline.add(0, 900ms, 2100ms, 4096);
  const auto& bins = timeline.bins(0);
  EXPECT_THAT((std::array{bins[0].arrived, bins[0].bytes, bins[2].arrived, bins[2].bytes}),
              ElementsAre(1, 0, 0, 4096));
  EXPECT_DOUBLE_EQ(bins[0].latency_sum_us, 1.2e6);
}

TEST(Timeline, WidensItsBinsAndLosesNothing) {
  Timeline timeline(1, std::nullopt);
  for (int i = 0; i < 100'000; ++i) {
    timeline.add(0, i * 10ms, i * 10ms + (i % 50 == 0 ? 5ms : 100us), 1);
  }
  EXPECT_EQ(timeline.step(), 4s);
  ASSERT_EQ(timeline.bins(0).size(), 250);
  for (const Timeline::Bin& bin : timeline.bins(0)) {
    EXPECT_EQ(bin.arrived, 400);
    EXPECT_NEAR(to_microseconds(bin.p99()), 5000, 350);
  }
}

}  // namespace
}  // namespace ssdvp
