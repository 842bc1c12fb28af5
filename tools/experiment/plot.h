// One panel of an SVG figure, with axes and a legend.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace ssdvp::experiment {

struct Plot {
  struct Axis {
    std::string title;
    std::vector<double> ticks{};  // rising, and what lies outside is cut off; or none, to fit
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

// Five to a row, with one legend. Node.js draws them with the reports' Chart.js, or this throws.
std::string svg_of(std::span<const Plot> plots);

}  // namespace ssdvp::experiment
