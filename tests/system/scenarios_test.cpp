// Each shipped scenario runs as it is, and gives the answer that its question leads one to expect.
// Those that record a waveform are in waveforms_test.cpp, and the demo is with the firmware's
// tests.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <boost/json/value_to.hpp>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

namespace fs = std::filesystem;

class Scenarios : public testing::Test {
 protected:
  void start(const std::string& verb, const std::string& file) {
    const Outcome outcome =
        run_ssdvp({verb, SSDVP_SOURCE_DIR "/scenarios/" + file, "--out", scratch_.path()});
    if (outcome.status != 0 || !outcome.err.empty()) throw std::runtime_error(outcome.err);
    printed = outcome.out;
    results.root = load_json(scratch_ / (verb == "run" ? "results.json" : "sweep.json"));
  }

  // Designs are numbered in the order of the sweep, whose last key changes fastest.
  [[nodiscard]] double drive(int design, std::string_view metric) const {
    return results[fmt::format("/designs/{}/metrics/{}/mean", design, metric)];
  }
  [[nodiscard]] double tenant(int design, int index, std::string_view metric) const {
    return results[fmt::format("/designs/{}/tenants/{}/metrics/{}/mean", design, index, metric)];
  }
  [[nodiscard]] std::string busiest(int design) const {
    return results.text(fmt::format("/designs/{}/bottleneck", design));
  }

  Results results;
  std::string printed;

 private:
  Scratch scratch_;
};

TEST_F(Scenarios, NoneIsWithoutATest) {
  std::string tests;
  for (const char* folder : {"/tests/system", "/tests/techniques"}) {
    const fs::path root = std::string(SSDVP_SOURCE_DIR) + folder;
    for (const auto& entry : fs::recursive_directory_iterator(root)) {
      if (entry.path().extension() == ".cpp") tests += read_file(entry);
    }
  }
  for (const auto& entry : fs::directory_iterator(SSDVP_SOURCE_DIR "/scenarios")) {
    if (entry.path().extension() != ".yaml") continue;
    EXPECT_TRUE(tests.find(entry.path().filename()) != std::string::npos) << entry.path();
  }
}

TEST_F(Scenarios, WritesFallOffACliffAndNeverStop) {
  start("run", "write-cliff.yaml");
  const auto bins =
      json::value_to<std::vector<double>>(results.at("/timeline/tenants/0/completed"));
  const double slowest = *std::min_element(bins.begin(), bins.end() - 1);
  EXPECT_LT(bins[bins.size() - 2], bins[2] / 4);
  EXPECT_GT(slowest, 0);
}

TEST_F(Scenarios, AClientDriveBurstsFallsAndRecovers) {
  start("run", "slc-cache.yaml");
  const auto bins = json::value_to<std::vector<double>>(results.at("/timeline/tenants/0/bytes"));
  const auto pause = std::ranges::find(bins, 0);
  const auto again = std::find_if(pause, bins.end(), [](double bytes) { return bytes > 0; });
  // 16 dies program 64 KiB in 200 us with one bit a cell, and in 900 us with three.
  const auto rate = [](double program_s) { return 0.025 * 16 * 65536 / program_s * 63 / 64; };
  EXPECT_NEAR(bins[2] / rate(200e-6), 0.9, 0.1) << "the channels are nearly full too";
  EXPECT_NEAR(pause[-3] / rate(900e-6), 1, 0.15);
  EXPECT_NEAR(again[2] / bins[2], 1, 0.1);
}

TEST_F(Scenarios, TheTailOfReadsGrowsWithWritesBeforeTheirMean) {
  start("sweep", "reads-under-writes.yaml");
  EXPECT_LT(tenant(1, 0, "mean_us"), 1.1 * tenant(0, 0, "mean_us"));
  EXPECT_GT(tenant(3, 0, "p99_us"), 2 * tenant(0, 0, "p99_us"));
}

TEST_F(Scenarios, TheDatabaseGetsItsRateAndTheLogNeverHits) {
  start("run", "first-run.yaml");
  EXPECT_NEAR(results["/tenants/0/iops"], 14'000 + 6'000, 600);
  EXPECT_GT(results["/tenants/0/cache/hit_ratio"], 0.5);
  EXPECT_EQ(results["/tenants/1/cache/page_hits"], 0);
}

TEST_F(Scenarios, DepthBuysThroughputUntilTheChannelsAreFull) {
  start("sweep", "queue-depth.yaml");
  constexpr double channel_limit = 8 * 333e6 / 8192;
  EXPECT_NEAR(drive(1, "iops") / drive(0, "iops"), 4, 0.4);
  EXPECT_NEAR(drive(5, "iops"), 0.95 * channel_limit, 0.05 * channel_limit);
  EXPECT_NEAR(drive(5, "mean_us") / drive(4, "mean_us"), 4, 0.4);  // Little's law
  EXPECT_EQ(busiest(5), "channels");
}

