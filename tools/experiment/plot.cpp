#include "ssdvp/tools/experiment/plot.h"

#include <fmt/core.h>

#include <boost/describe/class.hpp>
#include <boost/json/serialize.hpp>
#include <boost/json/value_from.hpp>
#include <cstdio>
#include <memory>

#include "ssdvp/models/base/error.h"
#include "ssdvp/tools/report/assets.h"
#include "ssdvp/tools/runner/shell.h"

namespace ssdvp::experiment {

BOOST_DESCRIBE_STRUCT(Plot::Axis, (), (title, ticks, logarithmic))
BOOST_DESCRIBE_STRUCT(Plot::Series, (), (name, points))
BOOST_DESCRIBE_STRUCT(Plot, (), (title, x, y, lines, series))

std::string svg_of(std::span<const Plot> plots) {
  using namespace report::assets;
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> script(std::tmpfile(), std::fclose);
  if (!script) throw InputError("a picture needs a temporary file, and none can be made");
  // Where there is no `module`, Chart.js makes itself a global, as in a page.
  fmt::print(script.get(), "module = undefined;\n{}\n{}{}{}process.stdout.write(svgOf({}));",
             chart_min_js, page_js, charts_js, svg_js, serialize(boost::json::value_from(plots)));
  std::fflush(script.get());
  const runner::CommandResult drawn = runner::run_command(
      {"/bin/sh", "-c", fmt::format("node --no-warnings </dev/fd/{}", fileno(script.get()))});
  if (drawn.status == 0) return drawn.output;
  throw InputError("a picture needs Node.js (Debian's nodejs), which failed: " + drawn.output);
}

}  // namespace ssdvp::experiment
