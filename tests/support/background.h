// Programs that run beside a test.
#pragma once

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <functional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "ssdvp/models/base/units.h"

namespace ssdvp::test {

using Words = std::vector<std::string>;

// It ends with its object, or with the test's process if that crashes.
class Background {
 public:
  Background(Words words, const std::filesystem::path& log) : pid_(fork()) {
    if (pid_ < 0) throw std::runtime_error("cannot start " + words[0]);
    if (pid_ != 0) return;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    std::signal(SIGINT, SIG_DFL);
    const int file = open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    dup2(file, STDOUT_FILENO);
    dup2(file, STDERR_FILENO);
    std::vector<char*> argv(words.size() + 1, nullptr);
    for (std::size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
    execvp(argv[0], argv.data());
    _exit(127);
  }
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  ~Background() {
    if (pid_ > 0) stop(SIGTERM);
  }

  // Gives the status as waitpid() does.
  int stop(int signal) {
    int status = 0;
    kill(pid_, signal);
    waitpid(std::exchange(pid_, 0), &status, 0);
    return status;
  }

 private:
  pid_t pid_;
};

// Whether the condition comes true within a minute.
inline bool eventually(const std::function<bool()>& condition, Time pause = 2ms) {
  const auto deadline = std::chrono::steady_clock::now() + 60s;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(pause);
  }
  return true;
}

}  // namespace ssdvp::test