TEST_F(Scenarios, LanesDoubleThroughputUntilSomethingElseBinds) {
  start("sweep", "host-link.yaml");
  EXPECT_NEAR(drive(1, "bytes_per_s") / drive(0, "bytes_per_s"), 2, 0.02);
  EXPECT_EQ(busiest(0), "link");
  EXPECT_NE(busiest(4), "link");
}

TEST_F(Scenarios, WeightedQueuesDivideTheDriveByTheirWeights) {
  start("sweep", "priorities.yaml");
  EXPECT_THAT(printed, testing::ContainsRegex("gold.iops +silver.iops +bronze.iops"));
  EXPECT_NEAR(tenant(0, 0, "iops") / tenant(0, 2, "iops"), 1, 0.05);
  EXPECT_NEAR(tenant(1, 0, "iops") / tenant(1, 2, "iops"), 4, 0.2);
  EXPECT_NEAR(tenant(1, 1, "iops") / tenant(1, 2, "iops"), 2, 0.1);
}

TEST_F(Scenarios, APartitionProtectsTheReaderFromItsNeighbour) {
  start("sweep", "noisy-neighbour.yaml");
  EXPECT_GT(tenant(0, 0, "slowdown"), 5);
  EXPECT_LT(tenant(1, 0, "slowdown"), 2);
}

TEST_F(Scenarios, AWriterIsAWorseNeighbourThanAReader) {
  start("sweep", "tenant-mixes.yaml");
  EXPECT_GT(tenant(1, 0, "slowdown"), 2 * tenant(0, 0, "slowdown"));
}

TEST_F(Scenarios, CleaningSparesABurstTheWaitForPrograms) {
  start("sweep", "cache-cleaning.yaml");
  constexpr double program_us = 750;
  EXPECT_GT(drive(0, "mean_us"), program_us);
  EXPECT_LT(drive(1, "p99_us"), program_us);
  EXPECT_LT(drive(2, "p99_us"), program_us);
}

TEST_F(Scenarios, SuspendingCutsTheReadersTail) {
  start("sweep", "read-tail.yaml");
  EXPECT_LT(tenant(3, 0, "p99_us"), tenant(0, 0, "p99_us") / 2);
}

TEST_F(Scenarios, WritesFallOffACliffWhenCollectionStarts) {
  start("run", "gc-cliff.yaml");
  const json::array& bins = results.at("/timeline/tenants/0/completed").as_array();
  const std::size_t quarter = bins.size() / 4;
  double last_quarter = 0;
  for (std::size_t i = 3 * quarter; i < 4 * quarter; ++i)
    last_quarter += bins[i].to_number<double>();
  EXPECT_GT(bins[1].to_number<double>(), 3 * last_quarter / static_cast<double>(quarter));
}

TEST_F(Scenarios, SpareFlashLowersWriteAmplification) {
  start("sweep", "spare-area.yaml");
  for (int design = 0; design < 4; ++design) {
    EXPECT_GT(drive(design, "write_amplification"), drive(design + 2, "write_amplification"));
  }
  EXPECT_LT(drive(0, "write_amplification"), drive(1, "write_amplification"));  // greedy's is least
}

TEST_F(Scenarios, MoreCacheAndMoreChannelsEachLowerLatency) {
  start("sweep", "design-space.yaml");
  for (int design = 0; design < 16; ++design) {
    EXPECT_GT(drive(design, "mean_us"), drive(design + 4, "mean_us"));
  }
  EXPECT_GT(drive(0, "mean_us"), drive(2, "mean_us"));
}

TEST_F(Scenarios, AnInferenceTakesNoLessThanItsMacsOverTheLanes) {
  start("sweep", "accelerator-lanes.yaml");
  constexpr double macs = 180 * 4 * 128 * (4 + 128);
  for (int design = 0; design < 4; ++design) {
    EXPECT_GE(drive(design, "inference_cycles"), macs / (32 << design));
    EXPECT_LT(drive(design, "inference_cycles"), 1.6 * macs / (32 << design));
  }
}

TEST_F(Scenarios, OnOneDriveTheBackupsDirtyPagesSlowTheReaders) {
  start("run", "fleet.yaml");
  // A random read takes two flash reads under DFTL, and under 200 us on an idle drive.
  EXPECT_GT(results["/tenants/0/latency_us/mean"], 400);
  EXPECT_GT(results["/tenants/0/latency_breakdown_us/cache_wait"], 200);
}

}  // namespace
}  // namespace ssdvp::test
