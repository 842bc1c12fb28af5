// A datasheet's corners against arithmetic.

#include <gmock/gmock.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::HasSubstr;

// Four dies that take no time on their channels, behind one core and a cache that hides 2,048
// writes. A page is 4 KiB.
constexpr auto plain_drive = R"(
device:
  host: {queue_depth: 64, lanes: 16}
  flash: {channels: 4, chips: 1, dies: 1, planes: 1, blocks: 256, pages: 128, page_size: 4KiB,
          read: 50us, program: 200us, erase: 1us, channel_rate: 1000GB/s, command: 0}
  ftl: {mapping: ideal, spare: 50%, cores: 1, read_cost: 25us}
  cache: {size: 8MiB, mode: write}
)";

TEST(Datasheet, GivesEachCornerOfAPlainDrive) {
  Scratch scratch;
  const Outcome outcome = run_ssdvp(
      {"datasheet", scratch.write("<drive>.yaml", plain_drive), "--out", scratch / "out"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const Results sheet{load_json(scratch / "out/datasheet.json")};
  EXPECT_NEAR(sheet["/seq_read"] / (4 * 4096 / 50e-6), 1, 0.03);
  EXPECT_NEAR(sheet["/rand_read_iops"] * 25e-6, 1, 0.03);
  EXPECT_NEAR(sheet["/read_latency_us"], 25 + 50, 3);
  // Half spare gives an amplification of 1.255; each move is a read and a program.
  EXPECT_NEAR(sheet["/byte_amplification"], 1.255, 0.05);
  EXPECT_NEAR(sheet["/rand_write_iops"] / (4 / (200e-6 + 0.255 * 250e-6)), 0.96, 0.05);
  EXPECT_GT(sheet["/write_latency_us"], 190) << "the cache is full";
  EXPECT_EQ(sheet["/curves/mixed/points/3/depth"], 64);
  EXPECT_THAT(outcome.out, HasSubstr("4 KiB random, 70% reads"));
  EXPECT_THAT(read_file(scratch / "out/report.html"), testing::Not(HasSubstr("<drive>")));
}

TEST(Datasheet, RefusesWhatIsNoPartOfADrive) {
  const Scratch scratch;
  const Outcome misspelt = run_ssdvp({"datasheet", "pcie5-tcl", "--out", scratch / "out"});
  EXPECT_EQ(misspelt.status, 2);
  EXPECT_THAT(misspelt.err, HasSubstr("did you mean 'pcie5-tlc'"));
  const Outcome timed =
      run_ssdvp({"datasheet", "small", "--set", "duration=1s", "--out", scratch / "out"});
  EXPECT_EQ(timed.status, 2);
  EXPECT_THAT(timed.err, HasSubstr("expected a key under `device`"));
}

}  // namespace
}  // namespace ssdvp::test
