#include "ssdvp/tools/corpus/generated.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/base/text.h"

namespace ssdvp::corpus {
namespace {

constexpr int phase_count = 3;

class PhaseMaker {
 public:
  PhaseMaker(std::uint32_t number, Time interval, std::uint64_t cache_bytes)
      : random_(number),
        interval_s_(to_seconds(interval)),
        cache_(static_cast<double>(cache_bytes)) {}

  // A flow mapping of fio options.
  std::string next() {
    const double seconds = interval_s_ * (1.5 + 1.5 * random_.uniform());
    block_ = 4 * KiB << random_.below(random_.chance(0.7) ? 3 : 6);
    const double caches = random_.chance(0.8) ? 0.02 + random_.uniform() : spread(1, 16);
    blocks_ = std::ceil(caches * cache_ / static_cast<double>(block_));
    const double cache_in_blocks = cache_ / static_cast<double>(block_);
    iops_ = (random_.chance(0.15) ? spread(0.02, 1) : spread(1, 6)) * cache_in_blocks / interval_s_;
    const std::string pattern = random_.chance(0.75) ? steady() : bursts();
    return fmt::format("{{runtime: {:.0f}us, bs: {}, size: {:.0f}, {}}}", seconds * 1e6, block_,
                       blocks_ * static_cast<double>(block_), pattern);
  }

 private:
  // Evenly over the orders of magnitude.
  double spread(double low, double high) { return low * std::pow(high / low, random_.uniform()); }

  std::string steady() {
    const double skew = random_.uniform();
    const char* distribution = skew < 0.7    ? "random"
                               : skew < 0.85 ? "zipf:0.9"
                                             : "zoned:80/20:20/80";
    const std::uint64_t reads = std::clamp<std::uint64_t>(10 * random_.below(15), 20, 120) - 20;
    const auto rate = [&](std::uint64_t percent) {
      return std::ceil(iops_ * static_cast<double>(std::max<std::uint64_t>(percent, 1)) / 100);
    };
    return fmt::format(
        "rw: randrw, rwmixread: {}, rate_iops: [{:.0f}, {:.0f}], rate_process: {}, "
        "random_distribution: '{}'",
        reads, rate(reads), rate(100 - reads), random_.chance(0.5) ? "poisson" : "linear",
        distribution);
  }

  // Each burst goes over the working set, or a part of it, as fast as it can.
  std::string bursts() {
    const double wanted = blocks_ * (random_.chance(0.5) ? 1 : spread(0.05, 1));
    const double burst = std::ceil(std::min(wanted, iops_ * interval_s_ / 2));
    const bool sequential = random_.chance(0.5);
    return fmt::format("rw: {}{}, iodepth: {}, thinktime_blocks: {:.0f}, thinktime: {:.0f}us",
                       sequential ? "" : "rand", random_.chance(0.5) ? "read" : "write",
                       1U << random_.below(6), burst, 1e6 * burst / iops_);
  }

  Random random_;
  double interval_s_;
  double cache_;
  std::uint64_t block_ = 0;  // bytes
  double blocks_ = 0;        // in the working set
  double iops_ = 0;
};

}  // namespace

Document generated_tenant(std::uint32_t number, Time interval, std::uint64_t cache_bytes) {
  PhaseMaker maker(number, interval, std::max(cache_bytes, MiB));
  std::vector<std::string> phases(phase_count);
  for (std::string& phase : phases) phase = maker.next();
  return parse_yaml(fmt::format("{{name: generated, synthetic: {{phases: [{}]}}}}", join(phases)),
                    fmt::format("generated workload {}", number));
}

}  // namespace ssdvp::corpus
