#include "ssdvp/platforms/results/flash.h"

#include <fmt/core.h>

namespace ssdvp {
namespace {

using flash::Command;

// For instance {"read": ..., "program": ..., "erase": ...}.
template <class Enum, std::size_t count, class Value>
json::object keyed_by(const std::array<std::string_view, count>& names, Value value_of) {
  json::object values;
  for (std::size_t i = 0; i < count; ++i) values[names[i]] = value_of(static_cast<Enum>(i));
  return values;
}

json::object summed_over_channels(const flash::FlashStats& stats,
                                  flash::PerCommand<std::uint64_t> flash::ChannelStats::*counts) {
  return keyed_by<Command>(flash::command_names, [&](Command command) {
    std::uint64_t total = 0;
    for (const flash::ChannelStats& channel : stats.channels) total += (channel.*counts)[command];
    return total;
  });
}

json::object utilisation(const flash::FlashStats& stats, Time elapsed) {
  const auto share = [elapsed](Time busy) {
    return elapsed > Time{} ? to_seconds(busy) / to_seconds(elapsed) : 0.0;
  };
  json::array channels;
  json::array dies;
  for (const flash::ChannelStats& channel : stats.channels) {
    channels.push_back(share(channel.busy));
    json::array ways;
    for (const flash::DieStats& die : channel.dies) ways.push_back(share(die.working));
    dies.push_back(std::move(ways));
  }
  return {{"channels", std::move(channels)}, {"dies", std::move(dies)}};
}

json::object energy(const flash::Energy& joules) {
  return {{"read", joules.read_j},   {"program", joules.program_j},
          {"erase", joules.erase_j}, {"transfer", joules.transfer_j},
          {"idle", joules.idle_j},   {"total", joules.total_j()}};
}

json::object timeline(const ftl::GcTimeline& gc) {
  const auto series = [&gc](std::uint64_t ftl::GcTimeline::Bin::*count) {
    json::array values;
    for (const ftl::GcTimeline::Bin& bin : gc.bins()) values.push_back(bin.*count);
    return values;
  };
  return {{"bin_s", to_seconds(gc.bin_width())},
          {"pages_moved", series(&ftl::GcTimeline::Bin::pages_moved)},
          {"blocks_erased", series(&ftl::GcTimeline::Bin::blocks_erased)},
          {"stalled_writes", series(&ftl::GcTimeline::Bin::stalled_writes)}};
}

json::object occupancy(const ftl::Occupancy& pages) {
  return {{"valid_pages", pages.valid},
          {"free_pages", pages.free},
          {"other_pages", pages.total - pages.valid - pages.free}};
}

}  // namespace

json::object flash_results(const hw::FlashBackend& backend, Time elapsed) {
  return flash_results(backend, FlashCounters::of(backend, hw::now()), elapsed);
}

json::object ftl_results(const hw::FlashBackend& backend) {
  return ftl_results(backend, FlashCounters::of(backend, hw::now()));
}

json::object flash_results(const hw::FlashBackend& backend, const FlashCounters& counters,
                           Time elapsed) {
  const flash::FlashStats& stats = counters.flash;
  const ftl::Wear& wear = counters.wear;
  std::uint64_t retries = 0;
  for (const flash::ChannelStats& channel : stats.channels) retries += channel.read_retries;
  const auto by_origin = [&stats](Command command) {
    return keyed_by<flash::Origin>(
        flash::origin_names, [&](flash::Origin origin) { return stats.count(command, origin); });
  };
  return {
      {"page_reads", stats.count(Command::read)},
      {"page_programs", stats.count(Command::program)},
      {"block_erases", stats.count(Command::erase)},
      {"write_amplification", ratio_or_null(stats.count(Command::program),
                                            stats.count(Command::program, flash::Origin::host))},
      {"byte_amplification",
       ratio_or_null(stats.count(Command::program) * backend.config().flash.geometry.page_bytes,
                     counters.written_bytes)},
      {"read_retries", retries},
      {"by_cause", keyed_by<Command>(flash::command_names, by_origin)},
      {"multi_plane", summed_over_channels(stats, &flash::ChannelStats::multi_plane_operations)},
      {"suspensions", summed_over_channels(stats, &flash::ChannelStats::suspensions)},
      {"utilisation", utilisation(stats, elapsed)},
      {"wear",
       {{"min", wear.min}, {"mean", wear.mean}, {"max", wear.max}, {"deviation", wear.deviation}}},
      {"energy_j", energy(stats.energy(backend.config().flash.power_mw, elapsed))}};
}

json::object ftl_results(const hw::FlashBackend& backend, const FlashCounters& counters) {
  const ftl::FtlStats& stats = counters.ftl;
  const hw::BackendConfig& config = backend.config();
  return {{"logical_pages", config.logical_pages()},
          {"page_bytes", config.page_bytes()},
          {"unit_bytes", config.unit_bytes()},
          {"blocks", config.flash.geometry.blocks},
          {"start", occupancy(backend.initial_occupancy())},
          {"end", occupancy(counters.occupancy)},
          {"trimmed_pages", stats.trims},
          {"unmapped_reads", stats.unmapped_reads},
          {"stalled_writes", stats.stalled_writes},
          {"spilled_writes", stats.spilled_writes},
          {"map_cache",
           {{"hits", stats.map_hits},
            {"misses", stats.map_misses},
            {"host_memory_hits", stats.host_memory_hits}}},
          {"slc_cache",
           {{"bytes", config.ftl.slc_cache.bytes},
            {"writes", stats.slc_writes},
            {"folded_blocks", stats.folded_blocks},
            {"blocks_at_end", counters.occupancy.slc_blocks}}},
          {"write_buffer",
           {{"bytes", config.ftl.write_buffer.bytes},
            {"read_hits", stats.buffered_reads},
            {"coalesced_writes", stats.coalesced_writes},
            {"throttled_writes", stats.throttled_writes},
            {"dirty_bytes_at_end", counters.buffered_bytes}}},
          {"gc",
           {{"background", stats.background_collections},
            {"urgent", stats.urgent_collections},
            {"wear_levelling", stats.wear_collections},
            {"timeline", timeline(stats.timeline)}}}};
}

std::string describe_preconditioning(const hw::FlashBackend& backend) {
  const ftl::Occupancy& pages = backend.initial_occupancy();
  const auto percent = [&pages](std::uint64_t part) {
    return 100 * static_cast<double>(part) / static_cast<double>(pages.total);
  };
  return fmt::format(
      "{} of flash{} starts {}: {:.2f}% valid, {:.2f}% invalid, {:.2f}% erased",
      format_size(pages.total * backend.config().unit_bytes()),
      backend.config().ftl.parity == ftl::Parity::none ? "" : ", beside parity,",
      ftl::precondition_names.at(static_cast<std::size_t>(backend.config().ftl.precondition)),
      percent(pages.valid), percent(pages.total - pages.valid - pages.free), percent(pages.free));
}

}  // namespace ssdvp
