#include "ssdvp/platforms/firmware/plans.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/learn/best_split.h"

namespace ssdvp {

std::filesystem::path read_labels_key(Settings& settings) {
  if (!settings.has("labels")) return {};
  return settings.path("labels", Settings::required,
                       "The folder that `ssdvp label` wrote for these tenants");
}

std::vector<Curves> load_curves(const Settings& settings, const std::filesystem::path& path,
                                FirmwareConfig& config) {
  const std::string remedy = "run `ssdvp label SCENARIO --out DIR` and give DIR as `labels`";
  settings.require(!path.empty(), "labels", "this allocator works from measurements: " + remedy);
  const FirmwareTarget& target = config.target;
  const Labels labels = Labels::load(path, target.tenants);
  config.input_files.push_back(Labels::file_in(path));
  settings.require(
      labels.cache_pages() == target.cache_pages && labels.page_bytes == target.page_bytes,
      "labels",
      fmt::format("were measured with a {} cache of {} pages; {}",
                  format_size(labels.cache_bytes()), format_size(labels.page_bytes), remedy));
  settings.require(config.interval % labels.sampling_period == Time::zero(), "labels",
                   fmt::format("have periods of {}, which do not divide the interval; {}",
                               format_time(labels.sampling_period), remedy));

  std::vector<const Recording*> recordings;
  std::size_t longest = 1;
  for (const std::string& tenant : target.tenants) {
    const auto found = std::ranges::find(labels.recordings, tenant, &Recording::name);
    settings.require(found != labels.recordings.end(), "labels",
                     fmt::format("have no workload called '{}'; {}", tenant, remedy));
    recordings.push_back(&*found);
    longest = std::max(longest, found->periods());
  }

  const auto periods = static_cast<std::size_t>(config.interval / labels.sampling_period);
  std::vector<Curves> intervals;
  for (std::size_t first = 0; first < longest; first += periods) {
    Curves& curves = intervals.emplace_back();
    for (const Recording* each : recordings) curves.push_back(labels.curve(*each, first, periods));
  }
  return intervals;
}

namespace {

std::vector<std::uint32_t> best_pages(const Curves& curves, const FirmwareConfig& config) {
  const std::uint64_t capacity = config.target.cache_pages;
  const auto tenants = static_cast<std::uint32_t>(curves.size());
  const std::uint32_t units = std::max(100U, tenants);
  const auto pages_in = [&](std::uint32_t count) {
    return static_cast<std::uint32_t>(capacity * count / units);
  };

  std::vector<std::vector<double>> costs;
  for (const LatencyCurve& curve : curves) {
    std::vector<double>& cost = costs.emplace_back();
    for (std::uint32_t count = 0; count <= units; ++count) {
      cost.push_back(curve.at(pages_in(count)) * static_cast<double>(curve.requests));
    }
  }
  // Nothing is known of sizes below the smallest that was measured.
  const double floor = std::max<double>(config.floor_pages, curves.front().pages.front());
  std::uint32_t least = 0;
  while (least < units / tenants && pages_in(least) < floor) ++least;

  std::vector<std::uint32_t> split = learn::best_split(costs, least);
  std::ranges::transform(split, split.begin(), pages_in);
  return split;
}

}  // namespace

AllocatorSetup read_opt(Settings settings) {
  const std::filesystem::path path = read_labels_key(settings);
  return [=](FirmwareConfig& config) {
    std::vector<std::uint32_t> plan;
    for (const Curves& curves : load_curves(settings, path, config)) {
      const std::vector<std::uint32_t> pages = best_pages(curves, config);
      plan.insert(plan.end(), pages.begin(), pages.end());
    }
    config.sections.push_back(BootSection::of("plan", plan));
  };
}

}  // namespace ssdvp
