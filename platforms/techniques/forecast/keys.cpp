#include "ssdvp/platforms/techniques/forecast/keys.h"

#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/sw/techniques/forecast/activity.h"
#include "ssdvp/sw/techniques/forecast/parameters.h"

namespace ssdvp {

AllocatorSetup read_forecast(Settings settings) {
  using sw::forecast::Method;
  using sw::forecast::Parameters;
  const auto method =
      settings.choice<Method>("predictor", "lstm", {"lstm", "average", "last", "none"},
                              "What foretells a tenant's next periods: the mean of its latest with "
                              "the network's correction, that mean alone, "
                              "the last one, or nothing");
  const std::uint32_t period =
      settings.count("period", std::to_string(sw::forecast::default_period), {1, 1'000'000},
                     "Samples between forecasts, in the place of `interval`");
  const double dirty = settings.fraction("dirty", "70%", {0, 0.8},
                                         "The most of the cache that is left dirty in a lull");
  const Time patience =
      settings.time("patience", "100ms", {0s, 1h},
                    "How long flash must be idle before cleaning, while there is room to spare");
  const std::uint32_t batch =
      settings.count("batch", "128", {1, 65536}, "Pages that are cleaned at a time");
  const AllocatorSetup add_models = read_models(settings, sw::forecast::role);

  return [=](FirmwareConfig& config) {
    if (method == Method::lstm) add_models(config);
    const Parameters parameters{
        .method = method,
        .samples_per_period = period,
        .dirty_pages = static_cast<std::uint32_t>(dirty * config.target.cache_pages),
        .patience_us = static_cast<std::uint32_t>(patience / 1us),
        .batch = batch};
    config.sections.push_back(BootSection::of(Parameters::section, std::vector{parameters}));
  };
}

}  // namespace ssdvp
