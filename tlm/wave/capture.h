// The part of a run that reaches the waveform file. It takes every change, in time order; until
// its window is known it remembers the recent past, like a logic analyser that waits for a trigger.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/models/base/files.h"
#include "ssdvp/tlm/wave/config.h"
#include "ssdvp/tlm/wave/writer.h"

namespace ssdvp::hw {

struct WaveChange {
  Time when;
  std::uint32_t signal;
  WaveValue value;
};

class WaveCapture {
 public:
  // Bounds the memory of the past, to about 250 MiB.
  static constexpr std::size_t max_history = 4'000'000;

  // `memory` is how far back a window may later be opened.
  WaveCapture(const WaveConfig& config, const std::filesystem::path& file, Time memory);

  std::uint32_t add_signal(WaveSignal signal);
  void add(WaveChange&& change);

  void open_window(Time from, Time to);
  [[nodiscard]] const std::optional<Range<Time>>& window() const { return window_; }

  // Completes the file, if the run reached the window. Says whether there is one to commit.
  bool close(Time end_of_run);
  void commit() { file_.commit(); }
  void commit_into(const std::filesystem::path& folder) { file_.commit_into(folder); }

  [[nodiscard]] const std::vector<WaveSignal>& signals() const { return signals_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void remember(WaveChange&& change);
  void write_step();

  AtomicFile file_;
  std::uint64_t max_bytes_;
  std::vector<WaveSignal> signals_;
  std::unique_ptr<WaveWriter> writer_;
  std::optional<Range<Time>> window_;
  std::vector<std::string> warnings_;

  Time memory_;
  std::deque<WaveChange> history_;
  Time history_start_{};

  // The changes of one instant are gathered, so that only a signal's last value is written.
  Time step_time_{};
  std::vector<std::uint32_t> touched_;
  std::vector<WaveValue> written_;
  bool started_ = false;
  bool full_ = false;
};

}  // namespace ssdvp::hw
