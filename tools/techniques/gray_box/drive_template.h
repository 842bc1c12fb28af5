// A scenario without its tenants: the drive of which there may be many copies.
#pragma once

#include <string>
#include <vector>

#include "ssdvp/models/base/document.h"
#include "ssdvp/models/base/units.h"
#include "ssdvp/models/techniques/gray_box/placer.h"

namespace ssdvp::techniques::gray_box {

// A tenant that can go on any copy, since its capacity is settled.
struct Tenant {
  std::string name;
  Document entry;  // for a scenario's `tenants`, resolved
  std::uint64_t capacity_bytes;
  std::vector<std::filesystem::path> input_files;
};

class DriveTemplate {
 public:
  // The most tenants that a drive has in the paper, and so the default share of its capacity.
  static constexpr std::uint64_t usual_tenants = 16;

  // Throws InputError for anything wrong but its tenants.
  explicit DriveTemplate(Document scenario);

  // An entry without a capacity gets a sixteenth of the drive, doubled until its job fits.
  [[nodiscard]] Tenant read_tenant(Document entry) const;
  // All of a scenario's, however many there are.
  [[nodiscard]] std::vector<Tenant> read_tenants(Document scenario) const;

  [[nodiscard]] Document scenario(std::vector<Document> entries) const;
  [[nodiscard]] Document scenario(std::span<const Tenant> tenants,
                                  const interference::Group& group) const;

  // What a model belongs to, as YAML: the device and its firmware.
  [[nodiscard]] std::string identity() const;
  // A line for each key that is different in such a text, with both values.
  [[nodiscard]] std::vector<std::string> differences(std::string_view other_identity) const;

  interference::DriveLimits limits{};
  std::optional<Time> duration;
  interference::DriveFacts facts;
  std::uint32_t dies = 0;

 private:
  Document resolved_;
};

}  // namespace ssdvp::techniques::gray_box
