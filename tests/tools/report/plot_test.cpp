// The pictures of studies, which the reports' Chart.js draws with no browser.
#include "ssdvp/tools/experiment/plot.h"

#include <gmock/gmock.h>

#include <cstdlib>
#include <pugixml.hpp>
#include <regex>

#include "ssdvp/models/base/error.h"

namespace ssdvp::experiment {
namespace {

// Where the dots of a scatter plot are, in pixels.
std::vector<std::pair<double, double>> dots_in(const std::string& svg) {
  std::vector<std::pair<double, double>> dots;
  const std::regex dot("M([0-9.]+) ([0-9.]+)a2.5 ");
  for (std::sregex_iterator each(svg.begin(), svg.end(), dot), end; each != end; ++each) {
    dots.emplace_back(std::stod((*each)[1]), std::stod((*each)[2]));
  }
  return dots;
}

TEST(Plot, DotsLieInProportionOnLinearAndLogarithmicAxes) {
  const Plot plot{
      "", {"", {0, 8}}, {"", {1, 1000}, true}, false, {{"a", {{0, 1}, {2, 100}, {8, 1000}}}}};
  const auto dots = dots_in(svg_of({&plot, 1}));
  ASSERT_EQ(dots.size(), 3);
  EXPECT_GT(dots[0].second, dots[2].second);
  EXPECT_NEAR((dots[1].first - dots[0].first) / (dots[2].first - dots[0].first), 0.25, 0.002);
  EXPECT_NEAR((dots[1].second - dots[0].second) / (dots[2].second - dots[0].second), 2.0 / 3,
              0.002);
}

TEST(Plot, AFigureIsXmlWithEveryTitleAsTextAndOneLegend) {
  const std::string title = "<b>&\"'`${1}\\]]>";
  const std::vector<Plot> plots(7, {title, {"x"}, {"y"}, true, {{"line", {{1, 2}, {3, 4}}}}});
  pugi::xml_document figure;
  ASSERT_TRUE(figure.load_string(svg_of(plots).c_str()));
  std::vector<std::string> texts;
  for (const auto& text : figure.select_nodes("/svg//text")) {
    texts.emplace_back(text.node().child_value());
  }
  EXPECT_THAT(texts, testing::Contains(title).Times(7));
  EXPECT_THAT(texts, testing::Contains("line").Times(1));
}

TEST(PlotDeathTest, WithoutNodeTheErrorSaysWhatToInstall) {
  const auto draw = [] {
    setenv("PATH", "/nonexistent", 1);
    try {
      svg_of(std::vector<Plot>(1));
    } catch (const InputError& error) {
      std::fputs(error.what(), stderr);
      std::_Exit(2);
    }
  };
  EXPECT_EXIT(draw(), testing::ExitedWithCode(2), "Debian's nodejs");
}

}  // namespace
}  // namespace ssdvp::experiment
