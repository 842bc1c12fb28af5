// A finished placement, and how it is shown and stored.
#pragma once

#include "ssdvp/tools/techniques/gray_box/planning.h"

namespace ssdvp::techniques::gray_box {

struct Plan {
  const DriveTemplate& blueprint;
  std::span<const Tenant> tenants;
  std::span<const interference::Candidate> candidates;
  const interference::Model& model;
  interference::Method method;
  const interference::Placer& placer;
  interference::Repaired placed;  // `measured` is empty unless it was verified

  [[nodiscard]] bool verified() const { return !placed.measured.empty(); }
  // A sentence for each tenant that misses its SLO even alone.
  [[nodiscard]] std::vector<std::string> unmet() const;
  // A row a tenant.
  [[nodiscard]] std::string table() const;

  // Writes placement.json and a scenario a drive, and removes the drives of an earlier plan.
  void write(const std::filesystem::path& folder) const;
};

// Whether a file's name is one that Plan::write() may replace or remove.
bool is_drive_file(const std::filesystem::path& file);

}  // namespace ssdvp::techniques::gray_box
