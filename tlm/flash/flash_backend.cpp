#include "ssdvp/tlm/flash/flash_backend.h"

#include <fmt/core.h>

#include "ssdvp/models/base/text.h"
#include "ssdvp/tlm/flash/channel_controller.h"
#include "ssdvp/tlm/flash/ftl_block.h"

namespace ssdvp::hw {

BackendConfig BackendConfig::read(Settings device) {
  flash::FlashConfig flash = flash::FlashConfig::read(device.section("flash"));
  const ftl::FtlConfig ftl = ftl::FtlConfig::read_device(device, flash.geometry);
  return {flash, ftl};
}

FlashBackend::FlashBackend(const sc_core::sc_module_name& name, const BackendConfig& config,
                           const ftl::Options& options, Interconnect& bus, const WaveScope& waves)
    : sc_module(name),
      config_(config),
      ftl_(std::make_unique<FtlBlock>("ftl", config.flash.geometry, config.ftl, options, bus,
                                      waves.scope("ftl"))),
      initial_occupancy_(occupancy()) {
  const flash::Geometry& geometry = config.flash.geometry;
  constexpr std::uint64_t retry_stream = 0x7272;
  Random seeds(options.seed, retry_stream);
  stats_.channels.resize(geometry.channels);
  for (std::uint32_t index = 0; index < geometry.channels; ++index) {
    const std::string channel_name = fmt::format("channel{}", index);
    flash::ChannelStats& stats = stats_.channels[index];
    stats.dies.resize(geometry.ways());
    flash::FlashConfig own = config.flash;
    own.timing.retry.seed = seeds.next();
    ChannelController& channel = *channels_.emplace_back(std::make_unique<ChannelController>(
        channel_name.c_str(), own, bus, stats, waves.scope("flash").scope(channel_name)));
    ftl_->request_socket(index).bind(channel.requests.socket);
    channel.done.socket.bind(ftl_->done_socket(index));
    for (std::uint32_t way = 0; way < geometry.ways(); ++way) {
      NandDie& die = *dies_.emplace_back(std::make_unique<NandDie>(
          fmt::format("{}_die{}", channel_name, way).c_str(), config.flash,
          ftl_->ftl().store().initial_content(index * geometry.ways() + way), stats.dies[way]));
      channel.die_socket(way).bind(die.commands.socket);
    }
  }
}

FlashBackend::~FlashBackend() = default;

ftl::Outlook FlashBackend::outlook(TenantId tenant, Lpn page) const {
  return ftl_->ftl().outlook(tenant, ftl_->unit_of(page));
}

void FlashBackend::halt() { ftl_->halt(); }

std::size_t FlashBackend::pending() const { return ftl_->pending(); }

std::string FlashBackend::stuck() const {
  std::vector<std::string> parts;
  if (const std::string held = ftl_->ftl().unfinished(); !held.empty()) {
    parts.push_back("the FTL holds " + held);
  }
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    if (const std::size_t held = channels_[index]->pending(); held > 0) {
      parts.push_back(fmt::format("channel {} holds {} operations", index, held));
    }
  }
  return join(parts, "; ");
}

const ftl::FtlStats& FlashBackend::ftl_stats() const { return ftl_->ftl().stats(); }

ftl::Wear FlashBackend::wear() const { return ftl_->ftl().store().wear(); }

ftl::Occupancy FlashBackend::occupancy() const { return ftl_->ftl().store().occupancy(); }

std::uint64_t FlashBackend::buffered_bytes() const {
  const ftl::WriteBuffer* buffer = ftl_->ftl().buffer();
  return buffer != nullptr ? buffer->occupancy() * config_.unit_bytes() : 0;
}

}  // namespace ssdvp::hw
