#include "ssdvp/platforms/device_config.h"

namespace ssdvp {

DeviceConfig DeviceConfig::read(Settings settings) {
  const hw::BackendConfig backend = hw::BackendConfig::read(settings);
  DeviceConfig device{
      .backend = backend,
      .host = nvme::HostConfig::read(settings.section("host"), backend.page_bytes()),
      .bus = hw::BusConfig::read(settings.section("bus")),
      .dram = hw::DramConfig::read(settings.section("dram")),
      .cache = cache::CacheConfig::read(settings.section("cache"), backend.page_bytes()),
      .accelerator = hw::AcceleratorConfig::read(settings.section("accelerator"))};
  device.host.cores = nvme::CoreConfig::read(settings.section("ftl"));
  device.host.sectors_per_unit = backend.unit_bytes() / sector_bytes;
  device.cache.reads_pass_victims = backend.ftl.write_buffer.bytes > 0;
  return device;
}

}  // namespace ssdvp
