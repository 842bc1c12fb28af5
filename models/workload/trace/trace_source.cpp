#include "ssdvp/models/workload/trace/trace_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <mutex>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/workload/trace/replay.h"

namespace ssdvp::workload {
namespace {

class TraceSource final : public Source {
 public:
  TraceSource(Settings trace, bool has_duration)
      : input_(TraceInput::read(trace)),
        config_(ReplayConfig::read(trace)),
        where_(trace.where("path")),
        has_duration_(has_duration) {}

  [[nodiscard]] bool ends() const override { return config_.passes || config_.number_ios; }
  [[nodiscard]] std::vector<std::filesystem::path> inputs() const override {
    std::vector<std::filesystem::path> files = input_.paths;
    for (const NamedFormat& entry : trace_formats()) {
      const auto* binary = dynamic_cast<const BinaryFormat*>(entry.format.get());
      if (binary == nullptr) continue;
      for (const std::filesystem::path& path : input_.paths) {
        std::ranges::copy_if(
            binary->companions(path), std::back_inserter(files),
            [&](const auto& file) { return std::ranges::count(files, file) == 0; });
      }
    }
    return files;
  }

  [[nodiscard]] WorkloadSummary check(std::uint64_t namespace_bytes) const override {
    const Survey& trace = *survey();
    make_replay(survey(), config_, namespace_bytes);

    WorkloadSummary outlook{.description = describe(trace),
                            .requests = config_.number_ios,
                            .span = {},
                            .warnings = trace.warnings,
                            .depth = config_.depth};
    if (config_.passes) {
      const std::uint64_t all = trace.requests * *config_.passes;
      outlook.requests = std::min(all, config_.number_ios.value_or(all));
      if (config_.depth == 0 && outlook.requests == all && seconds(trace) <= to_seconds(max_time)) {
        outlook.span = from_seconds(seconds(trace));
      }
    }
    if (trace.tick_ns != 0 && config_.depth == 0) outlook.warnings.push_back(trace.tick_note);
    if (trace.span_ns == 0 && trace.requests > 1 && config_.depth == 0) {
      outlook.warnings.push_back(fmt::format(
          "{}: all {} requests have one time and arrive together; `iodepth` would replay them in a "
          "closed loop",
          name(), trace.requests));
    }
    return outlook;
  }

  [[nodiscard]] std::unique_ptr<Workload> open(std::uint64_t namespace_bytes,
                                               std::uint64_t seed) const override {
    return make_replay(survey(), config_, namespace_bytes, seed);
  }

 private:
  std::shared_ptr<const Survey> survey() const {
    const std::lock_guard lock(mutex_);
    if (!survey_) {
      refuse_unreadable();
      auto survey = std::make_shared<const Survey>(input_);
      refuse_several_devices(*survey);
      if (config_.depth == 0) refuse_endless_time(*survey);
      survey_ = std::move(survey);
    }
    return survey_;
  }

  [[nodiscard]] std::string name() const { return input_.paths.front().string(); }

  // When the last request of the last pass is due.
  [[nodiscard]] double seconds(const Survey& trace) const {
    const double earlier_ns = static_cast<double>(config_.passes.value_or(1) - 1) * trace.period_ns;
    return to_seconds(config_.start_delay) +
           (earlier_ns + static_cast<double>(trace.span_ns)) / 1e9 / config_.speed;
  }

  [[nodiscard]] std::string describe(const Survey& trace) const {
    std::string text = fmt::format("{} trace, {} requests over {}", trace.format, trace.requests,
                                   format_nanoseconds(static_cast<std::uint64_t>(trace.span_ns)));
    if (trace.span_ns != 0) {
      const double rate =
          static_cast<double>(trace.requests) * 1e9 / static_cast<double>(trace.span_ns);
      text += fmt::format(", {:.{}f} a second", rate, rate < 10 ? 3 : 0);
    }
    if (config_.speed != 1) text += fmt::format(", replayed at {:g} times that", config_.speed);
    return text;
  }

  void refuse_unreadable() const {
    for (const std::filesystem::path& path : input_.paths) {
      std::error_code error;
      if (std::filesystem::is_regular_file(path, error)) continue;
      throw InputError(fmt::format("{}: cannot read {}: {}", where_, path.string(),
                                   error ? error.message() : "it is not a regular file"));
    }
  }

  void refuse_several_devices(const Survey& trace) const {
    std::vector<Device> chosen;
    std::copy_if(trace.devices.begin(), trace.devices.end(), std::back_inserter(chosen),
                 [](const Device& device) { return device.chosen; });
    if (input_.merge || chosen.size() == 1) return;
    throw InputError(fmt::format(
        "{}: {} has {} devices ({}). Set `device` to one of them, to `merge` for all of them at "
        "separate offsets, or to `each` for a tenant each",
        where_, name(), chosen.size(), list_names(chosen)));
  }

  void refuse_endless_time(const Survey& trace) const {
    if (!ends() && trace.period_ns == 0) {
      throw InputError(
          fmt::format("{}: {} takes no time, so it cannot loop without `iodepth`", where_, name()));
    }
    if (has_duration_ || seconds(trace) <= to_seconds(max_time)) return;
    const std::string limit =
        fmt::format("the replay would last {:.0f} days, past the limit of {:.0f}",
                    seconds(trace) / 86400, to_seconds(max_time) / 86400);
    if (trace.clock_jump && !input_.max_gap) {
      throw InputError(fmt::format("{}; {}. Cap the gap with `max_gap`", *trace.clock_jump, limit));
    }
    throw InputError(
        fmt::format("{}: {}. Check the format's unit of time, or set `speed`, "
                    "`max_gap` or `duration`",
                    where_, limit));
  }

  TraceInput input_;
  ReplayConfig config_;
  std::string where_;
  bool has_duration_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Survey> survey_;
};

}  // namespace

std::shared_ptr<const Source> read_trace_source(Settings trace, bool has_duration) {
  return std::make_shared<TraceSource>(std::move(trace), has_duration);
}

}  // namespace ssdvp::workload
