#include "ssdvp/models/techniques/gray_box/demand_timeline.h"

#include <algorithm>
#include <bit>
#include <boost/json/value_from.hpp>
#include <boost/json/value_to.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include "ssdvp/models/base/error.h"

namespace ssdvp::interference {
namespace {

constexpr std::int64_t max_bins = 128;

void add(DemandTimeline::Bin& sum, const DemandTimeline::Bin& more) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += more[i];
}

class RoughCache {
 public:
  struct Visit {
    float inserted = 0;
    float dirtied = 0;
    Time longest_reuse{};
  };

  explicit RoughCache(const DriveFacts& drive) : drive_(drive) {}

  Visit visit(const Request& request) {
    Visit visit;
    for (std::uint64_t number = request.offset / drive_.page_bytes;
         number * drive_.page_bytes < request.offset + request.bytes; ++number) {
      const auto [entry, is_new] = pages_.try_emplace(number);
      Page& page = entry->second;
      if (is_new || inserts_ - page.inserts_at_use >= drive_.cache_pages) {
        ++inserts_;
        ++visit.inserted;
        page.dirty = false;
      } else {
        visit.longest_reuse = std::max(visit.longest_reuse, request.arrival - page.used);
      }
      visit.dirtied += request.write && !page.dirty ? 1 : 0;
      page = {request.arrival, inserts_, page.dirty || request.write};
    }
    return visit;
  }

 private:
  struct Page {
    Time used{};
    std::uint64_t inserts_at_use = 0;
    bool dirty = false;
  };

  const DriveFacts& drive_;
  boost::unordered_flat_map<std::uint64_t, Page> pages_;
  std::uint64_t inserts_ = 0;
};

// Turns counts of pages into the units of the columns.
void scale(DemandTimeline::Bin& bin, const DriveFacts& drive) {
  const bool cached = drive.cache_pages > 0;
  const float a_page = cached ? 1 / static_cast<float>(drive.cache_pages) : 0;
  bin[DemandTimeline::program_s] =
      cached ? 0 : bin[DemandTimeline::dirtied] / static_cast<float>(drive.program_rate);
  bin[DemandTimeline::read_s] /= static_cast<float>(drive.read_rate);
  bin[DemandTimeline::inserted] *= a_page;
  bin[DemandTimeline::dirtied] *= a_page;
}

}  // namespace

DemandTimeline DemandTimeline::of(std::span<const Request> requests, const DriveFacts& drive) {
  DemandTimeline timeline;
  timeline.cacheful_s = drive.cache_pages / drive.program_rate;
  if (requests.empty()) return timeline;
  while (requests.back().arrival / timeline.step >= max_bins) timeline.step *= 2;
  timeline.bins.resize(static_cast<std::size_t>(requests.back().arrival / timeline.step) + 1);

  RoughCache cache(drive);
  std::array<float, 2> hits{};
  std::array<double, 2> misses{};
  for (const Request& request : requests) {
    const RoughCache::Visit visit = cache.visit(request);
    const std::size_t way = request.write ? 1 : 0;
    Bin& bin = timeline.bins[static_cast<std::size_t>(request.arrival / timeline.step)];
    bin[inserted] += visit.inserted;
    bin[dirtied] += visit.dirtied;
    bin[read_s] += request.write ? 0 : visit.inserted;
    ++bin[reads + way];
    if (visit.inserted > 0) {
      ++bin[read_misses + way];
      ++misses[way];
      timeline.pages_a_miss[way] += (visit.inserted - timeline.pages_a_miss[way]) / misses[way];
      continue;
    }
    ++hits[way];
    const std::size_t passed =
        std::bit_width(static_cast<std::uint64_t>(visit.longest_reuse / 1ms));
    for (std::size_t i = 0; i < std::min(passed, ReuseTimes{}.size()); ++i)
      ++timeline.reuse[way][i];
  }

  for (Bin& bin : timeline.bins) scale(bin, drive);
  for (const std::size_t way : {0U, 1U}) {
    for (float& share : timeline.reuse[way]) share /= std::max(hits[way], 1.0F);
  }
  return timeline;
}

void DemandTimeline::coarsen_to(Time longer_step) {
  for (; step < longer_step; step *= 2) {
    bins.resize(bins.size() + bins.size() % 2);
    for (std::size_t i = 0; i < bins.size() / 2; ++i) {
      bins[i] = bins[2 * i];
      add(bins[i], bins[2 * i + 1]);
    }
    bins.resize(bins.size() / 2);
  }
}

DemandTimeline& DemandTimeline::operator+=(const DemandTimeline& other) {
  coarsen_to(other.step);
  const auto shift = std::countr_zero(static_cast<std::uint64_t>(step / other.step));
  if (!other.bins.empty())
    bins.resize(std::max(bins.size(), ((other.bins.size() - 1) >> shift) + 1));
  for (std::size_t i = 0; i < other.bins.size(); ++i) add(bins[i >> shift], other.bins[i]);
  return *this;
}

DemandTimeline DemandTimeline::from_json(const json::value& stored) {
  const auto step_ms = stored.at("step_ms").to_number<std::uint32_t>();
  if (!std::has_single_bit(step_ms)) throw InputError("step_ms is not a power of two");
  return {step_ms * 1ms, json::value_to<std::vector<Bin>>(stored.at("bins")),
          json::value_to<decltype(reuse)>(stored.at("reuse")),
          json::value_to<decltype(pages_a_miss)>(stored.at("pages_a_miss")),
          stored.at("cacheful_s").to_number<double>()};
}

json::object DemandTimeline::to_json() const {
  return {{"step_ms", step / 1ms},
          {"bins", json::value_from(bins)},
          {"reuse", json::value_from(reuse)},
          {"pages_a_miss", json::value_from(pages_a_miss)},
          {"cacheful_s", cacheful_s}};
}

}  // namespace ssdvp::interference
