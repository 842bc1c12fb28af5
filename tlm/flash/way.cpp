#include "ssdvp/tlm/flash/way.h"

#include <utility>

namespace ssdvp::hw {

Way::Way(const std::string& name, const flash::FlashConfig& flash_config,
         flash::DieStats& die_stats, const WaveScope& waves, std::function<void()> on_ready)
    : config(flash_config),
      stats(die_stats),
      queue(config.scheduling, config.geometry.planes),
      reads(config.scheduling, config.geometry.planes),
      link((name + "_link").c_str()),
      alarm((name + "_ready").c_str(), std::move(on_ready)),
      state_probe(waves.state("state", {"idle", "read", "data_ready", "data_out", "data_in",
                                        "program", "erase", "suspending", "suspended"})),
      queue_probe(waves.probe("queued")) {}

}  // namespace ssdvp::hw
