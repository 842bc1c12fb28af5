#include "ssdvp/tlm/wave/recorder.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "ssdvp/tlm/wave/layout.h"

namespace ssdvp::hw {
namespace {

using Event = WaveConfig::Event;

// A slow request is known only once it completes, and its waveform starts before it arrived.
Time memory_for(const WaveConfig& config) {
  constexpr Time overshoot = 1s;
  if (config.trigger != Event::slow_request) return config.before;
  return config.before + config.slower_than + overshoot;
}

bool counts(const WaveConfig& config, Trigger trigger, Time latency) {
  switch (trigger) {
    case Trigger::allocation:
      return config.trigger == Event::allocation;
    case Trigger::garbage_collection:
      return config.trigger == Event::gc;
    case Trigger::request_completed:
      return config.trigger == Event::slow_request && latency > config.slower_than;
  }
  return false;
}

}  // namespace

WaveRecorder::WaveRecorder(const WaveConfig& config, const std::filesystem::path& folder)
    : config_(config),
      file_(folder / config.file_name()),
      filter_(config.scopes),
      capture_(config, file_, memory_for(config)) {
  if (config.trigger == Event::none) capture_.open_window(config.from, config.to);
}

std::optional<Recorder::SignalId> WaveRecorder::declare(const std::vector<std::string>& path,
                                                        unsigned width,
                                                        const std::vector<std::string>& states) {
  if (!filter_.admits(path)) return std::nullopt;
  return capture_.add_signal({path, width, states, {}});
}

void WaveRecorder::change(SignalId signal, Time when, std::uint64_t value) {
  take({when, signal, {value, {}}});
}

void WaveRecorder::change_bits(SignalId signal, Time when, std::string_view bits) {
  // Most values fit a number, which needs no allocation and equals the initial zero.
  const std::string_view rest = bits.substr(std::min(bits.find_first_not_of('0'), bits.size()));
  if (rest.size() > 64 || rest.find_first_not_of("01") != std::string_view::npos) {
    return take({when, signal, {0, std::string(bits)}});
  }
  std::uint64_t number = 0;
  for (const char digit : rest) number = number << 1U | (digit == '1' ? 1U : 0U);
  change(signal, when, number);
}

bool WaveRecorder::later(const Pending& a, const Pending& b) {
  return std::tie(a.change.when, a.order) > std::tie(b.change.when, b.order);
}

void WaveRecorder::take(WaveChange&& change) {
  if (capture_.window() && change.when > capture_.window()->max) return;
  const Time present = now();
  release_until(present);
  if (change.when <= present) {
    change.when = present;
    capture_.add(std::move(change));
  } else {
    future_.push_back({std::move(change), calls_++});
    std::push_heap(future_.begin(), future_.end(), later);
  }
}

void WaveRecorder::release_until(Time time) {
  while (!future_.empty() && future_.front().change.when <= time) {
    std::pop_heap(future_.begin(), future_.end(), later);
    capture_.add(std::move(future_.back().change));
    future_.pop_back();
  }
}

bool WaveRecorder::wants(Time from, Time to) const {
  if (const auto& window = capture_.window()) return to >= window->min && from <= window->max;
  return to >= config_.from - memory_for(config_) && now() <= config_.to;
}

void WaveRecorder::notify(Trigger trigger, Time latency) {
  if (capture_.window() || !counts(config_, trigger, latency)) return;
  const Time present = now();
  if (present < config_.from || present > config_.to || ++events_ < config_.nth) return;
  capture_.open_window(present - latency - config_.before, present + config_.after);
}

WaveRecorder::Summary WaveRecorder::finish() {
  Time end = now();
  for (const Pending& pending : future_) end = std::max(end, pending.change.when);
  release_until(end);
  if (!capture_.close(end))
    return {std::nullopt, {}, {"no waveform was written: " + why_no_file()}};
  const Range<Time> span{capture_.window()->min, std::min(capture_.window()->max, end)};
  layout_.emplace(file_.parent_path() / layout_file_name);
  layout_->write(gtkwave_layout(config_.file_name(), capture_.signals(), span.max - span.min));
  layout_->close();
  return {file_, span, capture_.warnings()};
}

void WaveRecorder::commit_into(const std::filesystem::path& folder) {
  if (!layout_) return;
  capture_.commit_into(folder);
  layout_->commit_into(folder);
}

std::string WaveRecorder::why_no_file() const {
  if (config_.trigger == Event::none) {
    return fmt::format("the run ended at {}, before waveform.from ({})", format_time(now()),
                       format_time(config_.from));
  }
  return fmt::format("waveform.trigger waited for event {}, and the run had {}", config_.nth,
                     events_);
}

}  // namespace ssdvp::hw
