// A calibrated drive repeats what it was given, and says where its values came from.

#include <gmock/gmock.h>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

using testing::ContainsRegex;

TEST(Calibrate, ADatasheetsDriveMeetsItsRatingsInARunOfItsOwn) {
  Scratch scratch;
  const auto sheet = scratch.write("sheet.yaml",
                                   "{capacity: 480GB, pcie: 4, seq_write: 500MB/s, "
                                   "rand_write_iops: 30000, read_latency: 100us}");
  const auto unseen =
      scratch.write("unseen.csv", "rw,bs_bytes,iodepth,iops\nrandread,4096,2,20000\n");
  const std::vector<std::string> command{"calibrate", sheet,   "--test",
                                         unseen,      "--out", scratch / "out"};
  const Outcome outcome = run_ssdvp(command);
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, ContainsRegex("left out +read_iops +1"));

  const std::string drive = read_file(scratch / "out/drive.yaml");
  EXPECT_THAT(drive, ContainsRegex("capacity: 480GB +# given"));
  EXPECT_THAT(drive, ContainsRegex("spare: [0-9.]+% +# fitted, within"));
  EXPECT_THAT(drive, ContainsRegex("channel_rate: [0-9.]+MB/s +# fitted, but the data could not"));
  EXPECT_THAT(drive, ContainsRegex("planes: 4 +# assumed"));

  const auto run = [&](const std::string& job, const std::string& precondition) {
    return run_scenario("{duration: 1s, warmup: 300ms, tenants: [synthetic: " + job + "]}",
                        {"platform=" + (scratch / "out/drive.yaml").string(),
                         "device.ftl.precondition=" + precondition});
  };
  EXPECT_NEAR(run("{rw: write, bs: 128KiB, iodepth: 32}", "filled")["/total/bytes_per_s"], 500e6,
              50e6);
  EXPECT_NEAR(run("{rw: randwrite, iodepth: 256}", "steady")["/total/iops"], 30'000, 3000);
  EXPECT_NEAR(run("{rw: randread}", "filled")["/total/latency_us/mean"], 100, 10);

  ASSERT_EQ(run_ssdvp(command).status, 0);
  EXPECT_EQ(read_file(scratch / "out/drive.yaml"), drive) << "from the store";
}

TEST(Calibrate, FromAPlatformItKeepsThatDrivesShape) {
  Scratch scratch;
  const auto lone = scratch.write(
      "lone.csv", "rw,bs_bytes,iodepth,iops,read_mean_us\nrandread,4096,1,12500,80\n");
  ASSERT_EQ(run_ssdvp({"calibrate", lone, "--from", "970-pro", "--out", scratch / "out"}).status,
            0);
  EXPECT_THAT(read_file(scratch / "out/drive.yaml"), ContainsRegex("page_size: 32KiB +# assumed"));
  const Results record{load_json(scratch / "out/calibration.json")};
  EXPECT_NEAR(record["/points/0/simulated"], 80, 4);
}

}  // namespace
}  // namespace ssdvp::test
