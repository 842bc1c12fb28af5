// The manual keeps up with the code.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cctype>
#include <sstream>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tests/support/run.h"

namespace ssdvp {
namespace {

namespace fs = std::filesystem;

// The targets of a page's relative links.
std::vector<std::string> links_in(const std::string& page) {
  std::vector<std::string> links;
  for (std::size_t at = page.find("]("); at != std::string::npos; at = page.find("](", at + 1)) {
    const std::string link = page.substr(at + 2, page.find(')', at) - at - 2);
    // A blank shows that it is a lambda's parameters.
    if (!link.empty() && link.find_first_of(": ") == std::string::npos) links.push_back(link);
  }
  return links;
}

// The fragments that lead to a page's headings, as GitHub spells them.
std::vector<std::string> anchors_in(const std::string& page) {
  std::vector<std::string> anchors;
  std::istringstream lines(page);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('#')) continue;
    std::string& anchor = anchors.emplace_back("#");
    for (const unsigned char c : line.substr(line.find(' ') + 1)) {
      if (c == ' ' || c == '-') anchor += '-';
      if (std::isalnum(c) != 0 || c == '_') anchor += static_cast<char>(std::tolower(c));
    }
  }
  return anchors;
}

std::vector<fs::path> pages_in(const fs::path& folder) {
  std::vector<fs::path> pages;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  return pages;
}

TEST(Docs, TheGeneratedReferencesAreCurrent) {
  const fs::path docs = test::source_dir / "docs";
  EXPECT_TRUE(read_file(docs / "using/keys.md") ==
              test::run_ssdvp({"list", "keys", "--markdown"}).out)
      << "run ./dev docs";
  EXPECT_TRUE(read_file(docs / "model/registers.md") ==
              read_file(SSDVP_BINARY_DIR "/generated/registers.md"))
      << "run ./dev docs";
}

TEST(Docs, TheReadmeLeadsToEveryPage) {
  const std::vector<std::string> links = links_in(read_file(test::source_dir / "README.md"));
  for (const fs::path& page : pages_in(test::source_dir / "docs")) {
    EXPECT_THAT(links, testing::Contains(page.lexically_relative(test::source_dir).string()));
  }
}

TEST(Docs, EveryLinkLeadsToAFileAndItsFragmentToAHeading) {
  std::vector<fs::path> pages = pages_in(test::source_dir / "docs");
  pages.push_back(test::source_dir / "README.md");
  for (const fs::path& page : pages) {
    for (const std::string& link : links_in(read_file(page))) {
      SCOPED_TRACE(page.string() + " links to " + link);
      const std::size_t fragment = link.find('#');
      const fs::path target = fragment == 0 ? page : page.parent_path() / link.substr(0, fragment);
      EXPECT_TRUE(exists(target));
      if (fragment == std::string::npos || !exists(target)) continue;
      EXPECT_THAT(anchors_in(read_file(target)), testing::Contains(link.substr(fragment)));
    }
  }
}

}  // namespace
}  // namespace ssdvp
