#include <gmock/gmock.h>

#include "ssdvp/models/cache/replacement.h"
#include "ssdvp/tests/support/scratch.h"
#include "ssdvp/tools/verbs/list/catalogue.h"

namespace ssdvp::list {
namespace {

using testing::Contains;
using testing::ContainsRegex;
using testing::Field;
using testing::HasSubstr;
using testing::Not;

TEST(List, EveryEntryHasAMeaning) {
  std::vector<Section> sections = policy_sections();
  sections.insert(sections.end(), {preset_section(), scenario_section(), key_section()});
  for (const Section& section : sections) {
    EXPECT_FALSE(section.entries.empty()) << section.title;
    for (const Entry& entry : section.entries) EXPECT_NE(entry.meaning, "") << entry.name;
  }
}

TEST(List, EachKindOfPolicyNamesAKeyThatExists) {
  const Section keys = key_section();
  for (const Section& section : policy_sections()) {
    EXPECT_THAT(keys.entries, Contains(Field(&Entry::name, section.key)));
  }
}

TEST(List, ShowsAPolicyThatAProgramAdds) {
  const auto lru = cache::replacement_policies().entries().front();
  cache::replacement_policies().add({"mine", "my own", lru.configure});
  EXPECT_THAT(policy_sections(),
              Contains(Field(&Section::entries, Contains(Field(&Entry::name, "mine")))));
}

TEST(List, WithNoTopicShowsPresetsPoliciesAndKeys) {
  const test::Outcome outcome = test::run_ssdvp({"list"});
  EXPECT_EQ(outcome.status, 0);
  for (const char* name : {"icache-paper", "greedy", "device.flash.channels", "sweep.vary"}) {
    EXPECT_THAT(outcome.out, ContainsRegex(std::string("\n  ") + name + " +[A-Za-z]"));
  }
}

TEST(List, AWordNarrowsTheList) {
  const std::string out = test::run_ssdvp({"list", "keys", "WAVEFORM.max"}).out;
  EXPECT_THAT(out, HasSubstr("1GiB"));
  EXPECT_THAT(out, Not(HasSubstr("device.flash")));
  EXPECT_EQ(test::run_ssdvp({"list", "keys", "zebra"}).status, 2);
}

}  // namespace
}  // namespace ssdvp::list
