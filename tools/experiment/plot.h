// One panel of an SVG figure, with axes and a legend.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace ssdvp::experiment {

struct Plot {
  struct Axis {
    std::string title;
    std::vector<double> ticks;  // rising; what lies outside them is cut off
    bool logarithmic = false;
  };
  struct Series {
    std::string name;
    std::vector<std::pair<double, double>> points{};
  };

  std::string title;
  Axis x;
  Axis y;
  bool lines = true;  // or only dots
  std::vector<Series> series{};
};

// Side by side, with the first one's legend.
std::string svg_of(std::span<const Plot> plots);

// Text that stays text in XML.
std::string xml_text(std::string_view text);

}  // namespace ssdvp::experiment
