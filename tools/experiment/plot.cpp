#include "ssdvp/tools/experiment/plot.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace ssdvp::experiment {
namespace {

// In pixels. A panel's drawing area is `width` by `height`, with these margins around it.
constexpr double left = 55;
constexpr double right = 15;
constexpr double top = 30;
constexpr double bottom = 45;
constexpr double height = 270;
constexpr double legend_width = 100;
constexpr double legend_line = 18;

constexpr std::array colours{"#222222", "#1f6fb5", "#c4401b", "#e69f00", "#8a6d1d", "#009e73",
                             "#56b4e9", "#8e44ad", "#e377c2", "#7f7f7f", "#a6c920", "#17a5a5"};

const char* colour_of(std::size_t series) { return colours.at(series % colours.size()); }

// From 0 at the first tick to 1 at the last.
double along(const Plot::Axis& axis, double value) {
  const auto scaled = [&](double each) { return axis.logarithmic ? std::log(each) : each; };
  return (scaled(value) - scaled(axis.ticks.front())) /
         (scaled(axis.ticks.back()) - scaled(axis.ticks.front()));
}

std::string axes(const Plot& plot, double width) {
  std::string svg = fmt::format(
      R"(<text x="{0}" y="-12" font-weight="bold">{1}</text><text x="{0}" y="{2}">{3}</text>)"
      R"svg(<text transform="translate(-40,{4}) rotate(-90)">{5}</text>)svg",
      width / 2, xml_text(plot.title), height + 35, xml_text(plot.x.title), height / 2,
      xml_text(plot.y.title));
  for (const double tick : plot.x.ticks) {
    svg += fmt::format(R"(<text x="{:.1f}" y="{}">{:g}</text>)", width * along(plot.x, tick),
                       height + 16, tick);
  }
  for (const double tick : plot.y.ticks) {
    svg += fmt::format(R"(<path d="M0 {0:.1f}H{1}" stroke="#ddd"/>)"
                       R"(<text x="-6" y="{0:.1f}" dy="4" text-anchor="end">{2:g}</text>)",
                       height * (1 - along(plot.y, tick)), width, tick);
  }
  return svg;
}

// An inner <svg> clips what it holds.
std::string marks(const Plot& plot, double width) {
  std::string svg = fmt::format(R"(<svg width="{}" height="{}">)", width, height);
  for (std::size_t i = 0; i < plot.series.size(); ++i) {
    std::string path;
    for (const auto& [x, y] : plot.series[i].points) {
      path += fmt::format("{}{:.1f} {:.1f}{}", plot.lines && !path.empty() ? 'L' : 'M',
                          width * along(plot.x, x), height * (1 - along(plot.y, y)),
                          plot.lines ? "" : "h0");
    }
    svg += fmt::format(
        "\n<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\" "
        "stroke-linecap=\"round\"/>",
        path, colour_of(i), plot.lines ? 1.8 : 5.0);
  }
  return svg + "</svg>";
}

}  // namespace

std::string svg_of(std::span<const Plot> plots) {
  const double width = plots.size() == 1 ? 560 : 240;
  std::string body;
  double x = 0;
  for (const Plot& plot : plots) {
    body += fmt::format("<g transform=\"translate({},{})\">{}{}</g>\n", x + left, top,
                        axes(plot, width), marks(plot, width));
    x += left + width + right;
  }
  double y = top;
  for (std::size_t i = 0; i < plots.front().series.size(); ++i, y += legend_line) {
    body += fmt::format(R"(<circle cx="{0}" cy="{1}" r="4" fill="{2}"/>)"
                        R"(<text x="{0}" y="{1}" dx="10" dy="4" text-anchor="start">{3}</text>)",
                        x + 8, y, colour_of(i), xml_text(plots.front().series[i].name));
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" font-family="sans-serif" )"
      R"(font-size="12" text-anchor="middle"><rect width="100%" height="100%" fill="white"/>)"
      "\n{}</svg>\n",
      x + legend_width, std::max(y, top + height + bottom), body);
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '<' ? "&lt;" : c == '&' ? "&amp;" : c == '>' ? "&gt;" : std::string(1, c);
  }
  return escaped;
}

}  // namespace ssdvp::experiment
