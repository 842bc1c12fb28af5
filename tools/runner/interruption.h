// Turns Ctrl-C, SIGTERM and a hang-up into an exception for as long as it lives, so that a sweep
// can stop its workers and say how to resume, and a run can write what it has.
#pragma once

#include <array>
#include <csignal>
#include <stdexcept>

namespace ssdvp::runner {

class Interruption {
 public:
  struct Raised : std::runtime_error {
    explicit Raised(int number) : std::runtime_error("interrupted"), signal(number) {}
    int signal;
  };

  Interruption();
  ~Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

  // Throws Raised if a signal has come.
  static void check();

  static bool came();

  // As the program would have without us, so that a calling script stops too.
  [[noreturn]] static void die_of_signal();

  // Gives the signals their usual effect again, as a forked worker needs.
  static void disarm();

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP};

  std::array<struct sigaction, signals.size()> previous_{};
};

}  // namespace ssdvp::runner
