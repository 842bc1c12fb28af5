// What is known of a real drive: a few facts, and figures measured under jobs that can be repeated.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ssdvp::calibrate {

struct Job {
  bool random = true;
  double read_share = 1;
  std::uint64_t block_bytes = 4096;
  std::uint32_t depth = 1;  // of each clone
  std::uint32_t clones = 1;
  double iops = 0;  // that all its clones achieved
  bool paced = false;
  bool poisson = false;
};

enum class Quantity : std::uint8_t {
  read_iops,
  write_iops,
  read_mean_us,
  write_mean_us,
  read_p99_us,
  amplification,
};
inline constexpr std::array<std::string_view, 6> quantity_names{
    "read_iops", "write_iops", "read_mean_us", "write_mean_us", "read_p99_us", "amplification"};

struct Figure {
  Quantity quantity;
  double value;
};

struct Measurement {
  // `unstated` is steady if its random writes were enough to use up the spare space.
  enum class State : std::uint8_t { unstated, steady, filled, in_slc_cache };

  State state = State::unstated;
  std::vector<Job> jobs;
  std::vector<Figure> figures{};
  std::optional<std::uint64_t> span_bytes{};  // all that held data, in the steady state
  double runtime_s = 0;
  bool rating = false;  // a datasheet's, which drives beat by a little

  // The same for measurements that repeat each other, and for no others.
  [[nodiscard]] std::string label() const;
  // Ignores a figure that is absent or not positive.
  void add(Quantity quantity, std::optional<double> value);
  // A job's rate if nothing paced it, and its latency where that is more than its queue.
  void add_results(const Job& job, std::optional<double> read_us, std::optional<double> write_us,
                   std::optional<double> read_p99_us);
};

struct Facts {
  std::optional<std::string> name;
  std::optional<std::uint64_t> capacity_bytes;
  std::optional<std::uint32_t> pcie;
  std::optional<std::string> cell;
  std::optional<std::uint64_t> slc_cache_bytes;
};

struct Evidence {
  Facts facts;
  std::vector<Measurement> measurements;
  std::vector<std::string> warnings;
};

// Datasheets, fio's JSON and tables, or folders of them. Of tables it takes the rows that meet each
// COLUMN=VALUE whose column they have. Repeats become their median. Throws InputError.
Evidence read_evidence(std::span<const std::filesystem::path> paths,
                       std::span<const std::string> conditions);

// Bytes a second that four lanes of a generation carry, in packets of 256 bytes.
double link_bytes_per_s(std::uint32_t pcie);

}  // namespace ssdvp::calibrate
