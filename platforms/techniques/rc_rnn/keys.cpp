#include "ssdvp/platforms/techniques/rc_rnn/keys.h"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/nn/image.h"
#include "ssdvp/platforms/data_directory.h"
#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/sw/techniques/rc_rnn/models.h"

namespace ssdvp {
namespace {

namespace rc_rnn = sw::rc_rnn;

sw::Fixed read_log_odds(Settings& settings, const char* key, const char* fallback,
                        const char* help) {
  const double odds = settings.number(key, fallback, {1e-9, 1e9}, help);
  return static_cast<sw::Fixed>(std::lround(std::log(odds) * sw::one));
}

rc_rnn::Parameters read_parameters(Settings& settings) {
  const Time period =
      settings.time("period", "1min", {0s, max_time}, "From one capture's start to the next");
  const std::uint32_t capture =
      settings.count("capture", "1000", {rc_rnn::sequence, 1'000'000},
                     "Commands from which a tenant's workload is classified, in hundreds");
  settings.require(capture % rc_rnn::sequence == 0, "capture", "must be a multiple of 100");
  const bool swap = settings.flag(
      "swap", true, "Give each tenant the caching model of its class; if false, the general one");
  const bool likeliest = settings.flag(
      "likeliest", false, "The verdict is the likeliest tag, as in the paper, whatever the odds");
  return {
      .period_us = static_cast<std::uint64_t>(period / 1us),
      .capture = capture,
      .swap = swap ? 1U : 0U,
      .likeliest = likeliest ? 1U : 0U,
      .soon_odds = read_log_odds(settings, "soon_odds", "4",
                                 "Odds against being cached above which a page is evicted soon"),
      .bypass_odds = read_log_odds(settings, "bypass_odds", "50",
                                   "Odds against being cached above which a miss takes no slot")};
}

std::vector<std::uint32_t> first_numbers(std::size_t count) {
  std::vector<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

std::string rc_rnn_model_name(std::uint32_t model) {
  return fmt::format("rc-rnn-{}",
                     model == rc_rnn::general ? "general" : rc_rnn::class_names.at(model).text());
}

void read_rc_rnn(Settings firmware, const cache::CacheConfig& cache, FirmwareConfig& config) {
  Settings settings = firmware.section("rc-rnn");
  const rc_rnn::Parameters parameters = read_parameters(settings);
  std::filesystem::path folder = data_directory() / "models/trained";
  if (settings.has("models")) {
    folder =
        settings.path("models", Settings::required,
                      "A folder that `ssdvp train --role rc-rnn` wrote, if not the shipped one");
  }
  const auto in_folder = [&folder](const std::string& name) {
    return folder / (name + ".safetensors");
  };
  std::filesystem::path general = in_folder(rc_rnn_model_name(rc_rnn::general));
  const bool own_general = settings.has("general");
  if (own_general) {
    general = settings.path("general", Settings::required, "Another file for the general model");
  }
  if (settings.describing()) return;
  if (!uses_rc_rnn(cache)) return firmware.omit("rc-rnn");

  const auto add = [&](const char* key, const sw::ModelRole& role,
                       const std::filesystem::path& file, std::vector<std::uint32_t> indices) {
    try {
      const nn::Model model = load_model_for(role, file);
      config.sections.push_back({role.name, nn::make_image(model.quantised), std::move(indices)});
      config.input_files.push_back(file);
    } catch (const InputError& error) {
      settings.fail(key, error.what());
    }
  };
  const bool swap = parameters.swap != 0;
  add(own_general ? "general" : "models", rc_rnn::caching_role, general,
      swap ? std::vector{rc_rnn::general} : first_numbers(rc_rnn::class_count + 1));
  for (std::uint32_t model = 0; swap && model < rc_rnn::class_count; ++model) {
    add("models", rc_rnn::caching_role, in_folder(rc_rnn_model_name(model)), {model});
  }
  add("models", rc_rnn::classifier_role, in_folder(rc_rnn_classifier_name),
      first_numbers(config.target.tenants.size()));
  config.sections.push_back(BootSection::of(rc_rnn::Parameters::section, std::vector{parameters}));
}

}  // namespace ssdvp
