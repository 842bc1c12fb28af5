// Labels from simulation: what each workload got in the company of others.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ssdvp/models/techniques/gray_box/profile.h"

namespace ssdvp::interference {

// One workload in one run.
struct Point {
  std::size_t workload;
  const Profile* profile;
  Neighbours neighbours;
  Performance together;
};

struct DataSet {
  static constexpr std::string_view file_name = "interference.json";

  struct Workload {
    std::string source;  // a trace's name, or the generator and its seed
    Profile profile;
  };
  struct Member {
    std::size_t workload;
    Performance performance;
  };

  std::string drive;  // a scenario without tenants
  std::vector<Workload> workloads;
  std::vector<std::vector<Member>> runs;

  // They point into this data set.
  [[nodiscard]] std::vector<Point> points() const;

  void save(const std::filesystem::path& folder) const;
  // Takes the file or its folder. Throws InputError.
  static DataSet load(const std::filesystem::path& path);
};

}  // namespace ssdvp::interference
