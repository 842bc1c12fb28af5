// The files of page/, and Chart.js, which the build puts into the program.
#pragma once

#include <string_view>

namespace ssdvp::report::assets {

extern const std::string_view chart_min_js;
extern const std::string_view report_css;
extern const std::string_view page_js;
extern const std::string_view charts_js;
extern const std::string_view svg_js;
extern const std::string_view flash_js;
extern const std::string_view run_js;
extern const std::string_view pareto_js;
extern const std::string_view sweep_js;
extern const std::string_view datasheet_js;
extern const std::string_view calibration_js;

}  // namespace ssdvp::report::assets
