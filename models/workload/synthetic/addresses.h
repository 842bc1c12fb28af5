// Where a job's requests go, and how long they are.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/workload/synthetic/job.h"
#include "ssdvp/models/workload/synthetic/zipf.h"

namespace ssdvp::workload {

class RandomMap;

// A job's part of its namespace.
struct JobRegion {
  // Throws InputError if the job's requests or zones do not fit.
  JobRegion(const Job& job, std::uint64_t namespace_bytes);

  std::uint64_t start;
  std::uint64_t asked_bytes;  // more than `bytes` if the namespace ends first
  std::uint64_t bytes;
  std::uint64_t pass_bytes;  // what `size` asks to be moved
};

// Whether the job visits each block once a pass.
bool uses_random_map(const Job& job);

class Addresses {
 public:
  // `layout_seed` decides where the hot blocks are. The job must outlive this.
  Addresses(const Job& job, const JobRegion& region, std::uint64_t layout_seed);
  Addresses(const Addresses&) = delete;
  Addresses& operator=(const Addresses&) = delete;
  ~Addresses();

  // Sets the offset and the size of a read, a write or a trim.
  void fill(IoRequest& request, Random& random);

  // Whether the region has no room for another such request without going round.
  [[nodiscard]] bool at_end(Operation op) const;
  void rewind();

 private:
  void start_range();
  [[nodiscard]] std::uint64_t next_in_order(Operation op) const;
  std::uint64_t next_of_sequence();
  std::uint64_t random_offset(Operation op, std::uint64_t& bytes, Random& random);
  std::uint64_t zoned_offset(std::uint64_t align, Random& random) const;
  std::uint64_t skewed_block(Random& random) const;

  const Job& job_;
  JobRegion whole_;
  JobRegion region_;  // the whole, or with strides one range of it
  std::uint64_t moved_in_range_ = 0;
  std::uint64_t sequence_steps_ = 0;
  std::uint64_t block_bytes_;
  std::uint64_t blocks_;
  PerDirection<std::uint64_t> cursors_;  // where the last request ended
  std::uint64_t requests_ = 0;
  std::unique_ptr<RandomMap> map_;
  std::optional<Zipf> zipf_;
  std::uint64_t hottest_ = 0;
  std::uint64_t stride_ = 1;
};

}  // namespace ssdvp::workload
