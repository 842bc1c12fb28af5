#include "ssdvp/models/techniques/gray_box/exposure.h"

#include <algorithm>
#include <cmath>

namespace ssdvp::interference {
namespace {

// Pages leave the cache in the order that they came, once it is full.
class Victims {
 public:
  explicit Victims(std::span<const DemandTimeline::Bin> bins) : bins_(bins) {}

  struct Leaving {
    double all = 0;
    double dirty = 0;
  };

  // In cachefuls.
  Leaving make_room(double wanted) {
    const double free = std::min(free_, wanted);
    free_ -= free;
    Leaving leaving{wanted - free, 0};
    for (double left = leaving.all; left > 0 && oldest_ < bins_.size();) {
      const DemandTimeline::Bin& bin = bins_[oldest_];
      const double part = std::min(left, bin[DemandTimeline::inserted] - taken_);
      if (part > 0)
        leaving.dirty +=
            part * std::min(1.0F, bin[DemandTimeline::dirtied] / bin[DemandTimeline::inserted]);
      taken_ += part;
      left -= part;
      if (left > 0) {
        ++oldest_;
        taken_ = 0;
      }
    }
    return leaving;
  }

 private:
  std::span<const DemandTimeline::Bin> bins_;
  double free_ = 1;
  std::size_t oldest_ = 0;
  double taken_ = 0;  // of the oldest bin's pages
};

// How long a page that nobody uses stays in the cache, on average, as a power of two of 1 ms.
double log_residence(const DemandTimeline& timeline) {
  double cachefuls = 1e-9;
  for (const DemandTimeline::Bin& bin : timeline.bins) cachefuls += bin[DemandTimeline::inserted];
  const double ms = static_cast<double>(timeline.bins.size()) * 1e3 * to_seconds(timeline.step);
  return std::log2(std::max(1.0, ms / cachefuls));
}

double share_beyond(const DemandTimeline::ReuseTimes& reuse, double log_ms) {
  const auto below = static_cast<std::size_t>(log_ms);
  if (below + 1 >= reuse.size()) return 0;
  return std::lerp(double{reuse[below]}, double{reuse[below + 1]},
                   log_ms - static_cast<double>(below));
}

}  // namespace

Exposure exposure(const DemandTimeline& own, const DemandTimeline& others, Direction direction) {
  DemandTimeline both = own;
  both += others;
  DemandTimeline mine = own;
  mine.coarsen_to(both.step);
  const double step_s = to_seconds(both.step);
  const double residence = log_residence(both);
  const double own_residence = log_residence(own);
  const auto hits_lost = [&](const DemandTimeline::ReuseTimes& reuse) {
    return std::max(0.0, share_beyond(reuse, residence) - share_beyond(reuse, own_residence));
  };
  const std::array<double, 2> lost{hits_lost(own.reuse[0]), hits_lost(own.reuse[1])};

  Victims victims(both.bins);
  Exposure sum;
  double requests = 1e-9;
  double backlog_s = 0;
  for (std::size_t i = 0; i < mine.bins.size(); ++i) {
    const DemandTimeline::Bin& all = both.bins[i];
    const Victims::Leaving leaving = victims.make_room(all[DemandTimeline::inserted]);
    const double program_s = all[DemandTimeline::program_s] + leaving.dirty * own.cacheful_s;
    backlog_s = std::max(0.0, backlog_s + program_s + all[DemandTimeline::read_s] - step_s);
    const double full = leaving.all > 0 ? leaving.all / all[DemandTimeline::inserted] : 0;
    const double dirty = leaving.all > 0 ? leaving.dirty / leaving.all : 0;

    for (const std::size_t way : {0U, 1U}) {
      if (direction != Direction::all && way != static_cast<std::size_t>(direction)) continue;
      const double count = mine.bins[i][DemandTimeline::reads + way];
      double misses = mine.bins[i][DemandTimeline::read_misses + way];
      misses += (count - misses) * lost[way] * full;
      // Victims come in runs, so more pages raise the chance less than independent draws would.
      const double pages = std::max(1.0, own.pages_a_miss[way]);
      const double waiting = misses * full * dirty * pages / (1 + dirty * (pages - 1));
      const double on_flash = way == 0 || own.cacheful_s == 0 ? misses : waiting;
      requests += count;
      sum.dirty_victim += waiting;
      sum.flash_read += way == 0 ? misses : 0;
      sum.programs += on_flash * std::min(1.0, program_s / step_s);
      sum.reads += on_flash * std::min(1.0, all[DemandTimeline::read_s] / step_s);
      sum.backlog_s += on_flash * backlog_s;
    }
  }
  return {sum.dirty_victim / requests, sum.flash_read / requests, sum.programs / requests,
          sum.reads / requests, sum.backlog_s / requests};
}

}  // namespace ssdvp::interference
