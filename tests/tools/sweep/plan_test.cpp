// The parts of a sweep that simulate nothing.

#include "ssdvp/tools/sweep/plan.h"

#include <gmock/gmock.h>

#include <cmath>

#include "ssdvp/tests/support/scratch.h"
#include "ssdvp/tools/metrics/statistics.h"

namespace ssdvp::sweep {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> values(const std::string& text) {
  return Axis::parse("k=" + text).labels();
}

std::string refusal(const std::string& text) {
  return test::input_error([&] { values(text); });
}

Plan plan_of(std::string_view sweep) {
  return {parse_yaml("{seed: 7, firmware: {interval: 1s}, tenants: [{name: a}, {name: b}]}"),
          SweepConfig::read(test::settings_from(sweep))};
}

TEST(Axis, TakesListsAndRangesWithUnits) {
  EXPECT_THAT(values("1..3,8"), ElementsAre("1", "2", "3", "8"));
  EXPECT_THAT(values("0..0.3:0.1"), ElementsAre("0", "0.1", "0.2", "0.3"));
  EXPECT_THAT(values("256MiB..2GiB:x2"), ElementsAre("256MiB", "512MiB", "1GiB", "2GiB"));
  EXPECT_THAT(values("0..1MiB:512KiB"), ElementsAre("0MiB", "0.5MiB", "1MiB"));
  EXPECT_THAT(values("500us..2ms:0.5ms"), ElementsAre("500us", "1ms", "1500us", "2ms"));
  EXPECT_THAT(values("7%..30%:10%"), ElementsAre("7%", "17%", "27%"));
  EXPECT_THAT(values("400MB/s..1.6GB/s:x2"), ElementsAre("400MB/s", "800MB/s", "1600MB/s"));
}

TEST(Axis, LeavesPathsListsAndQuotedTextWhole) {
  EXPECT_THAT(values("../a.csv,b..csv"), ElementsAre("../a.csv", "b..csv"));
  EXPECT_THAT(values("[1,2],{a: 1,b: 2}"), ElementsAre("[1, 2]", "{a: 1, b: 2}"));
  EXPECT_THAT(values("'4k,8k','1..3',it's"), ElementsAre("4k,8k", "1..3", "it's"));
}

TEST(Axis, ExplainsWhatIsWrong) {
  EXPECT_EQ(refusal("8..1"), "--vary: k has '8..1': a range must go upwards");
  EXPECT_THAT(refusal("1MiB..1GiB"), HasSubstr("needs a step, such as :x2 or :1GiB"));
  EXPECT_THAT(refusal("1MiB..1s:x2"), HasSubstr("both ends of one kind"));
  EXPECT_THAT(refusal("1ms..9ms:2"), HasSubstr("of the same kind as the ends"));
  EXPECT_THAT(refusal("0..8:x2"), HasSubstr("must start above 0"));
  EXPECT_THAT(refusal("1..1e12"), HasSubstr("at most 100000 values"));
  EXPECT_THAT(refusal("1..3,2"), HasSubstr("'2': this value is given twice"));
  EXPECT_THAT(refusal("1,,2"), HasSubstr("a value is empty"));
}

TEST(Plan, HasEveryCombinationWithSeedsCountingUp) {
  const Plan plan = plan_of("{vary: {device.x: [p, q]}, seeds: 2}");
  std::vector<std::string> labels;
  for (const runner::Point& point : plan.points) labels.push_back(point.label);
  EXPECT_THAT(labels, ElementsAre("device.x=p seed=7", "device.x=p seed=8", "device.x=q seed=7",
                                  "device.x=q seed=8"));
  EXPECT_EQ(plan.points[3].scenario.find("device")->find("x")->text, "q");
  EXPECT_EQ(plan.points[3].scenario.find("seed")->text, "8");
}

TEST(Plan, AMixKeepsTheTenantsThatItNames) {
  const Plan plan = plan_of("{vary: {mix: [b, [a, b]], tenants.a.x: 1}}");
  EXPECT_THAT(plan.axes[0].labels(), ElementsAre("b", "a+b"));
  ASSERT_EQ(plan.points[0].scenario.find("tenants")->children.size(), 1U);
  EXPECT_EQ(plan.points[0].scenario.find("tenants")->children[0].find("name")->text, "b");
  EXPECT_THAT(test::input_error([] { plan_of("vary: {mix: a+c}"); }),
              HasSubstr(":1: mix has 'a+c': no tenant is called 'c'; there are: a, b"));
}

TEST(Plan, RefusesMoreRunsThanItsLimit) {
  EXPECT_THAT(test::input_error([] { plan_of("vary: {a: 1..1000, b: 1..1000}"); }),
              HasSubstr("1000000 runs, and the limit is 100000"));
}

TEST(Statistics, FairnessIsTheLowestPerformanceRatioOverTheHighest) {
  const std::vector<metrics::Interference> tenants{
      {125, 100}, {400, 100}, {100, 50}};  // 80%, 25%, 50%
  EXPECT_DOUBLE_EQ(metrics::max_slowdown(tenants), 4);
  EXPECT_DOUBLE_EQ(metrics::fairness(tenants), 0.25 / 0.8);
}

TEST(Statistics, TheIntervalUsesStudentsT) {
  const std::vector<double> samples{1, 2, 3, 4, 5};  // variance 2.5; t is 2.776 at 4 degrees
  EXPECT_DOUBLE_EQ(metrics::estimate(samples).mean, 3);
  EXPECT_NEAR(*metrics::estimate(samples).ci95, 2.776 * std::sqrt(2.5 / 5), 1e-3);
  EXPECT_FALSE(metrics::estimate(std::span(samples).first(1)).ci95);
}

}  // namespace
}  // namespace ssdvp::sweep
