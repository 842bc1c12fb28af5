// The parts of the runner that simulate nothing.

#include <gmock/gmock.h>

#include <csignal>

#include "ssdvp/tests/support/scratch.h"
#include "ssdvp/tools/runner/process_pool.h"
#include "ssdvp/tools/runner/result_store.h"
#include "ssdvp/tools/runner/shell.h"
#include "ssdvp/tools/runner/slurm.h"

namespace ssdvp::runner {
namespace {

using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::Optional;

struct Name {
  std::string text;

  static Name from_json(const json::value& stored) { return {stored.as_string().c_str()}; }
  [[nodiscard]] json::value to_json() const { return json::string(text); }
};

TEST(ResultStore, MakesInBatchesOnlyTheRecordsThatAreAbsentOrDamaged) {
  test::Scratch scratch;
  scratch.write("b.json", R"("kept")");
  scratch.write("c.json", "7");
  const std::vector<std::string> keys{"a", "b", "a", "c", "d"};
  std::vector<std::vector<std::size_t>> batches;
  const auto make = [&](std::span<const std::size_t> places) {
    batches.emplace_back(places.begin(), places.end());
    std::vector<Name> made;
    for (const std::size_t i : places) made.push_back({keys[i]});
    return made;
  };
  const auto is = [](const char* text) { return Field(&Name::text, text); };
  for (int time = 0; time < 2; ++time) {
    EXPECT_THAT(ResultStore(scratch.path()).records<Name>(keys, 2, make),
                ElementsAre(is("a"), is("kept"), is("a"), is("c"), is("d")));
    EXPECT_THAT(batches, ElementsAre(ElementsAre(0, 3), ElementsAre(4)));
  }
}

TEST(ProcessPool, ACrashEndsOnlyItsOwnTask) {
  std::vector<std::optional<std::string>> deaths(3, "never ended");
  const auto work = [](std::size_t i) {
    if (i == 1) std::raise(SIGKILL);
  };
  run_in_processes({3, work, [&](std::size_t i, auto death) { deaths[i] = death; }, [] {}}, 2);
  EXPECT_THAT(deaths, ElementsAre(std::nullopt, Optional(HasSubstr("signal 9")), std::nullopt));
}

TEST(ProcessPool, RunsItsJobsAtOnce) {
  // Each task waits for the other's file, so they end only if they overlap.
  test::Scratch scratch;
  const auto work = [&](std::size_t i) {
    alarm(60);
    scratch.write(std::to_string(i), "");
    while (!std::filesystem::exists(scratch / std::to_string(1 - i))) usleep(1000);
  };
  int survivors = 0;
  run_in_processes({2, work, [&](std::size_t, auto death) { survivors += !death; }, [] {}}, 2);
  EXPECT_EQ(survivors, 2);
}

TEST(Shell, PassesEveryWordAsItIs) {
  const std::string word = "it's $HOME `date` \"; \\ *\n";
  EXPECT_EQ(run_command({"printf", "%s", word}).output, word);
}

TEST(SlurmConfig, TheArrayLimitIsTheLowerOfTwoSettings) {
  EXPECT_EQ(parse_array_limit("MaxArraySize            = 4001\nMaxJobCount = 9\n"), 4001U);
  EXPECT_EQ(parse_array_limit("MaxArraySize = 4001\nSchedulerParameters = a,max_array_tasks=50\n"),
            50U);
}

}  // namespace
}  // namespace ssdvp::runner
