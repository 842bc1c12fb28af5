// fio job files: their syntax, and their requests beside those of fio itself.
#include <fmt/core.h>

#include <cstdlib>

#include "ssdvp/tests/models/workload/fio_support.h"

namespace ssdvp::workload {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST_F(Fio, GivesFiosOwnSequenceWhereNothingIsRandom) {
  for (const std::string options :
       {"rw=read bs=8k size=36k", "rw=write offset=8k size=16k loops=2", "rw=trimwrite size=16k",
        "rw=write size=40k fsync=3", "rw=write size=16k io_size=40k", "size=16k number_ios=9",
        "size=64k number_ios=3 loops=2", "kb_base=1000 bs=4KiB size=16KiB",
        "kb_base=1000 bs=4KiB size=16Ki", "rw=write size=64k fsync=4 fdatasync=0",
        "rw=read:-8k size=32k", "rw=write size=16k loops=2 verify=crc32c",
        "rw=write size=24k verify=md5 verify_backlog=2",
        "size=96k io_size=32k zonemode=strided zonesize=8k zoneskip=16k"}) {
    const auto [ours, theirs] = both(options);
    const auto same = [](const IoRequest& a, const IoRequest& b) {
      return a.operation == b.operation && a.offset == b.offset && a.bytes == b.bytes;
    };
    EXPECT_TRUE(std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(), same))
        << options << ": " << ours.size() << " and " << theirs.size();
  }
}

TEST_F(Fio, OnlyAnEngineThatQueuesStartsEachLoopAfresh) {
  for (const auto& [engine, last] : {std::pair("psync", 12 * KiB), {"posixaio", 4 * KiB}}) {
    const auto [ours, theirs] = both(fmt::format(
        "ioengine={} directory={} filesize=64k size=8k loops=2", engine, scratch.path().string()));
    EXPECT_EQ(ours.back().offset, last);
    EXPECT_EQ(theirs.back().offset, last);
  }
}

TEST_F(Fio, GivesFiosMixOfSizesAndDirections) {
  expect_same_mix("rw=randrw rwmixread=70 bs=4k,16k size=8g number_ios=20000", 0);
  expect_same_mix("rw=rw rwmixwrite=20 size=80m", 0);
  expect_same_mix(
      "rw=randrw bssplit=2k/50:4k/50,4k/90:8k/10 bs=64k size=1g norandommap number_ios=20000", 0);
  expect_same_mix("rw=randread bsrange=4k-16k size=1g norandommap number_ios=20000", 0);
  expect_same_mix("rw=randwrite bssplit=4k/50:16k/:64k/ size=256m", 0.03);  // the map cuts sizes
  expect_same_mix("rw=randtrim size=40m", 0);
  expect_same_mix("bsrange=8k-20k size=256m", 0.02);
  expect_same_mix("bssplit=8k/50:12k/50 size=16m", 0);
  expect_same_mix("rw=randrw bssplit=4k/50:8k/50, bs=64k size=1g norandommap number_ios=20000", 0);
  expect_same_mix("bssplit=4k/50:8k/50 bsrange=4k-64k size=1g number_ios=20000", 0);
}

// Counts are taken at a time that fio keeps even on a busy machine, since it makes up for delays.
TEST_F(Fio, GivesFiosRate) {
  for (const std::string options :
       {"rw=randread rate_iops=1000 number_ios=500",
        "rw=randrw rwmixread=70 rate_iops=1000 number_ios=1000",
        "rw=randrw rate=3m,1m number_ios=500",
        "rw=randread norandommap bssplit=4k/50:12k/50 rate_iops=4000 number_ios=1000"}) {
    const auto [ours, theirs] = both(options + " size=1g");
    // fio is never early, and may be late at any moment; so its fastest pace is its rate.
    const auto pace = [](const std::vector<IoRequest>& all) {
      double best = 0;
      for (std::size_t i = all.size() / 2; i < all.size(); ++i)
        best = std::max(best, static_cast<double>(i) / to_seconds(all[i].at));
      return best;
    };
    EXPECT_NEAR(pace(ours) / pace(theirs), 1, 0.15) << options;
    EXPECT_NEAR(share_of(ours, Operation::read), share_of(theirs, Operation::read), 0.06)
        << options;
  }
}

