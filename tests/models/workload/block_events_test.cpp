// The events of Linux's block layer, as blktrace, blkparse, perf and ftrace give them.
#include <fmt/core.h>
#include <linux/blktrace_api.h>

#include <bit>

#include "ssdvp/tests/models/workload/support.h"

namespace ssdvp::workload {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class BlockEventTraces : public WorkloadTest {
 protected:
  std::string tenant(std::string_view text, std::string_view keys = "") {
    scratch.write("t", text);
    return fmt::format("trace: {{path: t, {}}}", keys);
  }

  // blkparse's lines, a microsecond apart, from "8,0 D W 8 + 1".
  static std::string events(const std::vector<std::string>& briefs) {
    std::string text;
    for (std::size_t i = 0; i < briefs.size(); ++i) {
      const std::size_t blank = briefs[i].find(' ');
      text += fmt::format("{} 0 {} 0.{:06}000 7{} [a b]\n", briefs[i].substr(0, blank), i + 1, i,
                          briefs[i].substr(blank));
    }
    return text;
  }

  static std::string record(std::uint32_t cpu, std::uint64_t time_us, std::uint32_t action,
                            std::uint64_t sector, std::uint32_t bytes,
                            const std::string& data = "") {
    const blk_io_trace event{BLK_IO_TRACE_MAGIC | 7,
                             static_cast<std::uint32_t>(time_us),
                             5'000'000'000 + 1000 * time_us,
                             sector,
                             bytes,
                             action,
                             77,
                             8U << 20 | 16U,
                             cpu,
                             0,
                             static_cast<std::uint16_t>(data.size())};
    return std::string(std::bit_cast<std::array<char, sizeof event>>(event).data(), sizeof event) +
           data;
  }
};

TEST_F(BlockEventTraces, ARequeuedRequestCountsOnce) {
  EXPECT_EQ(listing(tenant(events({"8,0 D W 8 + 1", "8,0 R W 8 + 1", "8,0 D W 8 + 1",
                                   "8,0 R W 8 + 1", "8,0 D W 8 + 1", "8,0 C W 8 + 1",
                                   // The same sector again, handed back before its dispatch.
                                   "8,0 R W 8 + 1", "8,0 D W 8 + 1", "8,0 C W 8 + 1"}))),
            "W 4096+512 @0; W 4096+512 @7");
}

TEST_F(BlockEventTraces, APreflushIsAFlushAndThenTheWrite) {
  EXPECT_EQ(listing(tenant(events({"253,0 Q FWFS 8 + 1", "253,0 C FWFS 8 + 1", "253,0 Q FWS"}))),
            "F @0; W! 4096+512 @0; F @2");
}

TEST_F(BlockEventTraces, WithoutDispatchesQueuedRequestsAreMerged) {
  EXPECT_EQ(listing(tenant(events({"8,0 Q W 8 + 8", "8,0 G W 8 + 8", "8,0 Q R 99 + 1",
                                   "8,0 Q W 16 + 8", "8,0 M W 16 + 8", "8,0 Q W 0 + 8",
                                   "8,0 F W 0 + 8", "8,0 I W 0 + 24", "8,0 Q W 24 + 8"}))),
            "W 0+12288 @0; R 50688+512 @2; W 12288+4096 @8");
}

TEST_F(BlockEventTraces, EachDeviceIsReadAtItsOwnStage) {
  const std::string text = events({"253,0 Q W 8 + 1", "8,0 Q W 108 + 1", "8,0 D W 108 + 1",
                                   "8,16 C R 0 + 1", "8,0 C W 108 + 1", "253,0 C W 8 + 1"});
  EXPECT_EQ(listing(tenant(text, "device: '253,0', clock: file")), "W 4096+512 @0");
  EXPECT_EQ(listing(tenant(text, "device: '8,0', clock: file")), "W 55296+512 @2");
  EXPECT_EQ(listing(tenant(text, "device: '8,16', clock: file")), "R 0+512 @3");
}

TEST_F(BlockEventTraces, TheFirstDispatchMayComeLateAndALongQueueIsNotLost) {
  std::vector<std::string> briefs(70'000, "8,0 Q R 8 + 1");
  EXPECT_EQ(requests(tenant(events(briefs))).size(), briefs.size());
  briefs.resize(500);
  briefs.emplace_back("8,0 D R 0 + 9");
  EXPECT_EQ(listing(tenant(events(briefs))), "R 0+4608 @0");
}

TEST_F(BlockEventTraces, ReadsPastSummariesAndUnwrapsTimesBeforeZero) {
  for (const char* before_zero : {"1266874889.709549616", "18446744073.709549616"}) {
    EXPECT_EQ(listing(tenant(fmt::format("8,0 0 1 0.000001000 7 D R 8 + 1 [a]\n"
                                         "8,0 1 1 {} 7 D W 0 + 1 [a]\n"
                                         "Web Content 2 (7, ...)\n Reads Queued: 0, 0KiB\n",
                                         before_zero))),
              "W 0+512 @0; R 4096+512 @3");
  }
}

TEST_F(BlockEventTraces, ReadsTracepointsOfOldAndNewKernels) {
  const std::string perf =
      " Web Content 12 [000] 7.000010: block:block_bio_queue: 8,0 RA 8 + 2 [Web Content]\n"
      " Web Content 12 [000] 7.000020:  1 block:block_rq_issue: 8,0 RA 0 () 8 + 2 [Web Content]\n"
      "\tffffffff8123 blk_mq_start_request+0x9c ([kernel.kallsyms])\n"
      " swapper 0 [000] 7.000025: sched:sched_switch: a:1 [120] S ==> b:2 [120]\n"
      " udevd 9 [000] 7.000027: block:block_rq_issue: 8,0 N 0 (00 00) 0 + 0 [udevd]\n"
      " kworker/0:1H 5 [000] 7.000030: block:block_rq_issue: 8,0 FF 0 () 18446744073709551615 + 0 "
      "[kworker/0:1H]\n"
      " db 3 [001] 7.000040: block:block_rq_issue: 8,0 WFS 512 () 0 + 1 none,0,0 [db]\n";
  EXPECT_EQ(listing(tenant(perf)), "R 4096+1024 @0; F @10; W! 0+512 @20");
  const std::string ftrace =
      "# tracer: blk\n db-3 [001] d..1 7.000010:   8,0    D  DS 8 + 2 [db]\n"
      "CPU:1 [LOST 31 EVENTS]\n db-3 (  3) [001] d..1 7.000020: block_rq_issue: 8,0 W 512 () 0 + 1 "
      "[db]\n";
  EXPECT_EQ(listing(tenant(ftrace)), "T 4096+1024 @0; W 0+512 @10");
  EXPECT_THAT(warnings(tenant(ftrace)),
              ElementsAre(HasSubstr("t:3: found 1 place where the tracer lost events")));
  EXPECT_THAT(error(tenant(ftrace + "db-3 [001] .... block_rq_issue: 8,0 W 512 () 0 + 1 [db]\n")),
              HasSubstr("lacks a time or an event's name"));
  EXPECT_THAT(error(tenant("db-3 [001] .... 700020: block_rq_issue: 8,0 W 512 () 0 + 1 [db]\n")),
              HasSubstr("t:1: the time is a count"));
}

TEST_F(BlockEventTraces, ABinaryCaptureReadsAsItsTextFromBlkparseDoes) {
  constexpr std::uint32_t reads = BLK_TC_ACT(BLK_TC_READ | BLK_TC_FS);
  constexpr std::uint32_t writes = BLK_TC_ACT(BLK_TC_WRITE | BLK_TC_FS);
  constexpr std::uint32_t flushes = writes | BLK_TC_ACT(BLK_TC_FLUSH);
  constexpr auto forced = writes | BLK_TC_ACT(std::uint32_t{BLK_TC_FUA});
  scratch.write("d.blktrace.0", "");
  scratch.write("d.blktrace.1", record(1, 1, BLK_TN_PROCESS, 0, 0, std::string(16, '\0')) +
                                    record(1, 2, BLK_TA_QUEUE | reads, 8, 1024) +
                                    record(1, 3, BLK_TA_ISSUE | reads, 8, 1024) +
                                    record(1, 6, BLK_TA_ISSUE | forced, 0, 512) +
                                    record(1, 8, BLK_TA_ISSUE | flushes, 0, 0));
  scratch.write("d.blktrace.2",
                record(2, 4, BLK_TA_REQUEUE | reads, 8, 1024) +
                    record(2, 5, BLK_TA_ISSUE | reads, 8, 1024) +
                    record(2, 7, BLK_TA_ISSUE | writes | BLK_TC_ACT(BLK_TC_DISCARD), 16, 4096));
  const std::string expected = "R 4096+1024 @0; W! 0+512 @3; T 8192+4096 @4; F @5";
  EXPECT_EQ(listing("trace: {path: d.blktrace.0, device: '8,16'}"), expected);
  EXPECT_EQ(listing("trace: {path: [d.blktrace.0, d.blktrace.1, d.blktrace.2]}"), expected);
  EXPECT_EQ(spec("trace: {path: d.blktrace.1}").inputs().size(), 3U);

  const test::Outcome text = test::run_program({"blkparse", "-s", "-D", scratch.path(), "-i", "d"});
  ASSERT_EQ(text.status, 0) << text.err;
  EXPECT_EQ(listing(tenant(text.out)), expected) << text.out;
}

TEST_F(BlockEventTraces, ABinaryCaptureMayBeBigEndianOrCutButNotDamaged) {
  const std::string one = record(0, 1, BLK_TA_ISSUE | BLK_TC_ACT(BLK_TC_WRITE), 8, 512);
  std::string swapped = one;
  auto field = swapped.begin();
  for (const int bytes : {4, 4, 8, 8, 4, 4, 4, 4, 4, 2, 2}) {
    std::reverse(field, field + bytes);
    field += bytes;
  }
  EXPECT_EQ(listing(tenant(swapped)), "W 4096+512 @0");
  EXPECT_THAT(warnings(tenant(one + one.substr(0, 20))),
              ElementsAre(HasSubstr("t: record 2: skipped 1 last line cut short")));
  EXPECT_THAT(error(tenant(one + std::string(48, 'x'))),
              HasSubstr("t: record 2: the record lacks blktrace's magic number"));
}

}  // namespace
}  // namespace ssdvp::workload
