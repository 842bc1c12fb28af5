#include "ssdvp/tools/report/report.h"

#include <fmt/core.h>

#include <boost/json/serialize.hpp>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/json.h"
#include "ssdvp/models/base/units.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/report/assets.h"

namespace ssdvp::report {
namespace {

// The version of each file that the scripts understand.
constexpr int data_version = 1;

constexpr std::string_view frame = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>ssdvp report</title>
<style>
{style}</style>
</head>
<body>
<noscript>This report draws itself with JavaScript, which is turned off.</noscript>
<script type="application/json" id="data">{data}</script>
<script>
{library}</script>
<script>
{common}{charts}{page}</script>
</body>
</html>
)";

json::object load(const std::filesystem::path& file, std::string_view list_key) {
  json::value data = load_json(file);
  json::object* object = data.if_object();
  if (object == nullptr || !(*object)[list_key].is_structured()) {
    throw InputError(
        fmt::format("{}: ssdvp did not write this; it has no list of {}", file.string(), list_key));
  }
  if ((*object)["version"] != data_version) {
    throw InputError(fmt::format("{}: version is {}, and this ssdvp reads version {}",
                                 file.string(), json::serialize((*object)["version"]),
                                 data_version));
  }
  return std::move(*object);
}

// In a script element only '<' has a meaning, and JSON can say it another way.
std::string script_safe(const std::string& json_text) {
  std::string safe;
  for (const char c : json_text) {
    if (c == '<') {
      safe += "\\u003c";
    } else {
      safe += c;
    }
  }
  return safe;
}

// Spares the scripts from reading units and writing YAML.
void add_scenario_facts(json::object& data, const std::filesystem::path& file) {
  Document scenario = parse_yaml(json::serialize(data["scenario"]), file.string());
  data["scenario_yaml"] = to_yaml(scenario);
  // Results that do not give the logical page are from when it was the flash page.
  json::error_code absent;
  const json::value* page_bytes = data["ftl"].find_pointer("/page_bytes", absent);
  data["page_bytes"] =
      page_bytes != nullptr
          ? json::value(*page_bytes)
          : json::value(parse_size(scenario["device"]["flash"]["page_size"].text).value_or(0));
  data["cache_bytes"] = parse_size(scenario["device"]["cache"]["size"].text).value_or(0);
}

std::string page(json::object data, std::string_view script) {
  data["program"] = fmt::format("ssdvp {}", cli::version());
  return fmt::format(frame, fmt::arg("style", assets::report_css),
                     fmt::arg("data", script_safe(json::serialize(data))),
                     fmt::arg("library", assets::chart_min_js), fmt::arg("common", assets::page_js),
                     fmt::arg("charts", assets::charts_js), fmt::arg("page", script));
}

}  // namespace

std::string run_page(const std::filesystem::path& results_json) {
  json::object data = load(results_json, "tenants");
  data["title"] = std::filesystem::canonical(results_json).parent_path().filename().string();
  add_scenario_facts(data, results_json);
  return page(std::move(data), std::string(assets::flash_js).append(assets::run_js));
}

std::string sweep_page(const std::filesystem::path& sweep_json) {
  return page(load(sweep_json, "designs"), std::string(assets::pareto_js).append(assets::sweep_js));
}

std::string datasheet_page(const std::filesystem::path& datasheet_json) {
  json::object data = load(datasheet_json, "curves");
  data["device_yaml"] =
      to_yaml(parse_yaml(json::serialize(data["device"]), datasheet_json.string()));
  return page(std::move(data), assets::datasheet_js);
}

std::string calibration_page(const std::filesystem::path& calibration_json) {
  return page(load(calibration_json, "points"), assets::calibration_js);
}

}  // namespace ssdvp::report
