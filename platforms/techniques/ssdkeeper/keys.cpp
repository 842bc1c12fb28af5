#include "ssdvp/platforms/techniques/ssdkeeper/keys.h"
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/sw/techniques/ssdkeeper/features.h"
#include "ssdvp/sw/techniques/ssdkeeper/governor.h"

namespace ssdvp {
namespace {

namespace fs = std::filesystem;
namespace keeper = sw::ssdkeeper;

constexpr std::size_t paper_tenants = 4;

sw::Fixed to_fixed(double value) { return static_cast<sw::Fixed>(std::lround(value * sw::one)); }

std::string how_to_train(const FirmwareTarget& target) {
  return fmt::format(
      "To train one for this drive:\n"
      "  ssdvp label --role ssdkeeper --tenants {} --set 'device.flash={}' --out out/keeper\n"
      "  ssdvp train --role ssdkeeper out/keeper --out out/keeper\n"
      "and then --set firmware.ssdkeeper.model=out/keeper/{}.safetensors",
      target.tenants.size(), target.flash.keys, ssdkeeper_model_name(target.tenants.size()));
}

nn::Model load_fitting(const std::optional<fs::path>& named, FirmwareConfig& config) {
  const FirmwareTarget& target = config.target;
  const sw::ModelRole role =
      keeper::role({target.flash.channels, sw::count_of(std::span(target.tenants))});
  const fs::path path =
      named.value_or(default_model({sw::Name(ssdkeeper_model_name(target.tenants.size()))}));
  if (!named && !fs::exists(path)) {
    throw InputError(fmt::format("no model for {} tenants is shipped", target.tenants.size()));
  }
  nn::Model model = load_model_for(role, path);
  config.input_files.push_back(path);

  // A model from elsewhere may not say what it was trained on.
  const auto flash = model.metadata.find(trained_flash_key);
  if (flash == model.metadata.end() || flash->second == target.flash.keys) return model;
  if (!flash->second.starts_with(fmt::format("{{channels: {},", target.flash.channels))) {
    throw InputError(fmt::format("{}: was trained on {}", path.string(), flash->second));
  }
  config.warnings.push_back(
      fmt::format("{} was trained on other flash; intensity is taken relative to this drive's. {}",
                  path.filename().string(), how_to_train(target)));
  return model;
}

// The drive has one model, which firmware keeps under the first tenant.
void add_model(const nn::Model& model, FirmwareConfig& config) {
  BootSection section{keeper::role_name, image_of(model, keeper::role_name), {}};
  for (std::uint32_t tenant = 0; tenant < config.target.tenants.size(); ++tenant) {
    section.indices.push_back(tenant);
  }
  config.sections.push_back(std::move(section));

  const auto role = std::as_bytes(std::span(&keeper::role_name, 1));
  for (ModelUpdate& update : config.model_updates) {
    const std::span image(update.image);
    if (std::ranges::equal(image.last(std::min(image.size(), role.size())), role))
      update.tenant = 0;
  }
}

}  // namespace

std::string ssdkeeper_model_name(std::size_t tenants) {
  return tenants == paper_tenants ? "ssdkeeper" : fmt::format("ssdkeeper-{}", tenants);
}

AllocatorSetup read_ssdkeeper(Settings settings) {
  std::optional<fs::path> path;
  if (settings.has("model")) {
    path = settings.path("model", Settings::required, "The model file, if not a shipped one");
  }
  const double hysteresis = settings.number(
      "hysteresis", "2", {1, 1e9},
      "How many times likelier to be the best a strategy must be than the one in force");
  const double old_reads = settings.fraction(
      "max_old_reads", "20%", {0, 1},
      "Channels are not divided while more of the reads are of data that was never rewritten");
  const bool fall_back = settings.flag(
      "fall_back", true, "Share the channels again if dividing them has made flash slower");

  return [=](FirmwareConfig& config) {
    const FirmwareTarget& target = config.target;
    const std::size_t tenants = target.tenants.size();
    settings.require(tenants >= 2 && tenants <= keeper::max_tenants && target.flash.channels >= 2,
                     {},
                     fmt::format("needs 2 to {} tenants and at least 2 channels, not {} and {}",
                                 keeper::max_tenants, tenants, target.flash.channels));
    try {
      add_model(load_fitting(path, config), config);
    } catch (const InputError& error) {
      settings.fail("model",
                    fmt::format("{}; this drive has {} channels and {} tenants. {}", error.what(),
                                target.flash.channels, tenants, how_to_train(target)));
    }
    const double full_scale = std::ceil(target.flash.full_scale_iops * to_seconds(config.interval));
    config.sections.push_back(BootSection::of(
        "keeper",
        std::vector{keeper::Parameters{.full_scale = static_cast<std::uint64_t>(full_scale),
                                       .margin = to_fixed(std::log(hysteresis)),
                                       .max_old_reads = to_fixed(old_reads),
                                       .fall_back = fall_back ? 1U : 0U}}));
  };
}

}  // namespace ssdvp
