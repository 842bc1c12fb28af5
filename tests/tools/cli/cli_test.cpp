#include <gmock/gmock.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/tests/support/scratch.h"
#include "ssdvp/tools/cli/progress.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/terminal.h"
#include "ssdvp/tools/verbs/verbs.h"

namespace ssdvp::cli {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

struct Sample {
  explicit Sample(std::vector<std::string> words)
      : arguments("ssdvp try", "try things", std::move(words)) {
    arguments.positional("FILE", file, "what to read");
    arguments.option("cases", "N", cases, "how many").range(1, 1000);
    arguments.option("set", "KEY=VALUE", overrides, "an override");
    arguments.option("mode", "NAME", mode, "how").one_of({"fast", "slow"});
    arguments.flag("json", json, "print JSON");
  }

  std::filesystem::path file;
  unsigned cases = 7;
  std::vector<std::string> overrides;
  std::optional<std::string> mode;
  bool json = false;
  Arguments arguments;
};

std::string refusal(const std::vector<std::string>& words) {
  return test::input_error([&] { (void)Sample(words).arguments.parse(); });
}

TEST(Arguments, FillTheirTargetsInAnyOrder) {
  Sample sample({"--set", "a=1", "--json", "x y.yaml", "--cases=12", "--set=b=2,3"});
  ASSERT_TRUE(sample.arguments.parse());
  EXPECT_EQ(sample.file, "x y.yaml");
  EXPECT_EQ(sample.cases, 12U);
  EXPECT_THAT(sample.overrides, ElementsAre("a=1", "b=2,3"));
  EXPECT_TRUE(sample.json);
  EXPECT_FALSE(sample.mode);
}

TEST(Arguments, ErrorsNameTheOptionTheValueAndWhatIsAllowed) {
  EXPECT_EQ(refusal({"f", "--cases", "0"}), "--cases '0': expected a number from 1 to 1000");
  EXPECT_THAT(refusal({"f", "--cases", "2.5"}), HasSubstr("'2.5': expected a whole number"));
  EXPECT_EQ(refusal({"f", "--mode", "warp"}), "--mode 'warp': expected one of fast, slow");
  EXPECT_EQ(refusal({"f", "--cases=1", "--cases=2"}), "--cases is given more than once");
  EXPECT_THAT(refusal({"f", "--case=1"}), HasSubstr("'--case'; did you mean '--cases'?"));
  EXPECT_THAT(refusal({"f", "--cases"}), HasSubstr("'--cases' is missing"));
  EXPECT_THAT(refusal({"f", "g"}), StartsWith("unexpected argument 'g'"));
  EXPECT_THAT(refusal({}), StartsWith("FILE is required\nusage: ssdvp try FILE [options]"));
}

TEST(Arguments, HelpShowsDefaultsRangesAndChoices) {
  Sample sample({"--help"});
  EXPECT_FALSE(sample.arguments.parse());
  EXPECT_THAT(sample.arguments.help(), HasSubstr("how many (1 to 1000; default 7)"));
  EXPECT_THAT(sample.arguments.help(), HasSubstr("how (fast, slow)"));
}

TEST(Dispatch, TurnsErrorsIntoExitStatuses) {
  const std::vector<NamedVerb> verbs{
      {"fine", {"works", [](Arguments&) { return exit_done; }}},
      {"input", {"refuses", [](Arguments&) -> int { throw InputError("bad"); }}},
      {"check", {"fails", [](Arguments&) -> int { throw CheckError("stuck"); }}}};
  const auto status = [&](const std::string& word) { return dispatch(verbs, {&word, 1}); };
  EXPECT_EQ(status("fine"), 0);
  EXPECT_EQ(status("check"), 1);
  EXPECT_EQ(status("input"), 2);

  testing::internal::CaptureStderr();
  EXPECT_EQ(status("chek"), 2);
  EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("did you mean 'check'?"));
}

TEST(Command, PrintsItsVersionWithNoBanner) {
  const test::Outcome outcome = test::run_ssdvp({"--version"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, "ssdvp " + std::string(version()) + "\n");
  EXPECT_EQ(outcome.err, "");
}

TEST(Command, EveryVerbHasHelpWithAnExample) {
  const std::string overview = test::run_ssdvp({"--help"}).out;
  for (const NamedVerb& entry : builtin_verbs()) {
    if (!entry.verb.listed) continue;
    const std::string name(entry.name);
    EXPECT_THAT(overview, HasSubstr(capitalised(entry.verb.summary)));
    const test::Outcome outcome = test::run_ssdvp({name, "--help"});
    EXPECT_EQ(outcome.status, 0) << name;
    EXPECT_THAT(outcome.out, StartsWith("usage: ssdvp " + name));
    EXPECT_THAT(outcome.out, HasSubstr("Examples:\n  ssdvp " + name));
  }
}

TEST(Table, AlignsTextLeftAndNumbersRightByCharacters) {
  Table table({"tenant", "µs"});
  table.add_row({"a|b", "1234"});
  EXPECT_EQ(table.text(), "tenant    µs\na|b     1234\n");
  EXPECT_EQ(table.markdown(), "| tenant | µs |\n|---|--:|\n| a\\|b | 1234 |\n");
}

TEST(Table, FiguresKeepAboutFourDigits) {
  EXPECT_EQ(format_figure(0.125), "0.125");
  EXPECT_EQ(format_figure(103.44), "103.4");
  EXPECT_EQ(format_figure(-1234567.8), "-1,234,568");
}

TEST(Progress, ExtrapolatesTheTimeLeft) {
  EXPECT_EQ(progress_line("sweep", 0.25, 30, "2/8"),
            "sweep [######..................]  25%  2/8  1m30s left");
  EXPECT_EQ(progress_line("run", std::nullopt, 3700, ""), "run  1h01m so far");
}

TEST(Terminal, WrapsAtSpacesUnderAnIndent) {
  EXPECT_EQ(wrap("one two three four", 2, 11), "one two\n  three\n  four");
}

}  // namespace
}  // namespace ssdvp::cli
