#include "ssdvp/tools/runner/interruption.h"

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <ctime>

namespace ssdvp::runner {
namespace {

// A signal handler can reach nothing but a global.
volatile std::sig_atomic_t caught_signal = 0;
std::atomic<std::time_t> caught_at = 0;

// A signal often comes twice at once, to the process and to its group. A later one insists.
void note_signal(int number) {
  constexpr std::time_t patience_s = 2;
  if (caught_signal == 0) caught_at = std::time(nullptr);
  caught_signal = number;
  if (std::time(nullptr) - caught_at < patience_s) return;
  std::signal(number, SIG_DFL);
  std::raise(number);
}

bool is_handled(int number) {
  struct sigaction current {};
  sigaction(number, nullptr, &current);
  return current.sa_handler != SIG_IGN;
}

}  // namespace

Interruption::Interruption() {
  caught_signal = 0;
  struct sigaction action {};
  action.sa_handler = note_signal;
  for (std::size_t i = 0; i < signals.size(); ++i) {
    // A signal that nohup ignores stays ignored.
    sigaction(signals[i], is_handled(signals[i]) ? &action : nullptr, &previous_[i]);
  }
}

Interruption::~Interruption() {
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &previous_[i], nullptr);
}

void Interruption::check() {
  if (caught_signal != 0) throw Raised(caught_signal);
}

bool Interruption::came() { return caught_signal != 0; }

void Interruption::die_of_signal() {
  std::fflush(stdout);
  std::signal(caught_signal, SIG_DFL);
  std::raise(caught_signal);
  std::abort();
}

void Interruption::disarm() {
  for (const int number : signals) {
    if (is_handled(number)) std::signal(number, SIG_DFL);
  }
}

}  // namespace ssdvp::runner
