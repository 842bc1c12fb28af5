// Spreads workloads over copies of a drive, by the gray-box paper's Algorithm 1.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "ssdvp/models/techniques/gray_box/profile.h"

namespace ssdvp::interference {

struct Candidate {
  std::uint64_t capacity_bytes;
  Profile profile;
};

// Indices of candidates, in the order that they joined the drive.
using Group = std::vector<std::size_t>;

// The SLO's metric for a workload that has it.
using Prediction = std::function<double(const Profile&, const Neighbours&)>;

struct DriveLimits {
  std::uint64_t capacity_bytes;
  std::size_t tenants;
};

class Placer {
 public:
  Placer(std::span<const Candidate> candidates, DriveLimits limits, Slo slo, Prediction predict)
      : candidates_(candidates), limits_(limits), slo_(slo), predict_(std::move(predict)) {}

  // Each in turn joins the first drive on which every tenant would keep its SLO, or opens a new
  // one. The paper's listing never sets `assigned` or resets `slo_violation`; this does both.
  [[nodiscard]] std::vector<Group> place_all() const;
  // Whether the candidate may join them.
  [[nodiscard]] bool admits(const Group& group, std::size_t candidate) const;

  // Such a workload gets a drive to itself.
  [[nodiscard]] bool fails_alone(std::size_t candidate) const;
  [[nodiscard]] Neighbours neighbours(const Group& group, std::size_t of) const;
  // Zero for a workload with no requests.
  [[nodiscard]] double predicted_loss(const Group& group, std::size_t of) const;
  [[nodiscard]] double allowed_loss(std::size_t candidate) const;
  [[nodiscard]] const Slo& slo() const { return slo_; }

 private:
  std::span<const Candidate> candidates_;
  DriveLimits limits_;
  Slo slo_;
  Prediction predict_;
};

}  // namespace ssdvp::interference
