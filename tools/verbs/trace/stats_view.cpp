#include "ssdvp/tools/verbs/trace/stats_view.h"

#include <fmt/core.h>

#include <cmath>

#include "ssdvp/models/base/json.h"
#include "ssdvp/tools/cli/table.h"

namespace ssdvp::cli {
namespace {

using workload::Operation;
using workload::TraceStats;

constexpr int format_version = 1;

double span_seconds(const TraceStats& stats) { return static_cast<double>(stats.span_ns) / 1e9; }

std::string figure(std::uint64_t count) { return format_figure(static_cast<double>(count)); }

std::string percent(double share) { return fmt::format("{:.1f}%", 100 * share); }

double share(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

std::string summary(const TraceStats& stats) {
  std::string text;
  const auto line = [&](std::string_view name, const std::string& value) {
    text += fmt::format("{:<11} {}\n", name, value);
  };
  const auto traffic = [&](std::string_view name, Operation op) {
    line(name, fmt::format("{} ({})", figure(stats[op].requests), format_size(stats[op].bytes)));
  };
  const TraceStats::Traffic all = stats.transfers();
  line("format", fmt::format("{} ({})", stats.format.name, stats.format.summary));
  line("span", workload::format_nanoseconds(static_cast<std::uint64_t>(stats.span_ns)));
  if (stats.span_ns != 0) {
    const double bytes_per_s = static_cast<double>(all.bytes) / span_seconds(stats);
    line("rate",
         fmt::format("{} requests/s, {} MB/s",
                     format_figure(static_cast<double>(stats.requests()) / span_seconds(stats)),
                     format_figure(bytes_per_s / 1e6)));
  }
  traffic("reads", Operation::read);
  traffic("writes", Operation::write);
  if (stats[Operation::trim].requests != 0) traffic("trims", Operation::trim);
  if (stats[Operation::flush].requests != 0)
    line("flushes", figure(stats[Operation::flush].requests));
  if (all.requests == 0) return text;

  line("read share", fmt::format("{} of requests, {} of bytes",
                                 percent(share(stats[Operation::read].requests, all.requests)),
                                 percent(share(stats[Operation::read].bytes, all.bytes))));
  line("sizes", fmt::format("{} to {}, mean {}", format_size(stats.smallest),
                            format_size(stats.largest), format_size(all.bytes / all.requests)));
  line("footprint", fmt::format("{} in pages of {}", format_size(stats.footprint_bytes),
                                format_size(stats.page_bytes)));
  return text;
}

std::string device_table(const TraceStats& stats) {
  constexpr std::size_t most_rows = 32;
  Table table({fmt::format("{} devices", stats.devices.size()), "requests", "extent"});
  for (std::size_t i = 0; i < std::min(stats.devices.size(), most_rows); ++i) {
    const workload::Device& device = stats.devices[i];
    table.add_row({device.name, figure(device.requests), format_size(device.extent)});
  }
  if (stats.devices.size() > most_rows) table.add_row({"... (--json has all)"});
  return table.text();
}

std::string bar(double share) {
  constexpr double width = 40;
  std::string text(static_cast<std::size_t>(std::lround(width * share)), '#');
  return text;
}

std::string charts(const TraceStats& stats) {
  std::string text = "\nsize up to   requests\n";
  const auto row = [&](std::uint64_t bytes, double value) {
    const std::string drawn = bar(value);
    text += fmt::format("{:>10} {:>10}{}{}\n", format_size(bytes), percent(value),
                        drawn.empty() ? "" : "  ", drawn);
  };
  for (std::size_t i = 0; i < stats.by_size.size(); ++i) {
    if (stats.by_size[i] != 0)
      row(std::uint64_t{1} << i, share(stats.by_size[i], stats.transfers().requests));
  }
  text += "\n LRU cache miss ratio";
  text += stats.sampling == 1
              ? "\n"
              : fmt::format("  (from one page in {}; --exact uses all)\n", stats.sampling);
  for (const TraceStats::CurvePoint& point : stats.miss_ratio_curve)
    row(point.cache_bytes, point.miss_ratio);
  return text;
}

json::value sizes_json(const TraceStats& stats) {
  const TraceStats::Traffic all = stats.transfers();
  if (all.requests == 0) return nullptr;
  json::array histogram;
  for (std::size_t i = 0; i < stats.by_size.size(); ++i) {
    if (stats.by_size[i] == 0) continue;
    histogram.push_back({{"up_to", std::uint64_t{1} << i}, {"requests", stats.by_size[i]}});
  }
  return {{"min", stats.smallest},
          {"mean", share(all.bytes, all.requests)},
          {"max", stats.largest},
          {"histogram", histogram}};
}

}  // namespace

std::string stats_text(const TraceStats& stats) {
  std::string text = summary(stats);
  if (stats.devices.size() > 1) text += "\n" + device_table(stats);
  if (stats.transfers().requests != 0) text += charts(stats);
  return text;
}

std::string stats_json(const TraceStats& stats) {
  json::array devices;
  for (const workload::Device& device : stats.devices) {
    devices.push_back(
        {{"name", device.name}, {"requests", device.requests}, {"extent_bytes", device.extent}});
  }
  json::array curve;
  for (const TraceStats::CurvePoint& point : stats.miss_ratio_curve) {
    curve.push_back({{"cache_bytes", point.cache_bytes}, {"miss_ratio", point.miss_ratio}});
  }
  const TraceStats::Traffic all = stats.transfers();
  return pretty({{"version", format_version},
                 {"format", stats.format.name},
                 {"requests", stats.requests()},
                 {"reads", stats[Operation::read].requests},
                 {"writes", stats[Operation::write].requests},
                 {"trims", stats[Operation::trim].requests},
                 {"flushes", stats[Operation::flush].requests},
                 {"bytes", all.bytes},
                 {"read_bytes", stats[Operation::read].bytes},
                 {"write_bytes", stats[Operation::write].bytes},
                 {"trim_bytes", stats[Operation::trim].bytes},
                 {"span_s", span_seconds(stats)},
                 {"iops", ratio_or_null(stats.requests(), span_seconds(stats))},
                 {"bytes_per_s", ratio_or_null(all.bytes, span_seconds(stats))},
                 {"read_share", ratio_or_null(stats[Operation::read].requests, all.requests)},
                 {"size_bytes", sizes_json(stats)},
                 {"page_bytes", stats.page_bytes},
                 {"page_accesses", stats.page_accesses},
                 {"footprint_bytes", stats.footprint_bytes},
                 {"miss_ratio_sampling", stats.sampling},
                 {"miss_ratio_curve", curve},
                 {"devices", devices},
                 {"warnings", json::array(stats.warnings.begin(), stats.warnings.end())}});
}

}  // namespace ssdvp::cli
