ssdvp_layer(report USES ssdvp_cli)

# Defines the strings of assets.h, so that a report needs nothing beside the program.
find_file(CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED
  DOC "Chart.js 3, as one script")
file(GLOB page_files CONFIGURE_DEPENDS page/*.js page/*.css)

set(definitions "")
foreach(path ${CHART_JS} ${page_files})
  cmake_path(GET path FILENAME file_name)
  string(MAKE_C_IDENTIFIER ${file_name} identifier)
  file(READ ${path} text)
  string(APPEND definitions "const std::string_view ${identifier} = R\"asset(${text})asset\"sv;\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
endforeach()

file(CONFIGURE OUTPUT report_assets.cpp @ONLY CONTENT [[
#include "ssdvp/tools/report/assets.h"
namespace ssdvp::report::assets {
using namespace std::string_view_literals;
@definitions@}
]])
target_sources(ssdvp_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/report_assets.cpp)
