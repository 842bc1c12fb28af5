#include "ssdvp/tools/runner/interruption.h"

namespace ssdvp::runner {
namespace {

// A signal handler can reach nothing but a global.
volatile std::sig_atomic_t caught_signal = 0;

void note_signal(int number) { caught_signal = number; }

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

void Interruption::disarm() {
  for (const int number : signals) {
    if (is_handled(number)) std::signal(number, SIG_DFL);
  }
}

}  // namespace ssdvp::runner
