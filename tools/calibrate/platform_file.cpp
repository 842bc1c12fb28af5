#include "ssdvp/tools/calibrate/platform_file.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "ssdvp/models/base/text.h"

namespace ssdvp::calibrate {
namespace {

using Sources = std::map<std::string, std::string>;  // by key

Sources sources_of(const Fit& fit, const Facts& facts) {
  Sources sources;
  for (const auto& [key, given] : {std::pair{"capacity", facts.capacity_bytes.has_value()},
                                   {"host.pcie", facts.pcie.has_value()},
                                   {"flash.cell", facts.cell.has_value()},
                                   {"ftl.slc_cache", facts.slc_cache_bytes.has_value()}}) {
    if (given) sources[key] = "given";
  }
  for (std::size_t i = 0; i < fit.parameters.size(); ++i) {
    for (const Parameter::Key& key : fit.parameters[i].keys) {
      sources[key.path] = fit.settled(i) ? fmt::format("fitted, within about {:.0f}%",
                                                       std::ceil(100 * fit.deviations[i]))
                                         : "fitted, but the data could not settle it";
    }
  }
  if (facts.pcie && sources.contains("host.lane_rate")) {
    sources["host.lane_rate"] += fmt::format("; PCIe {} was given", *facts.pcie);
  }
  return sources;
}

std::string scalar_text(const Document& value) { return std::string(trim(to_yaml(value))); }

void write_keys(const Document& map, const std::string& prefix, std::size_t indent,
                const Sources& sources, std::string& text) {
  constexpr int comment_column = 36;
  for (const Document& child : map.children) {
    const std::string start = fmt::format("{:{}}{}:", "", indent, child.key);
    if (child.kind == Document::Kind::map) {
      text += start + "\n";
      write_keys(child, prefix + child.key + ".", indent + 2, sources, text);
    } else if (child.kind == Document::Kind::scalar) {
      const auto source = sources.find(prefix + child.key);
      text += fmt::format("{:{}} # {}\n", start + " " + scalar_text(child), comment_column,
                          source != sources.end() ? source->second : "assumed");
    }
  }
}

}  // namespace

std::string platform_file(const Fit& fit, const Facts& facts, const std::string& description) {
  std::string text = fmt::format(
      "# Written by `ssdvp calibrate`. A fitted value holds only together with the assumed ones: "
      "the\n"
      "# real drive may have other dies and channels that give the same figures.\n"
      "version: 1\ndescription: {}\ndevice:\n",
      scalar_text(Document::scalar(description, true)));
  write_keys(fit.device, "", 2, sources_of(fit, facts), text);
  return text;
}

}  // namespace ssdvp::calibrate
