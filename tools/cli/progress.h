// A progress bar with the time left, on standard error. On a terminal it appears once the work has
// taken half a second, and erases itself when destroyed. Elsewhere it is a line after ten seconds,
// and then ever more rarely, down to one in ten minutes.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace ssdvp::cli {

class Progress {
 public:
  explicit Progress(std::string label);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  // `fraction` is the share done of the work that this bar began with; without one the bar shows
  // the time spent. Redraws ten times a second at most, so it is cheap to call often.
  void update(std::optional<double> fraction, std::string_view detail = {});

 private:
  using Clock = std::chrono::steady_clock;

  std::string label_;
  bool on_terminal_;
  bool drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_;
};

// The line that a bar shows.
std::string progress_line(std::string_view label, std::optional<double> fraction,
                          double elapsed_seconds, std::string_view detail);

}  // namespace ssdvp::cli
