// Datasheets, fio's output and tables, read as measurements.

#include "ssdvp/tools/calibrate/evidence.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "ssdvp/tests/support/scratch.h"

namespace ssdvp::calibrate {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Reading : public testing::Test {
 protected:
  Evidence read(const std::vector<std::string>& texts,
                const std::vector<std::string>& conditions = {}) {
    std::vector<std::filesystem::path> files;
    for (const std::string& text : texts)
      files.push_back(scratch.write(fmt::format("file{}", files.size()), text));
    return read_evidence(files, conditions);
  }
  std::string refusal(const std::string& text) {
    return test::input_error([&] { read({text}); });
  }

  test::Scratch scratch;
};

std::vector<double> values_of(const Measurement& measurement) {
  std::vector<double> values;
  for (const Figure& figure : measurement.figures) values.push_back(figure.value);
  return values;
}

TEST_F(Reading, ADatasheetNeedsOnlyItsCapacity) {
  EXPECT_TRUE(read({"capacity: 2TB"}).measurements.empty());
  const Evidence evidence =
      read({"{capacity: 960GB, seq_read: 1310.72MB/s, write_latency: 15us, pcie: 3}"});
  EXPECT_EQ(evidence.facts.capacity_bytes, 960'000'000'000);
  ASSERT_EQ(evidence.measurements.size(), 2);
  EXPECT_NEAR(evidence.measurements[0].figures.at(0).value, 10'000, 1e-3);
  EXPECT_THAT(values_of(evidence.measurements[1]), ElementsAre(15));
}

TEST_F(Reading, ImpossibleOrContradictoryRatingsAreNamed) {
  EXPECT_THAT(refusal("seq_read: 3GB/s"), HasSubstr("capacity"));
  EXPECT_THAT(refusal("{capacity: 1TB, pcie: 3, seq_read: 7GB/s}"),
              testing::AllOf(HasSubstr("seq_read"), HasSubstr("pcie: 3")));
  EXPECT_THAT(refusal("{capacity: 1TB, seq_write: 1GB/s, rand_write_iops: 900000}"),
              testing::AllOf(HasSubstr("rand_write_iops"), HasSubstr("seq_write")));
  EXPECT_THAT(refusal("{capacity: 1TB, read_latency: 80ns}"), HasSubstr("read_latency"));
  EXPECT_THAT(refusal("{capacity: 1TB, seq_raed: 1GB/s}"), HasSubstr("seq_read"));
  EXPECT_THAT(test::input_error([&] {
                read({"capacity: 1TB", "capacity: 2TB"});
              }),
              HasSubstr("one drive"));
}

constexpr auto old_fio = R"({"fio version": "fio-2.18", "jobs": [{"jobname": "old", "error": 0,
  "job options": {"rw": "randread", "bs": "4k", "iodepth": "01", "ioengine": "libaio", "direct": "1"},
  "read": {"iops": 10000, "bw": 40000, "lat": {"mean": 99.5}, "clat": {"percentile": {"99.000000": 130}}}}]})";
constexpr auto two_jobs = R"(note: a remark {
{"fio version": "fio-3.41", "global options": {"direct": "1", "ioengine": "io_uring"}, "jobs": [
  {"jobname": "w", "job options": {"rw": "write", "bs": "128k", "rate": ",100m"},
   "write": {"iops": 800, "bw": 102400, "lat_ns": {"mean": 75000}}},
  {"jobname": "r", "job options": {"rw": "randread", "iodepth": "8"}, "read": {"iops": 30000, "bw": 240000}},
  {"jobname": "r", "job options": {"rw": "randread", "iodepth": "8"}, "read": {"iops": 32000, "bw": 256000}}]}
and a report in text)";
constexpr auto failed_fio = R"(fio: io_u error
{"fio version": "fio-3.32", "jobs": [{"jobname": "broken", "error": 22}]})";

TEST_F(Reading, FiosOutputOfAnyVersionGivesJobsAndFigures) {
  const Evidence evidence = read({old_fio, two_jobs, failed_fio});
  ASSERT_EQ(evidence.measurements.size(), 2);
  EXPECT_THAT(values_of(evidence.measurements[0]), ElementsAre(99.5, 130));
  EXPECT_EQ(evidence.measurements[1].label(),
            "128 KiB sequential writes at 800 a second beside 8 KiB random reads at depth 2 x 8");
  EXPECT_THAT(values_of(evidence.measurements[1]), ElementsAre(62'000, 75));
  EXPECT_THAT(evidence.warnings, ElementsAre(HasSubstr("file2: its job 'broken' failed")));
  EXPECT_THAT(refusal(std::string(old_fio).substr(0, 100)), HasSubstr("cut short"));
}

constexpr auto grid = R"(drive,capacity_gb,rw,bs_bytes,iodepth,numjobs,iops
"A, Inc.",960,randread,4096,32,1,100000
"A, Inc.",960,randread,4096,32,1,300000
"A, Inc.",960,randread,4096,32,1,110000
B,480,randread,4096,32,1,5000
)";

TEST_F(Reading, ATableGivesTheMedianOfOneDrivesRepeats) {
  const Evidence evidence = read({grid}, {"drive=A, Inc."});
  ASSERT_EQ(evidence.measurements.size(), 1);
  EXPECT_THAT(values_of(evidence.measurements[0]), ElementsAre(110'000));
  EXPECT_THAT(refusal(grid), HasSubstr("--where"));
  EXPECT_THAT(refusal("rw,iodepth,iops\nread,1,fast\n"), HasSubstr("file0:2: iops is 'fast'"));
  EXPECT_THAT(refusal("a,b\n1,2\n"), HasSubstr("not a table of a drive's measurements"));
}

TEST_F(Reading, PacedRunsAreRepeatsThoughTheirRatesDifferALittle) {
  const Evidence evidence =
      read({"target_write_iops,write_iops,read_iops,read_mean_us\n"
            "10000,9990,5249,100\n10000,9990,5251,120\n20000,19990,5251,150\n"});
  ASSERT_EQ(evidence.measurements.size(), 2);
  EXPECT_THAT(values_of(evidence.measurements[0]), ElementsAre(110));
}

}  // namespace
}  // namespace ssdvp::calibrate
