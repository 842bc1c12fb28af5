#include "ssdvp/tools/cli/progress.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "ssdvp/tools/cli/terminal.h"

namespace ssdvp::cli {
namespace {

constexpr std::size_t bar_columns = 24;
constexpr std::chrono::milliseconds quiet_start{500};
constexpr std::chrono::milliseconds redraw_period{100};
constexpr std::chrono::milliseconds first_line{10'000};
constexpr std::chrono::minutes rarest_lines{10};

}  // namespace

Progress::Progress(std::string label)
    : label_(std::move(label)),
      on_terminal_(interactive()),
      next_draw_(start_ + (on_terminal_ ? quiet_start : first_line)) {}

Progress::~Progress() {
  if (drawn_) clear_line();
}

void Progress::update(std::optional<double> fraction, std::string_view detail) {
  const Clock::time_point now = Clock::now();
  if (now < next_draw_) return;
  const std::chrono::duration<double> elapsed = now - start_;
  const std::string line = progress_line(label_, fraction, elapsed.count(), detail);
  if (!on_terminal_) {
    next_draw_ = now + std::min<Clock::duration>(now - start_, rarest_lines);
    return fmt::print(stderr, "{}\n", line);
  }
  next_draw_ = now + redraw_period;
  drawn_ = true;
  // Line wrap is off while we draw: a bar wider than the window would otherwise scroll.
  fmt::print(stderr, "\r\x1b[?7l{}\x1b[K\x1b[?7h", line);
}

std::string progress_line(std::string_view label, std::optional<double> fraction,
                          double elapsed_seconds, std::string_view detail) {
  std::string line(label);
  const double done = std::clamp(fraction.value_or(0.0), 0.0, 1.0);
  if (fraction) {
    const auto filled = static_cast<std::size_t>(done * bar_columns);
    line += fmt::format(" [{}{}] {:3}%", std::string(filled, '#'),
                        std::string(bar_columns - filled, '.'), static_cast<int>(done * 100));
  }
  if (!detail.empty()) line += fmt::format("  {}", detail);
  if (done > 0) {
    return line + fmt::format("  {} left", format_span(elapsed_seconds * (1 - done) / done));
  }
  return line + fmt::format("  {} so far", format_span(elapsed_seconds));
}

}  // namespace ssdvp::cli
