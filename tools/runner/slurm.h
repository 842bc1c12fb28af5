// A Slurm job array, driven through scontrol, sbatch, squeue and scancel.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ssdvp::runner {

// The most tasks that one array may hold, from the output of `scontrol show config`.
std::size_t parse_array_limit(std::string_view config);

// Asks the cluster. Throws InputError if there is none, or it allows no arrays.
std::size_t cluster_array_limit();

// The array that belongs to a folder. Its job id is kept there, so a later process finds an array
// that a killed one left in the queue. Until there is an id, a name made from the folder's path
// stands for it.
class JobArray {
 public:
  struct Request {
    // Each task runs this, with its index from 0 added as a last word.
    std::vector<std::string> command;
    std::size_t tasks = 0;
    std::optional<unsigned> max_running;
    std::vector<std::string> sbatch_arguments;
  };

  explicit JobArray(std::filesystem::path folder);

  // Throws InputError with sbatch's reason if the cluster refuses.
  void submit(const Request& request) const;

  // Whether a task is waiting or running; nothing if the controller did not answer.
  [[nodiscard]] std::optional<bool> queued() const;

  void cancel() const;

  // Where a task's output goes, and Slurm's own last words about it.
  [[nodiscard]] std::filesystem::path log(std::size_t task) const;

 private:
  [[nodiscard]] std::string log_pattern() const;
  // `program`, and the words that pick this array.
  [[nodiscard]] std::vector<std::string> command(const std::string& program,
                                                 std::string_view id_option) const;

  std::filesystem::path folder_;
  std::string name_;
};

}  // namespace ssdvp::runner
