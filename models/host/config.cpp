#include "ssdvp/models/host/config.h"

#include <array>
#include <bit>

namespace ssdvp::nvme {
namespace {

// Generations 1 and 2 code 8 bits in 10, and 3 to 5 code 128 in 130. In 6, 242 bytes of each flit's
// 256 are left after error correction.
Rate read_lane_rate(Settings& settings) {
  constexpr std::array bytes_per_second{2.5e9 / 10,           5e9 / 10,
                                        8e9 / 8 * 128 / 130,  16e9 / 8 * 128 / 130,
                                        32e9 / 8 * 128 / 130, 64e9 / 8 * 242 / 256};
  const Rate given = settings.rate("lane_rate", "1GB/s", "Of one lane, in each direction");
  if (!settings.has("pcie")) return given;
  const std::uint32_t generation =
      settings.count("pcie", Settings::required, {1, bytes_per_second.size()},
                     "The PCIe generation, which gives `lane_rate` after line coding");
  if (settings.peek("lane_rate") != nullptr) {
    settings.warn_if(true, "pcie", "ignored, since `lane_rate` is given");
    return given;
  }
  if (!settings.describing()) settings.omit("lane_rate");
  return Rate(bytes_per_second.at(generation - 1));
}

Time read_software_gap(Settings& settings) {
  const double iops = settings.number(
      "software_iops", "0", {0, 1e9},
      "The most commands a second that the host submits to one queue; 0 is no limit");
  settings.require(iops == 0 || iops >= 1, "software_iops", "expected 0, or at least 1");
  return iops > 0 ? from_seconds(1 / iops) : Time{};
}

LinkConfig read_link(Settings settings) {
  const std::uint32_t lanes = settings.count("lanes", "4", {1, 32}, "PCIe lanes");
  const Rate lane = read_lane_rate(settings);
  const LinkConfig link{
      .rate = Rate(lanes * lane.bytes_per_second()),
      .max_payload = static_cast<std::uint32_t>(
          settings.size("max_payload", "128", {64, 4 * KiB}, "Data in one PCIe packet")),
      .packet_overhead = static_cast<std::uint32_t>(
          settings.size("packet_overhead", "28", {0, 256}, "Header and framing of a packet")),
      .latency = settings.time("latency", "200ns", {0s, 10ms}, "Across the link, one way"),
      .max_read_request = static_cast<std::uint32_t>(settings.size(
          "max_read_request", "512", {128, 4 * KiB}, "Data that one read request asks for"))};
  settings.warn_if(!std::has_single_bit(lanes) && lanes != 12, "lanes",
                   "no PCIe link is so wide; it has 1, 2, 4, 8, 12, 16 or 32 lanes");
  constexpr std::string_view legal_sizes = "PCIe allows only powers of two from 128 B to 4 KiB";
  settings.warn_if(!std::has_single_bit(link.max_payload) || link.max_payload < 128, "max_payload",
                   legal_sizes);
  settings.warn_if(!std::has_single_bit(link.max_read_request), "max_read_request", legal_sizes);
  return link;
}

}  // namespace

CoreConfig CoreConfig::read(Settings ftl) {
  const CoreConfig config{
      .count = ftl.count("cores", "0", {0, 1024},
                         "Processors that each take one command at a time; 0 is no limit"),
      .read_cost = ftl.time("read_cost", "0", {0s, 1s}, "A core's time for a read command"),
      .write_cost = ftl.time("write_cost", "0", {0s, 1s}, "The same for any other command")};
  ftl.warn_if(config.count > 0 && config.read_cost + config.write_cost == Time{}, "cores",
              "no effect without a `read_cost` or a `write_cost`");
  return config;
}

HostConfig HostConfig::read(Settings settings, std::uint32_t page_bytes) {
  const std::uint32_t sectors_per_page = page_bytes / sector_bytes;
  const auto in_whole_pages = [&](std::uint64_t bytes) {
    return static_cast<std::uint32_t>(bytes / page_bytes) * sectors_per_page;
  };
  const HostConfig config{
      .link = read_link(settings),
      .queue_depth = settings.count("queue_depth", "1024", {1, 65535},
                                    "Commands that a tenant may have outstanding"),
      .fetch_limit = settings.count("fetch_limit", "512", {1, 65535},
                                    "Commands of one queue that the controller works on at once"),
      .command_slots = settings.count("command_slots", "4096", {1, 1U << 20},
                                      "Commands of all queues that it works on at once"),
      .max_transfer_sectors = in_whole_pages(
          settings.size("max_transfer", "2MiB", {page_bytes, 32 * MiB},
                        "The host splits a longer request into commands of this size")),
      .sectors_per_page = sectors_per_page,
      .read_overhead = settings.time("read_overhead", "0", {0s, 1s},
                                     "Processing time of a read command; commands overlap"),
      .write_overhead =
          settings.time("write_overhead", "0", {0s, 1s}, "The same for any other command"),
      .stream_reads = settings.flag("stream_reads", true,
                                    "Each page of a read crosses the link as it comes; if false, "
                                    "all wait for the last, as in MQSim"),
      .arbitration = ArbitrationConfig::read(settings),
      .software_latency = settings.time("software_latency", "0", {0s, 1s},
                                        "What the host's own software adds to each command"),
      .software_gap = read_software_gap(settings)};
  settings.warn_if(!std::has_single_bit(config.max_transfer_sectors) ||
                       config.max_transfer_sectors < 8 * KiB / sector_bytes,
                   "max_transfer", "NVMe's MDTS can state only a power of two from 8 KiB");
  settings.warn_if(!std::has_single_bit(config.arbitration.burst), "burst",
                   "NVMe's arbitration burst is a power of two");
  return config;
}

}  // namespace ssdvp::nvme
