// A trace's time, addresses and devices on their way into a namespace, and its statistics.
#include <fmt/core.h>

#include <set>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/workload/stats/trace_stats.h"
#include "ssdvp/models/workload/trace/replay.h"
#include "ssdvp/tests/models/workload/support.h"

namespace ssdvp::workload {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::uint64_t year_us = 365ULL * 86400 * 1'000'000;

// In Alibaba's layout.
std::string row(std::uint64_t time_us, std::uint64_t offset, std::uint64_t bytes = 512,
                int device = 0) {
  return fmt::format("{},R,{},{},{}\n", device, offset, bytes, time_us);
}

class TraceReplay : public WorkloadTest {
 protected:
  std::string tenant(std::string_view text, std::string_view keys = "") {
    scratch.write("t", text);
    return fmt::format("trace: {{path: t, format: alibaba, {}}}", keys);
  }

  TraceStats stats(std::string_view text, bool exact) {
    Settings settings(parse_yaml(tenant(text), "", scratch.path()));
    return measure_trace(TraceInput::read(settings.section("trace")), 4 * KiB, exact);
  }

  const std::string three = row(100, 0) + row(110, 512) + row(140, 1024);
};

TEST_F(TraceReplay, StartsAtZeroAndTellsItsSpanAndRate) {
  EXPECT_EQ(listing(tenant(three)), "R 0+512 @0; R 512+512 @10; R 1024+512 @40");
  const WorkloadSummary outlook = spec(tenant(three)).check(GiB);
  EXPECT_EQ(outlook.span, 40us);
  EXPECT_DOUBLE_EQ(*outlook.rate(), 3 / 40e-6);
  EXPECT_THAT(spec(tenant(three)).inputs(), ElementsAre(scratch / "t"));
}

TEST_F(TraceReplay, SpeedSkipAndDelayMoveItsTimes) {
  EXPECT_EQ(listing(tenant(three, "speed: 2")), "R 0+512 @0; R 512+512 @5; R 1024+512 @20");
  EXPECT_EQ(listing(tenant(three, "skip: 5us")), "R 512+512 @5; R 1024+512 @35");
  EXPECT_EQ(listing(tenant(three, "startdelay: 1ms, number_ios: 2")),
            "R 0+512 @1000; R 512+512 @1010");
  EXPECT_THAT(error(tenant(three, "skip: 1s")), HasSubstr("no request is left"));
}

TEST_F(TraceReplay, LoopsAfterAMeanGap) {
  EXPECT_EQ(
      listing(tenant(three, "loop: 2")),
      "R 0+512 @0; R 512+512 @10; R 1024+512 @40; R 0+512 @60; R 512+512 @70; R 1024+512 @100");
  const WorkloadSpec endless = spec(tenant(three, "loop: true"));
  EXPECT_FALSE(endless.ends());
  EXPECT_EQ(drain(*endless.open(GiB, 1), 3001).back().at, 1000 * 60us);
  EXPECT_THAT(error(tenant(row(5, 0), "loop: true")), HasSubstr("cannot loop"));
}

TEST_F(TraceReplay, IodepthClosesTheLoop) {
  EXPECT_EQ(requests(tenant(three)).back().depth, 0U);
  const IoRequest last = requests(tenant(three, "iodepth: 8")).back();
  EXPECT_EQ(last.depth, 8U);
  EXPECT_EQ(last.at, 0s);
  EXPECT_THAT(warnings(tenant(row(5, 0) + row(5, 0))), ElementsAre(HasSubstr("arrive together")));
}

TEST_F(TraceReplay, AlignWidensBothEnds) {
  EXPECT_EQ(listing(tenant(row(0, 8000, 300))), "R 7680+1024 @0");
  EXPECT_EQ(listing(tenant(row(0, 8000, 300), "align: 8KiB")), "R 0+16384 @0");
}

TEST_F(TraceReplay, FoldsAddressesPastTheNamespaceAndCountsThem) {
  const std::string text =
      row(0, MiB - 512) + row(1, 3 * MiB + 512) + row(2, MiB - 512, 1024) + row(3, 512, 2 * MiB);
  EXPECT_EQ(listing(tenant(text), MiB),
            "R 1048064+512 @0; R 512+512 @1; R 1047552+1024 @2; R 0+1048576 @3");
  const auto workload = spec(tenant(text)).open(MiB, 1);
  drain(*workload);
  EXPECT_THAT(workload->warnings(), ElementsAre(HasSubstr("folded 3 of 4 requests")));
}

TEST_F(TraceReplay, PutsLateRowsInOrderAndKeepsTies) {
  const std::string text = row(110, 0) + row(140, 512) + row(100, 1024) + row(110, 1536);
  EXPECT_EQ(listing(tenant(text)), "R 1024+512 @0; R 0+512 @10; R 1536+512 @10; R 512+512 @40");
  EXPECT_THAT(warnings(tenant(text)),
              ElementsAre(HasSubstr("t:3: put 2 rows in order of time, late by up to 40 us")));
}

TEST_F(TraceReplay, RefusesARowThatIsLateByMoreThanTheWindow) {
  std::string text;
  for (std::size_t i = 1; i <= ReorderWindow::rows + 2; ++i) text += row(i, 0);
  EXPECT_THAT(error(tenant(text + row(0, 0))),
              HasSubstr("t:65539: the row belongs more than 65536 rows earlier"));
}

TEST_F(TraceReplay, CapsIdleGaps) {
  EXPECT_EQ(listing(tenant(three, "max_gap: 15us")), "R 0+512 @0; R 512+512 @10; R 1024+512 @25");
  EXPECT_THAT(warnings(tenant(three, "max_gap: 15us")),
              ElementsAre(HasSubstr("capped 1 idle gap at 15 us")));
}

TEST_F(TraceReplay, NamesAClockReset) {
  const std::string forward = row(0, 0) + row(10, 512) + row(50 * year_us, 1024);
  EXPECT_THAT(error(tenant(forward)),
              AllOf(HasSubstr("t:3: a gap of 50.0 years"), HasSubstr("max_gap")));
  EXPECT_EQ(requests(tenant(forward, "max_gap: 1s")).back().at, 1s + 10us);
  EXPECT_THAT(spec(tenant(forward), true).check(GiB).warnings,
              ElementsAre(HasSubstr("t:3: a gap of 50.0 years")));

  const std::string backward =
      row(50 * year_us, 0) + row(50 * year_us + 10, 512) + row(3, 1024) + row(5, 0);
  EXPECT_EQ(listing(tenant(backward)), "R 0+512 @0; R 512+512 @10; R 1024+512 @10; R 0+512 @12");
  EXPECT_THAT(warnings(tenant(backward)),
              ElementsAre(AllOf(HasSubstr("t:3"), HasSubstr("50.0 years backward"))));
}

TEST_F(TraceReplay, TwoClocksInTurnMakeOneTimeLine) {
  const std::string expected =
      "R 0+512 @0; R 512+512 @10; R 1024+512 @10; R 1536+512 @13; R 2048+512 @15; R 2560+512 @20; "
      "R 3072+512 @40";
  for (const auto& [a, b] : {std::pair(year_us, 40 * year_us), {40 * year_us, year_us}}) {
    const std::string text = row(a, 0) + row(a + 10, 512) + row(b, 1024) + row(b + 5, 2048) +
                             row(a + 13, 1536) + row(b + 10, 2560) + row(a + 40, 3072);
    EXPECT_EQ(listing(tenant(text)), expected);
    EXPECT_EQ(listing(tenant(text, "max_gap: 1s")), expected);
    EXPECT_THAT(warnings(tenant(text)), testing::Contains(HasSubstr("t:5: followed 3 returns")));
  }
}

// `per_tick` requests at each of `ticks` times, each at an offset of its own.
std::string ticking(std::uint64_t ticks, std::uint64_t per_tick, double tick_us) {
  std::string text;
  for (std::uint64_t i = 0; i < ticks * per_tick; ++i) {
    const std::uint64_t tick = i / per_tick;
    text += row(static_cast<std::uint64_t>(static_cast<double>(tick) * tick_us), 512 * i);
  }
  return text;
}

TEST_F(TraceReplay, SpreadsTheTicksOfACoarseClockInOrder) {
  const std::string text = ticking(3, 1000, 1e6);
  const std::vector<IoRequest> spread = requests(tenant(text, "loop: 2"));
  ASSERT_EQ(spread.size(), 6000U);
  for (std::size_t i = 0; i < spread.size(); ++i) {
    ASSERT_EQ(spread[i].offset, 512 * (i % 3000));
    ASSERT_EQ(spread[i].at / 1s, i / 1000);
    // Kolmogorov's bound on 1,000 uniform draws, at one chance in a million.
    ASSERT_NEAR(to_seconds(spread[i].at), static_cast<double>(i) / 1000, 0.085);
  }
  EXPECT_EQ(requests(tenant(text))[7].at, spread[7].at);
  EXPECT_NE(drain(*spec(tenant(text)).open(GiB, 2))[7].at, spread[7].at);
  EXPECT_THAT(warnings(tenant(text)), ElementsAre(HasSubstr("ticks every 1 s, and 1000.0")));
  EXPECT_EQ(stats(text, false).span_ns, 3'000'000'000);

  EXPECT_EQ(requests(tenant(text, "spread: false"))[999].at, 0s);
  EXPECT_THAT(warnings(tenant(text, "spread: false")), testing::IsEmpty());
  EXPECT_THAT(warnings(tenant(text, "iodepth: 4")), testing::IsEmpty());
}

TEST_F(TraceReplay, FindsATickThatIsNotRoundAndLeavesTrueBurstsAlone) {
  EXPECT_THAT(warnings(tenant(ticking(40, 3, 15'600.1))),
              ElementsAre(HasSubstr("ticks every 15.6 ms")));
  EXPECT_THAT(warnings(tenant(ticking(100, 1, 1e6))), testing::IsEmpty());
  Random random(3);
  std::string bursts;
  for (std::uint64_t i = 0, time_us = 0; i < 2000; ++i) {
    if (i % 10 == 0) time_us += random.between(1000, 20'000);
    bursts += row(time_us, 0);
  }
  EXPECT_THAT(warnings(tenant(bursts)), testing::IsEmpty());
}

TEST_F(TraceReplay, PlaysFilesInSequenceOnOneClockOrOnTheirOwn) {
  scratch.write("a", three);
  scratch.write("overlaps", row(135, 2048) + row(200, 2560));
  scratch.write("restarts", row(101, 2048) + row(104, 2560));
  EXPECT_EQ(listing("trace: {path: [a, overlaps], format: alibaba}"),
            "R 0+512 @0; R 512+512 @10; R 2048+512 @35; R 1024+512 @40; R 2560+512 @100");
  EXPECT_EQ(listing("trace: {path: [a, restarts], format: alibaba}"),
            "R 0+512 @0; R 512+512 @10; R 1024+512 @40; R 2048+512 @40; R 2560+512 @43");
}

TEST_F(TraceReplay, SeveralDevicesNeedAChoice) {
  const std::string text = row(0, 0, 512, 10) + row(5, 40'960, 512, 2) + row(9, 512, 512, 10);
  EXPECT_THAT(error(tenant(text)),
              AllOf(HasSubstr("has 2 devices (2, 10)"), HasSubstr("merge"), HasSubstr("each")));
  EXPECT_THAT(error(tenant(text, "device: 3")), HasSubstr("no device '3'; it has 2, 10"));
  EXPECT_EQ(listing(tenant(text, "device: 2")), "R 40960+512 @0");
  EXPECT_EQ(listing(tenant(text, "device: 2, clock: file")), "R 40960+512 @5");
  EXPECT_EQ(listing(tenant(text, "device: merge")),
            "R 65536+512 @0; R 40960+512 @5; R 66048+512 @9");
  EXPECT_EQ(listing(tenant(text, "device: merge"), 64 * KiB),
            "R 32768+512 @0; R 8192+512 @5; R 33280+512 @9");
}

TEST_F(TraceReplay, EachDeviceBecomesATenantOnTheFilesClock) {
  scratch.write("t", row(0, 0, 512, 10) + row(5, 1024, 512, 2));
  const std::vector<Document> tenants = expanded(
      "[{name: vm, trace: {path: t, format: alibaba, device: each}}, {name: b, trace: t}]");
  ASSERT_EQ(tenants.size(), 3U);
  EXPECT_EQ(tenants[0].find("name")->text, "vm-2");
  EXPECT_EQ(tenants[1].find("name")->text, "vm-10");
  EXPECT_EQ(drain(*WorkloadSpec::read(Settings(tenants[0])).open(GiB, 1)).at(0).at, 5us);
  EXPECT_THAT(WorkloadSpec::read(Settings(tenants[2])).inputs(), ElementsAre(scratch / "t"));
}

TEST_F(TraceReplay, StreamsATraceTooLongToKeep) {
  constexpr std::uint64_t rows = Survey::kept_records + 1;
  std::string text;
  for (std::uint64_t i = 0; i < rows; ++i)
    text += "0,R," + std::to_string(512 * i) + ",512," + std::to_string(i) + "\n";
  const auto workload = spec(tenant(text, "loop: 2")).open(GiB, 1);
  std::uint64_t right = 0;
  for (std::uint64_t i = 0; const auto request = workload->next(0s); ++i) {
    right +=
        request->offset == 512 * (i % rows) && request->at == std::chrono::microseconds(i) ? 1 : 0;
  }
  EXPECT_EQ(right, 2 * rows);
}

TEST_F(TraceReplay, MissRatioCurveAgreesWithAPlainLru) {
  Random random(7);
  std::string text;
  std::vector<std::uint64_t> pages;
  for (std::uint64_t i = 0; i < 3000; ++i) {
    const std::uint64_t first = random.below(random.chance(0.5) ? 200 : 1500);
    text += row(i, first * 4096 + 512, 4096);  // spans two pages
    pages.insert(pages.end(), {first, first + 1});
  }
  const TraceStats measured = stats(text, false);
  EXPECT_EQ(measured.footprint_bytes, std::set(pages.begin(), pages.end()).size() * 4096);
  ASSERT_EQ(measured.miss_ratio_curve.size(), 4U);
  for (const TraceStats::CurvePoint& point : measured.miss_ratio_curve) {
    std::vector<std::uint64_t> cache;
    double misses = 0;
    for (const std::uint64_t page : pages) {
      misses += std::erase(cache, page) == 0 ? 1 : 0;
      cache.push_back(page);
      if (cache.size() > point.cache_bytes / 4096) cache.erase(cache.begin());
    }
    EXPECT_DOUBLE_EQ(point.miss_ratio, misses / static_cast<double>(pages.size()))
        << point.cache_bytes;
  }
}

TEST_F(TraceReplay, SampledCurveIsNearTheExactOne) {
  Random random(7);
  std::string text;
  for (std::uint64_t i = 0; i < 30'000; ++i)
    text += row(i, random.below(random.chance(0.7) ? 500 : 8000) * 256 * KiB, 256 * KiB);
  const TraceStats sampled = stats(text, false);
  const TraceStats exact = stats(text, true);
  ASSERT_GT(sampled.sampling, 1U);
  ASSERT_EQ(exact.sampling, 1U);
  auto truth = exact.miss_ratio_curve.rbegin();
  for (auto point = sampled.miss_ratio_curve.rbegin(); point != sampled.miss_ratio_curve.rend();
       ++point, ++truth) {
    EXPECT_NEAR(point->miss_ratio, truth->miss_ratio, 0.015) << point->cache_bytes;
  }
}

}  // namespace
}  // namespace ssdvp::workload