TEST_F(Fio, ReadsGlobalsIncludesCommentsAndVariables) {
  scratch.write("common.fio", "direct=1\nbs=${BLOCK}\n");
  const std::string text =
      "; a note\r\n[global]\r\ninclude common.fio\r\nsize = 2k # "
      "bytes\r\n[a]\r\nreadwrite=write\r\n"
      "startdelay=2\r\nthinktime=7\r\nfilename=${UNSET}\r\n[global]\r\nsize=1g\r\n";
  EXPECT_EQ(listing(tenant(text, "variables: {BLOCK: 1k}")),
            "W 0+1024 @2000000; W 1024+1024 @2000007");
  EXPECT_THAT(spec(tenant(text, "variables: {BLOCK: 1k}")).inputs(),
              ElementsAre(scratch / "j.fio", scratch / "common.fio"));
  EXPECT_THAT(error(tenant(text)),
              HasSubstr("common.fio:2: bs is '${BLOCK}': the variable has no value"));

  setenv("BLOCK", "2k", 1);
  EXPECT_EQ(expanded("[{fio: j.fio}]").at(0)["fio"]["variables"]["BLOCK"].text, "2k");
  unsetenv("BLOCK");
}

TEST_F(Fio, EachJobAndCloneBecomesATenant) {
  const std::string text = "[a]\nsize=4k\nnumjobs=2\noffset_increment=1m\n[b]\nrw=write\nsize=4k\n";
  EXPECT_EQ(listing(tenant(text, "worker: a.1")), "R 1048576+4096 @0");
  EXPECT_EQ(listing(tenant(text, "job: b")), "W 0+4096 @0");
  EXPECT_THAT(error(tenant(text, "job: c")), HasSubstr("expected one of a, b"));
  std::vector<std::string> names;
  for (Document& part : expanded("[{name: db, fio: j.fio}]")) names.push_back(part["name"].text);
  EXPECT_THAT(names, ElementsAre("db-a_0", "db-a_1", "db-b"));
}

TEST_F(Fio, AStonewallAfterTimedJobsIsADelay) {
  const std::string timed = "[a]\ntime_based\nruntime=1m\n[b]\nstonewall\nsize=4k\n[c]\nsize=4k\n";
  EXPECT_EQ(listing(tenant(timed, "worker: c")), "R 0+4096 @60000000");
}

TEST_F(Fio, JobsBecomeTenantsThatShareFilesWaitAndStop) {
  const auto ties = [&](const std::string& text, std::string_view key) {
    tenant(text);
    std::string all;
    for (Document& part : expanded("[{fio: j.fio}]")) {
      all += part["name"].text + "(" + part[key].text;
      for (const Document& name : part[key].children) all += " " + name.text;
      all += ") ";
    }
    return all;
  };
  EXPECT_EQ(ties("[a]\nnumjobs=2\n[b]\nfilename=/d/f\nnumjobs=2\n[c]\ndirectory=/d\nfilename=f\n"
                 "[d]\nfilename_format=a.1.$filenum\n",
                 "namespace"),
            "a_0() a_1(a_1) b_0(b_0) b_1(b_0) c(b_0) d(a_1) ");
  EXPECT_EQ(ties("[a]\nnumjobs=2\n[b]\nstonewall\n[c]\nwait_for=b\n[d]\nstonewall\n", "after"),
            "a_0() a_1() b( a_0 a_1) c( a_0 a_1 b) d( b c) ");
  EXPECT_EQ(ties("[a]\nexitall\n[b]\n[c]\nnew_group\n[d]\nstonewall\nexit_what=all\n", "stops"),
            "a( b) b( a) c() d( a b c) ");
}

TEST_F(Fio, DefaultsComeFromSectionsThatStartWithGlobalInTheirOwnBase) {
  EXPECT_EQ(
      listing(tenant("[global]\nsize=2k\n[global-2]\nrw=write\n[GLOBAL]\nbs=1KiB\nkb_base=1000\n")),
      "W 0+1024 @0; W 1024+1024 @0");
}

TEST_F(Fio, AJobWithoutASizeCoversTheFileThatAnEarlierOneMade) {
  const std::string jobs = "[a]\noffset=4k\nsize=4k\n[b]\nstonewall\n";
  EXPECT_EQ(listing(tenant("[global]\nfilename=f\n" + jobs, "worker: b")),
            "R 0+4096 @0; R 4096+4096 @0");
  EXPECT_EQ(requests(tenant("[global]\nfilename=/dev/d\n" + jobs, "worker: b"), MiB).size(), 256U);
}

