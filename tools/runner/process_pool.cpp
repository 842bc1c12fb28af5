#include "ssdvp/tools/runner/process_pool.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <list>
#include <system_error>
#include <vector>

#include "ssdvp/tools/runner/interruption.h"

namespace ssdvp::runner {
namespace {

constexpr int tick_milliseconds = 200;

[[noreturn]] void fail(const char* call) {
  throw std::system_error(errno, std::generic_category(), call);
}

// A child process, and a pipe that closes when it ends so that poll() can wait for several.
class Child {
 public:
  Child(const PoolTasks& tasks, std::size_t index) : index_(index) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail("pipe");
    std::fflush(nullptr);  // or the child would hold a copy of what is buffered
    const pid_t parent = getpid();
    pid_ = fork();
    if (pid_ == 0) be_child(tasks, parent);
    lifeline_ = ends[0];
    close(ends[1]);
    if (pid_ < 0) {
      close(lifeline_);
      fail("fork");
    }
  }

  ~Child() {
    if (pid_ > 0) {
      kill(pid_, SIGKILL);
      wait_for_end();
    }
    close(lifeline_);
  }

  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  [[nodiscard]] std::size_t index() const { return index_; }
  [[nodiscard]] int lifeline() const { return lifeline_; }

  std::optional<std::string> reap() {
    const int status = wait_for_end();
    if (WIFSIGNALED(status)) {
      return fmt::format("its process died of signal {} ({})", WTERMSIG(status),
                         strsignal(WTERMSIG(status)));
    }
    if (WEXITSTATUS(status) == 0) return std::nullopt;
    return fmt::format("its process exited with status {}", WEXITSTATUS(status));
  }

 private:
  [[noreturn]] void be_child(const PoolTasks& tasks, pid_t parent) const {
    Interruption::disarm();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(1);
    // Neither an exception nor a return may reach the parent's frames, of which we hold a copy.
    try {
      tasks.work(index_);
    } catch (...) {
      _exit(1);
    }
    std::fflush(nullptr);
    _exit(0);
  }

  int wait_for_end() {
    int status = 0;
    while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
    }
    pid_ = -1;
    return status;
  }

  std::size_t index_;
  pid_t pid_ = -1;
  int lifeline_ = -1;
};

}  // namespace

void run_in_processes(const PoolTasks& tasks, unsigned jobs) {
  std::list<Child> running;
  std::vector<pollfd> lifelines;
  for (std::size_t next = 0; next < tasks.count || !running.empty();) {
    while (next < tasks.count && running.size() < jobs) running.emplace_back(tasks, next++);
    lifelines.clear();
    for (const Child& child : running) lifelines.push_back({child.lifeline(), POLLIN, 0});
    if (poll(lifelines.data(), lifelines.size(), tick_milliseconds) < 0 && errno != EINTR) {
      fail("poll");
    }
    Interruption::check();  // first, because Ctrl-C kills the children too and that is no failure
    auto child = running.begin();
    for (const pollfd& lifeline : lifelines) {
      if (lifeline.revents == 0) {
        ++child;
        continue;
      }
      tasks.ended(child->index(), child->reap());
      child = running.erase(child);
    }
    tasks.tick();
  }
}

unsigned available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof(cores), &cores) != 0) {
    return static_cast<unsigned>(sysconf(_SC_NPROCESSORS_ONLN));
  }
  return static_cast<unsigned>(CPU_COUNT(&cores));
}

}  // namespace ssdvp::runner
