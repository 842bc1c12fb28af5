// Input past the stated limits, and output that cannot be written.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <map>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/scratch.h"

namespace ssdvp::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;

constexpr const char* program = SSDVP_BINARY_DIR "/ssdvp";
constexpr const char* scenario = R"(platform: small
tenants: [{name: a, synthetic: {rw: randrw, iodepth: 8, number_ios: 3000}}]
)";

TEST(Limits, EachIsNamedWhenItIsPassed) {
  Scratch scratch;
  std::string crowd = "tenants=[{socket: true}";
  for (int i = 0; i < 256; ++i) crowd += ", {socket: true}";
  const std::pair<std::string, std::string> cases[] = {
      {crowd + "]", "1 to 256 tenants, not 257"},
      {"duration=101d", "to 100 d"},
      {"device.flash.channels=65", "from 1 to 64"},
      {"device.flash={channels: 64, chips: 128, dies: 2}", "is 16384; the limit is 8192"},
      {"device.flash={blocks: 4194304, pages: 65536}", "limit of 16384 TiB"},
      {"device.flash.page_size=128KiB", "to 64 KiB"},
      {"device.ftl.spare=0", "too little for a reserve"},
      {"tenants.a.synthetic.bs=2GiB", "up to 1 GiB"},
      {"tenants.a.synthetic.iodepth=65536", "to 65535"}};
  for (const auto& [assignment, limit] : cases) {
    const Outcome outcome = run_ssdvp(
        {"run", scratch.write("s.yaml", scenario), "--set", assignment, "--out", scratch / "out"});
    EXPECT_EQ(outcome.status, 2) << assignment;
    EXPECT_THAT(outcome.err, HasSubstr(limit));
  }
  EXPECT_FALSE(exists(scratch / "out"));
}

class Unwritable : public testing::Test {
 protected:
  Unwritable() {
    for (const char* name : {"results.json", "requests.csv", "waves.vcd", "waves.fst"})
      scratch.write(out / name, "earlier");
  }

  // Runs the scenario through `wrapper`, which is to make it fail and change nothing.
  std::string refusal(std::vector<std::string> wrapper, const std::string& assignment) {
    const std::map<fs::path, std::string> before = contents();
    wrapper.insert(wrapper.end(), {program, "run", file, "--out", out, "--set", assignment});
    const Outcome outcome = run_program(wrapper);
    EXPECT_EQ(outcome.status, 2) << assignment;
    EXPECT_TRUE(contents() == before) << assignment;
    return outcome.err;
  }

  [[nodiscard]] std::map<fs::path, std::string> contents() const {
    std::map<fs::path, std::string> files;
    for (const fs::path& path : fs::directory_iterator(out)) files[path] = read_file(path);
    return files;
  }

  Scratch scratch;
  const fs::path file = scratch.write("s.yaml", scenario);
  const fs::path out = scratch / "out";
};

// A limit on the size of files makes writes fail as a full disk does, and needs no privilege.
TEST_F(Unwritable, ADiskThatFillsLeavesEarlierResultsAndNoLitter) {
  const std::pair<std::string, std::string> cases[] = {
      {"seed=1", "results.json: cannot write"},
      {"output.requests=true", "requests.csv: cannot write"},
      {"waveform={from: 0, to: 1s}", "waves.vcd: cannot write"},
      {"waveform={from: 0, to: 1s, format: fst}", "cannot write the waveform"}};
  for (const auto& [assignment, cause] : cases) {
    EXPECT_THAT(refusal({"prlimit", "--fsize=2048"}, assignment), HasSubstr(cause));
  }
}

TEST_F(Unwritable, StandardOutputFailsTheCommandEarlyOrAtItsEnd) {
  for (const char* word : {"list", "--version"}) {
    const Outcome outcome = run_program({"sh", "-c", R"("$0" "$1" >/dev/full)", program, word});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("cannot write to standard output"));
  }
}

TEST_F(Unwritable, AReadOnlyFolderIsRefused) {
  std::vector<std::string> wrapper{"env"};
  if (geteuid() == 0) {
    // Root writes anywhere until it gives up that right.
    wrapper = {"setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"};
    if (run_program({wrapper[0], wrapper[1], wrapper[2], "true"}).status != 0) {
      GTEST_SKIP() << "root cannot drop its privileges here";
    }
  }
  fs::permissions(out, fs::perms::owner_read | fs::perms::owner_exec);
  EXPECT_THAT(refusal(wrapper, "seed=1"),
              AllOf(HasSubstr("results.json: cannot write"), HasSubstr("Permission denied")));
  fs::permissions(out, fs::perms::owner_all);
}

}  // namespace
}  // namespace ssdvp::test
