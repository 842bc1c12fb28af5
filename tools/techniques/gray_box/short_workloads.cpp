#include "ssdvp/tools/techniques/gray_box/short_workloads.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/workload/spec.h"

namespace ssdvp::techniques::gray_box {
namespace {

// When each request of a trace arrives, and the pages that it and those before it touch.
struct TraceIndex {
  TraceIndex(const corpus::TraceFile& trace, std::uint32_t page_bytes) {
    const auto spec = workload::WorkloadSpec::read(Settings(trace.tenant(1, false)));
    const auto replay = spec.open(1024 * TiB, 0);
    while (const std::optional<workload::IoRequest> request = replay->next({})) {
      arrivals.push_back(request->at);
      const std::uint64_t touched =
          (request->offset % page_bytes + request->bytes + page_bytes - 1) / page_bytes;
      pages.push_back(static_cast<double>(touched) + (pages.empty() ? 0 : pages.back()));
    }
  }

  std::vector<Time> arrivals;
  std::vector<double> pages;
};

class Maker {
 public:
  Maker(const DriveTemplate& drive, Random random)
      : drive_(drive),
        random_(random),
        page_(drive.facts.page_bytes),
        page_rate_(drive.facts.program_rate * spread(0.0005, 0.1)) {}

  // A stretch with about the wanted number of pages, at the speed that makes it last ten seconds.
  Document stretch(const corpus::TraceFile& trace, const TraceIndex& index) {
    const double length = to_seconds(short_workload_length);
    const double wanted = std::min(page_rate_ * length, index.pages.back() / 2);
    const auto position = [&](double pages) {
      const auto found = std::lower_bound(index.pages.begin(), index.pages.end() - 1, pages);
      return static_cast<std::size_t>(found - index.pages.begin());
    };
    const std::size_t first = random_.below(position(index.pages.back() - wanted) + 1);
    const std::size_t last = position(index.pages[first] + wanted);
    const double speed = to_seconds(index.arrivals[last] - index.arrivals[first]) / length;
    Document tenant = trace.tenant(std::clamp(std::round(100 * speed) / 100, 0.1, 64.0), false);
    tenant["trace"].merge(parse_yaml(fmt::format("{{skip: {}us, number_ios: {}}}",
                                                 index.arrivals[first] / 1us, last - first + 1)));
    return tenant;
  }

  Document job() {
    const std::string sizes = draw_sizes();
    reads_ = std::clamp<std::uint64_t>(10 * random_.below(17), 30, 130) - 30;
    const double kind = random_.uniform();
    const bool flat_out = kind > 0.94;
    const std::string addresses = draw_addresses(flat_out);
    const std::string pace = flat_out     ? unthrottled()
                             : kind > 0.8 ? thinking()
                             : kind > 0.5 ? bursts()
                                          : rates(1);
    return parse_yaml(fmt::format("synthetic: {{randseed: {}, rwmixread: {}, {}, {}, {}}}",
                                  random_.below(1U << 31), reads_, sizes, addresses, pace));
  }

 private:
  // Evenly over the orders of magnitude.
  double spread(double low, double high) { return low * std::pow(high / low, random_.uniform()); }

  std::string draw_sizes() {
    constexpr std::array pages{0.25, 0.5, 0.5, 1.5, 2.5, 1.0, 1.0, 1.0, 1.0, 2.0, 4.0, 8.0, 16.0};
    const auto draw = [&] {
      return std::ceil(pages[random_.below(pages.size())] * page_ / 512) * 512;
    };
    const double one = draw();
    const double other = random_.chance(0.3) ? draw() : one;
    pages_a_request_ = std::max(1.0, (one + other) / 2 / page_);
    return one == other ? fmt::format("bs: {}", one)
                        : fmt::format("bssplit: '{}/50:{}/50'", one, other);
  }

  // A job that runs flat out must miss the cache, or it would only measure DRAM.
  std::string draw_addresses(bool whole_namespace) {
    const std::uint64_t namespace_pages =
        drive_.limits.capacity_bytes / drive_.facts.page_bytes / DriveTemplate::usual_tenants;
    const auto most = static_cast<double>(namespace_pages);
    const double least = std::min(most, std::max(64.0, drive_.facts.cache_pages / 32.0));
    const double pages = whole_namespace ? most : std::floor(spread(least, most));
    const bool sequential = random_.chance(0.25);
    std::string text =
        fmt::format("rw: {}, size: {:.0f}", sequential ? "rw" : "randrw", pages * page_);
    if (sequential) return text;
    text += fmt::format(", blockalign: {}", random_.chance(0.3) ? 512 : drive_.facts.page_bytes);
    return text +
           (!whole_namespace && random_.chance(0.3) ? ", random_distribution: 'zipf:0.9'" : "");
  }

  std::string rates(double factor) {
    const auto rate = [&](std::uint64_t percent) {
      const double share = static_cast<double>(percent) / 100;
      return std::max(1.0, std::round(factor * share * page_rate_ / pages_a_request_));
    };
    return fmt::format("rate_iops: [{}, {}], rate_process: {}", rate(reads_), rate(100 - reads_),
                       random_.chance(0.6) ? "poisson" : "linear");
  }

  // The same mean rate, with nine tenths of it in bursts.
  std::string bursts() {
    const double period_ms = spread(200, 4000);
    const double duty = spread(0.08, 0.5);
    const std::string high = rates(0.9 / duty);
    const std::string low = rates(0.1 / (1 - duty));
    return fmt::format("loop: true, phases: [{{runtime: {:.0f}ms, {}}}, {{runtime: {:.0f}ms, {}}}]",
                       (1 - duty) * period_ms, low, duty * period_ms, high);
  }

  std::string thinking() {
    const std::uint64_t depth = std::uint64_t{1} << random_.below(6);
    return fmt::format("iodepth: {0}, thinktime_blocks: {0}, thinktime: {1:.0f}us", depth,
                       1e6 * static_cast<double>(depth) * pages_a_request_ / page_rate_);
  }

  std::string unthrottled() {
    return fmt::format("iodepth: {}", std::ceil(spread(1, 16) / pages_a_request_));
  }

  const DriveTemplate& drive_;
  Random random_;
  double page_;       // bytes
  double page_rate_;  // a second
  double pages_a_request_ = 1;
  std::uint64_t reads_ = 0;  // percent
};

}  // namespace

ShortWorkloads short_workloads(const DriveTemplate& drive,
                               std::span<const corpus::TraceFile> traces, std::size_t count,
                               std::uint64_t seed) {
  std::vector<TraceIndex> indices;
  for (const corpus::TraceFile& trace : traces) indices.emplace_back(trace, drive.facts.page_bytes);

  ShortWorkloads made;
  for (std::size_t i = 0; i < count; ++i) {
    Maker maker(drive, Random(seed, i));
    const bool real = !traces.empty() && i % 2 == 1;
    const std::size_t trace = real ? i / 2 % traces.size() : 0;
    Document entry = real ? maker.stretch(traces[trace], indices[trace]) : maker.job();
    made.sources.push_back(real ? traces[trace].name : fmt::format("generated with seed {}", seed));
    entry.put("name",
              Document::scalar(fmt::format("{}-{}", real ? traces[trace].name : "job", i), true));
    made.tenants.push_back(drive.read_tenant(std::move(entry)));
  }
  return made;
}

}  // namespace ssdvp::techniques::gray_box
