// Runs tasks a process each, a few at a time. SystemC elaborates once a process, and a point that
// crashes must not take the sweep with it. The processes are forked, not executed, which costs well
// under a millisecond and keeps any policies that the program registered.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace ssdvp::runner {

struct PoolTasks {
  std::size_t count = 0;
  // Does task `index`, in a child process.
  std::function<void(std::size_t index)> work;
  // Called in the parent as each ends. `death` says what killed the process, if anything did.
  std::function<void(std::size_t index, std::optional<std::string> death)> ended;
  // Called in the parent several times a second.
  std::function<void()> tick;
};

// No child outlives the call, or the parent, however that ends. The caller must be the only thread.
void run_in_processes(const PoolTasks& tasks, unsigned jobs);

// The cores that this process may run on.
unsigned available_cores();

}  // namespace ssdvp::runner
