#include "ssdvp/models/workload/trace/replay.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/passes.h"

namespace ssdvp::workload {
namespace {

constexpr std::uint64_t round_down(std::uint64_t value, std::uint64_t unit) {
  return value - value % unit;
}
constexpr std::uint64_t round_up(std::uint64_t value, std::uint64_t unit) {
  return round_down(value + unit - 1, unit);
}

// The part of the namespace that one device's addresses go to.
struct Region {
  std::uint64_t base = 0;
  std::uint64_t bytes = 0;
};

// Devices lie end to end, in order of name, if they fit; and in equal parts if they do not.
std::vector<Region> lay_out(const Survey& survey, std::uint64_t align, std::uint64_t space) {
  std::vector<Region> regions(survey.devices.size(), {0, round_down(space, align)});
  const std::uint64_t parts = survey.input.merge ? regions.size() : 1;
  // No page of the drive is to hold two devices.
  const std::uint64_t unit = parts == 1 ? align : std::lcm(align, std::uint64_t{max_page_bytes});
  const std::uint64_t share = round_down(space / parts, unit);
  if (share == 0) {
    throw InputError(fmt::format("{}: a namespace of {} cannot hold {} part(s) aligned to {}",
                                 survey.input.paths.front().string(), format_size(space), parts,
                                 format_size(unit)));
  }
  if (parts == 1) return regions;

  const auto need = [&](const Device& device) { return round_up(device.extent + 1, unit); };
  std::uint64_t total = 0;
  for (const Device& device : survey.devices) total = std::min(total + need(device), space + 1);
  std::vector<std::size_t> order(regions.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return listed_before(survey.devices[a], survey.devices[b]);
  });
  std::uint64_t base = 0;
  for (const std::size_t number : order) {
    regions[number] = {base, total <= space ? need(survey.devices[number]) : share};
    base += regions[number].bytes;
  }
  return regions;
}

class Replay final : public Workload {
 public:
  Replay(std::shared_ptr<const Survey> survey, const ReplayConfig& config, std::uint64_t space,
         std::uint64_t seed)
      : survey_(std::move(survey)),
        config_(config),
        regions_(lay_out(*survey_, config.align, space)),
        ps_per_trace_ns_(config.depth == 0 ? 1000 / config.speed : 0) {
    if (survey_->tick_ns != 0 && config.depth == 0) {
      spreader_.emplace([this] { return next_of_pass(); }, survey_->tick_ns, Random(seed));
    }
  }
  Replay(const Replay&) = delete;
  Replay& operator=(const Replay&) = delete;

  std::optional<IoRequest> next(Time /*now*/) override {
    if (given_ == config_.number_ios) return std::nullopt;
    std::optional<Record> found;
    while (!(found = spreader_ ? spreader_->next() : next_of_pass())) {
      if (pass_ + 1 == config_.passes) return std::nullopt;
      pass_start_ns_ = static_cast<double>(++pass_) * survey_->period_ns;
      position_ = 0;
    }
    const Record& record = *found;
    const double at_ps = (pass_start_ns_ + static_cast<double>(record.time_ns)) * ps_per_trace_ns_;
    if (at_ps > static_cast<double>((max_time - config_.start_delay).count())) {
      out_of_time_ = true;
      return std::nullopt;
    }

    ++given_;
    IoRequest request{.operation = record.op,
                      .force_unit_access = record.fua,
                      .at = config_.start_delay + Time(static_cast<Time::rep>(at_ps)),
                      .depth = config_.depth};
    if (record.op != Operation::flush) address(record, request);
    return request;
  }

  [[nodiscard]] std::vector<std::string> warnings() const override {
    std::vector<std::string> warnings;
    if (out_of_time_) warnings.push_back(out_of_time_warning());
    if (folded_ == 0) return warnings;
    warnings.push_back(fmt::format(
        "{}: folded {} of {} requests back into the namespace, since they reach past its {}",
        survey_->input.paths.front().string(), folded_, given_,
        survey_->input.merge ? "share for their device" : format_size(regions_[0].bytes)));
    return warnings;
  }

 private:
  std::optional<Record> next_of_pass() {
    if (position_ == survey_->requests) return std::nullopt;
    const std::uint64_t position = position_++;
    if (!survey_->records.empty()) return survey_->records[position];
    if (position == 0) reader_.emplace(survey_->input);
    Record record;
    if (!reader_->next(record) || record.device >= regions_.size()) {
      throw InputError(fmt::format("{}: the trace changed while it was being replayed",
                                   survey_->input.paths.front().string()));
    }
    return record;
  }

  void address(const Record& record, IoRequest& request) {
    const Region& region = regions_[record.device];
    std::uint64_t offset = round_down(record.offset, config_.align);
    std::uint64_t bytes = round_up(record.offset + record.bytes, config_.align) - offset;
    if (offset + bytes > region.bytes) {
      ++folded_;
      bytes = std::min(bytes, region.bytes);
      offset = std::min(offset % region.bytes, region.bytes - bytes);
    }
    request.offset = region.base + offset;
    request.bytes = bytes;
  }

  std::shared_ptr<const Survey> survey_;
  ReplayConfig config_;
  std::vector<Region> regions_;
  double ps_per_trace_ns_;
  std::optional<TraceReader> reader_;
  std::optional<TickSpreader> spreader_;
  std::uint64_t pass_ = 0;
  double pass_start_ns_ = 0;
  std::uint64_t position_ = 0;
  std::uint64_t given_ = 0;
  std::uint64_t folded_ = 0;
  bool out_of_time_ = false;
};

}  // namespace

ReplayConfig ReplayConfig::read(Settings trace) {
  ReplayConfig config;
  config.speed = trace.number("speed", "1", {1e-6, 1e6}, "Replays so many times faster.");
  config.passes = read_passes(trace,
                              "Starts again at the end: for ever, or until it has played "
                              "the number of times given.");
  config.align = trace.size("align", "512", {sector_bytes, 64 * MiB},
                            "Widens each request to multiples of this.");
  trace.require(config.align % sector_bytes == 0, "align", "expected a multiple of 512 bytes");
  config.start_delay = trace.time("startdelay", "0", {0s, max_time}, "When the replay starts.");
  if (trace.has("number_ios")) {
    config.number_ios = trace.integer("number_ios", Settings::required, {1, UINT64_MAX},
                                      "Stops after this many requests.");
  }
  if (trace.has("iodepth")) {
    config.depth = trace.count("iodepth", Settings::required, {1, max_iodepth},
                               "Ignores the timestamps, and keeps this many requests in flight.");
  }
  return config;
}

Survey::Survey(const TraceInput& trace) : input(trace) {
  TraceReader reader(input);
  records.reserve(kept_records);
  for (Record record; reader.next(record); ++requests) {
    span_ns = record.time_ns;
    if (requests < kept_records) records.push_back(record);
  }
  if (requests > kept_records) records.clear();
  records.shrink_to_fit();
  format = reader.format().name;
  devices = reader.devices();
  warnings = reader.warnings();
  clock_jump = reader.clock_jump();
  period_ns = reader.period_ns();
  tick_ns = reader.tick_ns();
  if (tick_ns == 0) return;
  tick_note = reader.tick_note();
  span_ns += tick_ns;
  period_ns = std::max(period_ns, static_cast<double>(span_ns));
}

std::unique_ptr<Workload> make_replay(std::shared_ptr<const Survey> survey,
                                      const ReplayConfig& config, std::uint64_t namespace_bytes,
                                      std::uint64_t seed) {
  return std::make_unique<Replay>(std::move(survey), config, namespace_bytes, seed);
}

}  // namespace ssdvp::workload
