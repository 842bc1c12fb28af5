// Whole drives, from the host's queue to the cells, against arithmetic and published ratings.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

// Microseconds for a page of the icache-paper drive.
constexpr double channel = 8192 / 333.0;
constexpr double link = 64 * (128 + 28) / 4000.0;

Results run_job(std::string_view rw, std::string_view bs, int depth, int requests,
                const std::vector<std::string>& overrides = {}) {
  return run_scenario(
      fmt::format("device: {{cache: {{size: 0}}, ftl: {{mapping: ideal}}}}\n"
                  "tenants: [synthetic: {{rw: {}, bs: {}, iodepth: {}, number_ios: {}, "
                  "norandommap: true}}]",
                  rw, bs, depth, requests),
      overrides);
}

double idle_us(std::string_view rw, std::string_view bs,
               const std::vector<std::string>& overrides = {}) {
  return run_job(rw, bs, 1, 100, overrides)["/total/latency_us/mean"];
}

// The rest is the command's own trips over the link and the bus.
TEST(ClosedForm, AnIdleDriveTakesArrayChannelAndLinkTime) {
  EXPECT_NEAR(idle_us("randread", "8KiB"), 75 + channel + link + 1.5, 1.5);
  EXPECT_NEAR(idle_us("randwrite", "8KiB"), link + channel + 750 + 1.5, 1.5);
  EXPECT_NEAR(idle_us("randwrite", "4KiB"), link / 2 + 75 + 1.5 * channel + 750 + 1.5, 1.5)
      << "the other half of the page is read first";
}

// The 64 pages lie on 64 dies, and each channel delivers its eight one after another.
TEST(ClosedForm, AStreamedReadHidesTheLinkBehindTheChannels) {
  const double flash = 75 + 8 * channel;
  EXPECT_NEAR(idle_us("read", "512KiB"), flash + 8 * link + 1.5, 1.5);
  EXPECT_NEAR(idle_us("read", "512KiB", {"device.host.stream_reads=false", "check_data=true"}),
              flash + 64 * link + 1.5, 1.5);
}

TEST(ClosedForm, ChannelsBindSaturatedReads) {
  const Results results = run_job("read", "8KiB", 512, 30'000);
  EXPECT_NEAR(results["/total/iops"] / (8e6 / channel), 0.985, 0.015);
  EXPECT_EQ(results.text("/bottleneck/name"), "channels");
}

TEST(ClosedForm, DiesBindSaturatedWrites) {
  const Results paired = run_job("write", "8KiB", 512, 25'600);
  const Results single = run_job("write", "8KiB", 512, 25'600, {"device.flash.multi_plane=false"});
  EXPECT_NEAR(paired["/total/iops"] / (128e6 / (2 * channel + 750)), 0.985, 0.015);
  EXPECT_NEAR(single["/total/iops"] / (64e6 / (channel + 750)), 0.985, 0.015);
  EXPECT_EQ(paired.text("/bottleneck/name"), "dies");
}

// a / (a + W(-a e^-a)), with a the physical pages over the logical.
TEST(ClosedForm, WriteAmplificationFollowsTheSpareSpace) {
  for (const auto& [spare, theory] : {std::pair{10, 5.18}, {20, 2.69}, {30, 1.88}}) {
    const Results results = run_job(
        "randwrite", "8KiB", 32, 20'000,
        {"device.flash={channels: 1, chips: 1, dies: 1, planes: 1, blocks: 1024, pages: 16}",
         fmt::format("device.ftl={{mapping: ideal, gc: oldest-first, precondition: aged, "
                     "spare: {}%}}",
                     spare)});
    EXPECT_NEAR(results["/flash/write_amplification"] / theory, 1, 0.05) << spare;
  }
}

TEST(Presets, The970ProMeetsItsRatings) {
  const std::vector<std::string> drive{"platform=970-pro"};
  EXPECT_NEAR(run_job("read", "128KiB", 32, 2000, drive)["/total/bytes_per_s"], 3500e6, 350e6);
  EXPECT_NEAR(run_job("write", "128KiB", 32, 2000, drive)["/total/bytes_per_s"], 2300e6, 230e6);
  EXPECT_NEAR(run_job("randread", "4KiB", 128, 20'000, drive)["/total/iops"], 370e3, 37e3);
  EXPECT_NEAR(run_job("randwrite", "4KiB", 128, 20'000, drive)["/total/iops"], 500e3, 50e3);
}

TEST(Presets, SequentialTransfersReachWhatBindsEachDrive) {
  struct Ceilings {
    const char* preset;
    double read_mb_s;
    double write_mb_s;
  };
  // Bytes a microsecond, if no die waits for its channel.
  const auto dies = [](int count, double bytes, double channel_rate, double program) {
    return count * bytes / (bytes / channel_rate + program);
  };
  const double pcie5 = 4 * 3940.0 * 512 / (512 + 28);
  for (const Ceilings& drive :
       {Ceilings{"ssdkeeper", 8 * 333, 8 * 333},
        {"vs-batch", 8 * 100, dies(32, 4 * 8192, 100, 2000)},
        {"pcie5-tlc", pcie5, 128 * 3 * 4 * 16384 / (400 + 750 + 1100.0) * 31 / 32}}) {
    const std::vector<std::string> chosen{fmt::format("platform={}", drive.preset)};
    const auto mb_s = [&](std::string_view rw) {
      const Results results = run_job(rw, "512KiB", 128, 1536, chosen);
      const double buffered = results["/ftl/write_buffer/dirty_bytes_at_end"];
      return (results["/total/bytes_per_s"] - buffered / results["/total/active_s"]) / 1e6;
    };
    EXPECT_NEAR(mb_s("read") / drive.read_mb_s, 0.975, 0.025) << drive.preset;
    EXPECT_NEAR(mb_s("write") / drive.write_mb_s, 0.975, 0.025) << drive.preset;
  }
}

}  // namespace
}  // namespace ssdvp::test
