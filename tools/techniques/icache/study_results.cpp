#include "ssdvp/tools/techniques/icache/study_results.h"

#include <fmt/core.h>

#include <boost/json/value_from.hpp>
#include <boost/json/value_to.hpp>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/json.h"

namespace ssdvp::techniques::icache {
namespace {

constexpr int format_version = 1;

constexpr std::array key_names{"table", "row", "mix"};
constexpr auto figures = std::to_array<std::pair<const char*, double metrics::Measures::*>>({
    {"mean_us", &metrics::Measures::mean_us},
    {"p99_us", &metrics::Measures::p99_us},
    {"hit_ratio", &metrics::Measures::hit_ratio},
    {"flash_writes", &metrics::Measures::flash_writes},
});

}  // namespace

void StudyResults::load(const std::filesystem::path& file) {
  const json::value root = load_json(file);
  try {
    if (root.at("version") != format_version) throw std::runtime_error("another version");
    for (const json::value& run : root.at("runs").as_array()) {
      Key key;
      for (std::size_t i = 0; i < key.size(); ++i) key[i] = run.at(key_names[i]).as_string();
      metrics::Measures& measures = entries_[key];
      for (const auto& [name, figure] : figures)
        measures.*figure = run.at(name).to_number<double>();
      measures.tenant_mean_us = json::value_to<std::vector<double>>(run.at("tenant_mean_us"));
    }
  } catch (const std::exception&) {
    throw InputError(fmt::format("{}: not the STUDY.json of a study of mixes, in version {}",
                                 file.string(), format_version));
  }
}

std::string StudyResults::serialise() const {
  json::array runs;
  for (const auto& [key, measures] : entries_) {
    json::object run;
    for (std::size_t i = 0; i < key.size(); ++i) run[key_names[i]] = key[i];
    for (const auto& [name, figure] : figures) run[name] = measures.*figure;
    run["tenant_mean_us"] = json::value_from(measures.tenant_mean_us);
    runs.emplace_back(std::move(run));
  }
  return pretty(json::object{{"version", format_version}, {"runs", std::move(runs)}});
}

const metrics::Measures* StudyResults::find(const Key& key) const {
  const auto found = entries_.find(key);
  return found == entries_.end() ? nullptr : &found->second;
}

}  // namespace ssdvp::techniques::icache
