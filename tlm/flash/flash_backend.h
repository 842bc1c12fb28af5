// Everything behind the cache: the FTL, a controller for each channel, and the dies.
//
// It takes PageOps at regs::ftl::command_mailbox and posts each back to its `reply_to`, never
// inside the call that posted it. Operations on one page take effect in the order posted. A write
// is done when it has been programmed or is in the write buffer, and stalls while there is no
// space. Sectors that were never written, or were trimmed, read as tag 0.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "ssdvp/models/flash/flash_stats.h"
#include "ssdvp/models/ftl/ftl_config.h"
#include "ssdvp/models/ftl/ftl_stats.h"
#include "ssdvp/tlm/bus/interconnect.h"

namespace ssdvp::hw {

class ChannelController;
class FtlBlock;
class NandDie;

struct BackendConfig {
  flash::FlashConfig flash;
  ftl::FtlConfig ftl;

  // From `flash`, `ftl`, `capacity` and the slot size in the device's settings. Refuses an
  // impossible drive.
  static BackendConfig read(Settings device);

  // The logical page is what operations name, and what a slot of the cache holds.
  [[nodiscard]] std::uint32_t page_bytes() const { return ftl.slot_bytes(flash.geometry); }
  [[nodiscard]] std::uint64_t logical_pages() const {
    return ftl.logical_pages(flash.geometry) * unit_bytes() / grain_bytes() * grain_bytes() /
           page_bytes();
  }
  [[nodiscard]] std::uint32_t unit_bytes() const { return ftl.unit_bytes(flash.geometry); }
  // Namespaces and trims are whole numbers of this.
  [[nodiscard]] std::uint32_t grain_bytes() const { return std::max(page_bytes(), unit_bytes()); }
};

class FlashBackend : public sc_core::sc_module {
 public:
  // Attaches and maps itself on the bus. Its waveform scopes are `ftl` and `flash`, below `waves`.
  FlashBackend(const sc_core::sc_module_name& name, const BackendConfig& config,
               const ftl::Options& options, Interconnect& bus, const WaveScope& waves = {});
  ~FlashBackend() override;

  // Status lines to the cache controller, for cleaning that waits for idle dies or spreads over
  // channels.
  [[nodiscard]] ftl::Outlook outlook(TenantId tenant, Lpn page) const;
  [[nodiscard]] std::size_t pending() const;

  // No more commands will come, so it need not fold its SLC cache.
  void halt();
  // What it still holds, in words; empty if nothing.
  [[nodiscard]] std::string stuck() const;

  [[nodiscard]] const BackendConfig& config() const { return config_; }
  [[nodiscard]] const flash::FlashStats& flash_stats() const { return stats_; }
  [[nodiscard]] const ftl::FtlStats& ftl_stats() const;
  [[nodiscard]] ftl::Wear wear() const;
  // After preconditioning, and now.
  [[nodiscard]] const ftl::Occupancy& initial_occupancy() const { return initial_occupancy_; }
  [[nodiscard]] ftl::Occupancy occupancy() const;
  // Acknowledged and not yet in flash.
  [[nodiscard]] std::uint64_t buffered_bytes() const;

 private:
  BackendConfig config_;
  flash::FlashStats stats_;
  std::unique_ptr<FtlBlock> ftl_;
  std::vector<std::unique_ptr<ChannelController>> channels_;
  std::vector<std::unique_ptr<NandDie>> dies_;
  ftl::Occupancy initial_occupancy_;
};

}  // namespace ssdvp::hw
