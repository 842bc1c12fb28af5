// The commands and the policy of docs/using/tutorial.md, as they are printed there.

#include <gmock/gmock.h>

#include <sstream>

#include "ssdvp/models/base/files.h"
#include "ssdvp/models/cache/replacement.h"
#include "ssdvp/platforms/simulation.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp::cache {
ReplacementRegistry::Entry capped_replacement();  // extra.cmake compiles it from the page
}

namespace ssdvp::test {
namespace {

TEST(Tutorial, ItsCommandsWorkAndAPartitionHelpsTheDatabase) {
  const std::string page = read_file(test::source_dir / "docs/using/tutorial.md");
  std::istringstream lines(page.substr(0, page.find("```cpp")));
  std::string script = "set -e; cd \"$0\"; PATH=$1:$PATH\n";
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("ssdvp ") || line.starts_with("  --")) script += line + '\n';
  }
  const Scratch scratch;
  create_directory_symlink(test::source_dir / "scenarios", scratch / "scenarios");
  const Outcome outcome = run_program({"sh", "-c", script, scratch.path(), SSDVP_BINARY_DIR});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.err, "");

  for (const char* made : {"first/report.html", "slow/waves.gtkw", "dram/report.html"}) {
    EXPECT_TRUE(exists(scratch / "out" / made)) << made;
  }
  const Results first{load_json(scratch / "out/first/results.json")};
  const Results equal{load_json(scratch / "out/equal/results.json")};
  EXPECT_THAT(first.text("/bottleneck/sentence"), testing::HasSubstr("dirty victims"));
  EXPECT_LT(equal["/tenants/0/latency_us/mean"], first["/tenants/0/latency_us/mean"]);
}

TEST(Tutorial, ItsPolicyRaisesTheDatabasesHitRatio) {
  const std::filesystem::path file = test::source_dir / "scenarios/first-run.yaml";
  const Results lru = run_scenario(read_file(file));
  cache::ReplacementRegistry::Entry entry = cache::capped_replacement();
  entry.name = "from-the-page";  // a reader of the tutorial has registered its own name already
  cache::replacement_policies().add(entry);
  const Results capped{
      simulate(load_scenario(file, {"device.cache.replacement=from-the-page", "check_data=true"}))};
  EXPECT_GT(capped["/tenants/0/cache/hit_ratio"], lru["/tenants/0/cache/hit_ratio"] + 0.02);
}

}  // namespace
}  // namespace ssdvp::test
