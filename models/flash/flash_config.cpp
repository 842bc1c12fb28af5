#include "ssdvp/models/flash/flash_config.h"

#include <fmt/core.h>

#include <bit>

namespace ssdvp::flash {
namespace {

constexpr Range<Time> array_times{1ns, 1s};
constexpr Range<Time> overheads{0s, 1s};
constexpr std::uint32_t max_total_dies = 8192;

Geometry read_geometry(Settings& settings) {
  const Geometry geometry{
      .channels = settings.count("channels", "8", {1, Geometry::max_channels}, "Flash channels"),
      .chips = settings.count("chips", "4", {1, 128}, "Chips on a channel"),
      .dies = settings.count("dies", "2", {1, 64}, "Dies in a chip; each works on its own"),
      .planes = settings.count("planes", "2", {1, Geometry::max_planes}, "Planes in a die"),
      .blocks = settings.count("blocks", "2048", {2, Geometry::max_blocks}, "Blocks in a plane"),
      .pages = settings.count("pages", "256", {1, Geometry::max_pages}, "Pages in a block"),
      .page_bytes = static_cast<std::uint32_t>(settings.size(
          "page_size", "8KiB", {sector_bytes, Geometry::largest_page_bytes}, "Bytes in a page"))};
  settings.require(std::has_single_bit(geometry.page_bytes), "page_size",
                   "expected a power of two, such as 8KiB (8KB is 8,000 bytes)");
  settings.require(geometry.total_dies() <= max_total_dies, {},
                   fmt::format("channels x chips x dies is {}; the limit is {}, which `chips: {}` "
                               "keeps",
                               geometry.total_dies(), max_total_dies,
                               max_total_dies / (geometry.channels * geometry.dies)));
  settings.require(
      geometry.blocks <= geometry.most_blocks(), {},
      fmt::format("the flash is larger than the limit of {} TiB, which `blocks: {}` keeps",
                  Geometry::max_total_bytes / TiB, geometry.most_blocks()));
  return geometry;
}

// The times of each kind of page. `key` gives the LSB page's; the others default to multiples of
// it.
std::array<Time, 4> read_page_times(Settings& settings, std::string_view key,
                                    std::string_view fallback, std::uint32_t bits_per_cell,
                                    std::array<double, 3> multiples) {
  const Time lsb = settings.time(key, fallback, array_times,
                                 fmt::format("Array time to {} a page (the LSB page)", key));
  const auto slower = [&](std::string_view page, double multiple, std::uint32_t bits_needed,
                          std::string_view meaning) {
    constexpr std::array cells{"mlc` or `cell: tlc", "tlc", "qlc"};
    const std::string name = fmt::format("{}_{}", key, page);
    if (!settings.has(name)) return std::chrono::duration_cast<Time>(lsb * multiple);
    settings.require(bits_per_cell >= bits_needed, name,
                     fmt::format("needs `cell: {}`", cells.at(bits_needed - 2)));
    return settings.time(name, Settings::required, array_times, meaning);
  };
  const Time csb =
      slower("csb", multiples[0], 3,
             fmt::format("The same for the CSB page of TLC and QLC; by default {:g} x `{}`",
                         multiples[0], key));
  const Time msb = slower(
      "msb", multiples[bits_per_cell >= 3 ? 1 : 0], 2,
      fmt::format("The same for the MSB page; by default {:g} x `{}` in MLC and otherwise {:g} x",
                  multiples[0], key, multiples[1]));
  const Time top =
      slower("top", multiples[2], 4,
             fmt::format("The same for QLC's top page; by default {:g} x `{}`", multiples[2], key));
  return {lsb, bits_per_cell >= 3 ? csb : msb, msb, top};
}

Time read_slc_time(Settings& settings, std::string_view key, Time lsb, double share) {
  const std::string name = fmt::format("{}_slc", key);
  if (!settings.has(name)) return std::chrono::duration_cast<Time>(lsb * share);
  return settings.time(
      name, Settings::required, array_times,
      fmt::format("The same for a page of the SLC cache; by default {:g} x `{}`", share, key));
}

ReadRetry read_retries(Settings settings) {
  const ReadRetry retry{
      .rate = settings.fraction("rate", "0", {0, 1},
                                "The share of reads that are sensed, sent and decoded again"),
      .repeat =
          settings.fraction("repeat", "50%", {0, 1}, "The share of retries that need yet another"),
      .limit = settings.count("limit", "8", {1, 1000}, "The most retries of one read")};
  settings.warn_if(retry.rate == 0 && (retry.repeat != 0.5 || retry.limit != 8), {},
                   "no effect without a `rate`");
  return retry;
}

// In one pass a word line takes as long as its pages would in turn.
std::uint32_t read_program_pages(Settings& settings, const FlashConfig& config) {
  constexpr std::string_view key = "one_pass";
  if (!settings.flag(key, false,
                     "A program writes all the pages of a word line at once, in the sum of their "
                     "times")) {
    return 1;
  }
  const std::uint32_t word_line = config.timing.bits_per_cell;
  const std::uint32_t pages = config.geometry.pages;
  settings.warn_if(word_line == 1, key, "no effect with `cell: slc`, whose word line is one page");
  settings.require(pages >= word_line, "pages",
                   fmt::format("a word line has {0} pages; expected at least {0}", word_line));
  return word_line;
}

Timing read_timing(Settings& settings) {
  const auto bits = static_cast<std::uint32_t>(
      1 +
      settings.choice("cell", "slc", {"slc", "mlc", "tlc", "qlc"},
                      "Kinds of page, which take turns through a block; with slc all are alike"));
  const std::array read = read_page_times(settings, "read", "75us", bits, {1.5, 2, 2.5});
  const std::array program = read_page_times(settings, "program", "750us", bits, {2, 3, 4});
  return {
      .bits_per_cell = bits,
      .read = {read[0], read[1], read[2]},
      .program = {program[0], program[1], program[2]},
      .erase = settings.time("erase", "3.8ms", array_times, "Array time to erase a block"),
      .channel_rate = settings.rate("channel_rate", "333MB/s", "Data rate of one channel"),
      .command = settings.time("command", "300ns", overheads,
                               "Channel time of a command and its address, for each plane"),
      .ecc_decode = settings.time("ecc_decode", "0", overheads,
                                  "Added to each read; pipelined, so it holds no die or channel"),
      .ecc_encode = settings.time("ecc_encode", "0", overheads,
                                  "Added before each program starts; it holds the die"),
      .program_suspend = settings.time("program_suspend", "20us", overheads,
                                       "From suspending a program until the die can read"),
      .erase_suspend = settings.time("erase_suspend", "50us", overheads,
                                     "From suspending an erase until the die can read"),
      .resume = settings.time("resume", "0", overheads,
                              "Added to a program or an erase each time that it is resumed"),
      .retry = read_retries(settings.section("read_retry")),
      .suspend_interval = settings.time("suspend_interval", "0", overheads,
                                        "A program or an erase runs in pulses of this length, and "
                                        "can be suspended only between them"),
      .read_top = read[3],
      .program_top = program[3],
      .program_passes = settings.count("program_passes", bits == 4 ? "2" : "1", {1, 2},
                                       "How often a program's data crosses the channel: twice for "
                                       "QLC's coarse and fine pass, its default"),
      .read_slc = read_slc_time(settings, "read", read[0], 0.6),
      .program_slc = read_slc_time(settings, "program", program[0], 0.4)};
}

Scheduling read_scheduling(Settings& settings) {
  enum class Suspend : std::uint8_t { none, program, erase, both };
  const auto order = settings.choice<Order>(
      "scheduler", "out-of-order", {"out-of-order", "fifo"},
      "out-of-order: reads pass programs, which pass erases; fifo: each die takes one operation "
      "at a time, as they came");
  const bool multi_plane = settings.flag(
      "multi_plane", true,
      "Out of order, operations at one page offset on different planes share a command");
  const auto suspend = settings.choice<Suspend>(
      "suspend", "none", {"none", "program", "erase", "both"}, "What a read may interrupt");
  settings.require(
      suspend == Suspend::none || order == Order::out_of_order, "suspend",
      "a fifo scheduler lets nothing pass; expected none, or `scheduler: out-of-order`");
  const Scheduling scheduling{
      .order = order,
      .multi_plane = multi_plane,
      .suspend_programs = suspend == Suspend::program || suspend == Suspend::both,
      .suspend_erases = suspend == Suspend::erase || suspend == Suspend::both,
      .max_overtakes = settings.count("max_overtakes", "256", {1, 1'000'000'000},
                                      "Commands that may pass an operation before it goes"),
      .arbitration = settings.choice<Arbitration>(
          "arbitration", "commands-first", {"commands-first", "data-first"},
          "Out of order, what a free channel takes first: read commands, which keep the dies "
          "sensing, or data already sensed, as in MQSim"),
      .independent_planes = settings.flag(
          "independent_planes", false,
          "Each plane reads on its own, at any page and while the others are reading"),
      .cache_register = settings.flag(
          "cache_register", false,
          "The array goes on to its next read or program while data crosses the channel"),
      .only_host_suspends =
          settings.choice("suspend_for", "any", {"any", "host"},
                          "Whose reads may suspend; with host, those of GC wait") == 1,
      .max_suspends =
          settings.count("max_suspends", "0", {0, 1'000'000},
                         "How often one program or erase may be suspended; 0 is no limit")};
  settings.warn_if(scheduling.independent_planes && order == Order::fifo, "independent_planes",
                   "no effect with `scheduler: fifo`, which gives a die one operation at a time");
  return scheduling;
}

void warn_of_idle_keys(const Settings& settings, const FlashConfig& config) {
  const Scheduling& scheduling = config.scheduling;
  if (scheduling.suspend_programs || scheduling.suspend_erases) return;
  constexpr std::string_view cause = "no effect with `suspend: none`";
  settings.warn_if(config.timing.resume > Time{}, "resume", cause);
  settings.warn_if(config.timing.suspend_interval > Time{}, "suspend_interval", cause);
  settings.warn_if(scheduling.only_host_suspends, "suspend_for", cause);
  settings.warn_if(scheduling.max_suspends > 0, "max_suspends", cause);
}

// The defaults are 25 mA at 3.3 V for the array, 20 mA at 1.8 V for the pins and 50 uA on standby.
Power read_power(Settings settings) {
  constexpr Range<double> milliwatts{0, 1e5};
  return {.read = settings.number("read", "82.5", milliwatts, "A plane that reads"),
          .program = settings.number("program", "82.5", milliwatts, "A plane that programs"),
          .erase = settings.number("erase", "82.5", milliwatts, "A plane that erases"),
          .transfer = settings.number("transfer", "36", milliwatts, "A busy channel"),
          .idle = settings.number("idle", "0.165", milliwatts, "An idle die")};
}

}  // namespace

FlashConfig FlashConfig::read(Settings settings) {
  FlashConfig config{.geometry = read_geometry(settings),
                     .timing = read_timing(settings),
                     .scheduling = read_scheduling(settings),
                     .power_mw = read_power(settings.section("power_mw"))};
  config.geometry.bits_per_cell = config.timing.bits_per_cell;
  config.geometry.program_pages = read_program_pages(settings, config);
  warn_of_idle_keys(settings, config);
  return config;
}

}  // namespace ssdvp::flash