TEST_F(Fio, ReadsBlankZonesAndSequences) {
  const std::vector<IoRequest> zoned =
      requests(tenant("[a]\nrw=randread\nsize=40m\nrandom_distribution=zoned:50/5:30/15:20/\n"));
  EXPECT_NEAR(share_of(zoned, [](const IoRequest& r) { return r.offset >= 24 * MiB; }), 0.1, 0.015);
  const std::string job = "[a]\nrw=randread\nsize=16k\nrandom_distribution=sequence:1,0\n";
  EXPECT_EQ(listing(tenant(job)), "R 4096+4096 @0; R 0+4096 @0; R 4096+4096 @0; R 0+4096 @0");
  EXPECT_EQ(listing(tenant(job + "random_sequence_stride=1\n")),
            "R 4096+4096 @0; R 0+4096 @0; R 12288+4096 @0; R 8192+4096 @0");
}

TEST_F(Fio, RefusesWhatFioRefusesAndWhatIsNoBlockIo) {
  const std::pair<std::string, std::string> cases[] = {
      {"rate=1m\nrate_iops=,10", "rate and rate_iops exclude each other"},
      {"wait_for=b\n[b]", "wait_for is 'b', but no job above it has that name"},
      {"[a]\n[b]\nwait_for=a", "more than one job above it"},
      {"random_distribution=zipf:1", "theta must differ from 1"},
      {"ioengine=falloc", "the option 'ioengine' cannot be honoured"}};
  for (const auto& [options, cause] : cases) {
    EXPECT_THAT(error(tenant("[a]\n" + options + "\n")), HasSubstr(cause));
  }
}

TEST_F(Fio, WarnsWhereItDiffersFromFio) {
  const std::pair<std::string, std::string> cases[] = {
      {"runtime=2.5s", "runtime=2.5s is taken as written"},
      {"runtime=2min", "runtime=2min is taken as written"},
      {"runtime=2\ntime_based\nnumber_ios=5", "number_ios ends it"},
      {"ss=iops:1%\nss_dur=5", "without ss, ss_dur: the job runs to its end"},
      {"filename=a:b", "list of files"},
      {"create_only=1", "issues no requests"}};
  for (const auto& [options, cause] : cases) {
    EXPECT_THAT(warnings(tenant("[a]\ndirect=1\n" + options + "\n")),
                ElementsAre(HasSubstr(cause)));
  }
  EXPECT_EQ(listing(tenant("[a]\nrw=write\nend_fsync=1\ncreate_only=1\n")), "");
}

TEST_F(Fio, ASynchronousEngineHasADepthOfOne) {
  const std::string job = "[a]\ndirect=1\nsize=4k\niodepth=16\n";
  EXPECT_EQ(requests(tenant(job)).at(0).depth, 1U);
  EXPECT_THAT(warnings(tenant(job)), ElementsAre(HasSubstr("iodepth=16 acts as 1")));
  EXPECT_EQ(requests(tenant(job + "ioengine=libaio\n")).at(0).depth, 16U);
  EXPECT_THAT(warnings(tenant(job + "ioengine=libaio\ngroup_reporting\nverify=0\n")), IsEmpty());
}

TEST_F(Fio, NamesEveryOptionThatItCannotHonour) {
  const std::string text = "[a]\nnrfiles=4\nzonemode=zbd\nrwmixred=3\n";
  EXPECT_THAT(
      error(tenant(text)),
      AllOf(HasSubstr("j.fio:2: the option 'nrfiles' cannot be honoured"),
            HasSubstr("j.fio:3: the option 'zonemode'"), HasSubstr("did you mean 'rwmixread'?")));
  EXPECT_THAT(warnings(tenant(text, "ignore: [nrfiles, zonemode, rwmixred]")),
              ElementsAre(HasSubstr("nrfiles is ignored"), HasSubstr("zonemode"),
                          HasSubstr("rwmixred"), HasSubstr("direct=1")));
  EXPECT_THAT(error(tenant("[a]\nbs=4KiB\n")),
              HasSubstr("j.fio:2: bs is '4KiB': that is 4000 bytes to fio"));
  EXPECT_THAT(error(tenant("[a]\ninclude j.fio\n")), HasSubstr("more than 64 files"));
  EXPECT_THAT(error(tenant("[global]\nrw=read\n")), HasSubstr("has no job"));
}

}  // namespace
}  // namespace ssdvp::workload
