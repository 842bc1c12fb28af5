// Joins a model and the simulator to the placer.
#pragma once

#include "ssdvp/models/techniques/gray_box/model.h"
#include "ssdvp/models/techniques/gray_box/repair.h"
#include "ssdvp/tools/runner/runner.h"
#include "ssdvp/tools/techniques/gray_box/drive_template.h"

namespace ssdvp::techniques::gray_box {

// The shipped model, unless a file is named. Throws InputError, with the commands that train one,
// if it belongs to another drive.
interference::Model load_model(const std::optional<std::filesystem::path>& file,
                               const DriveTemplate& drive);

// The model and the candidates must outlive it.
interference::Placer make_placer(const interference::Model& model, interference::Method method,
                                 std::span<const interference::Candidate> candidates,
                                 const DriveTemplate& drive, interference::Slo slo);

// Runs each drive, and each of its tenants alone on it, as `ssdvp sweep --alone` does.
std::vector<std::vector<interference::Measurement>> simulate_drives(
    const DriveTemplate& drive, std::span<const Tenant> tenants,
    std::span<const interference::Group> drives, interference::Target target,
    const runner::Runner& runner);

}  // namespace ssdvp::techniques::gray_box
