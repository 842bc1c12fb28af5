// Reports: one HTML file that holds its data, its scripts and Chart.js, and so opens offline.
#pragma once

#include <filesystem>
#include <string>

namespace ssdvp::report {

// These throw InputError if the file is not what they draw.
std::string run_page(const std::filesystem::path& results_json);
std::string sweep_page(const std::filesystem::path& sweep_json);
std::string datasheet_page(const std::filesystem::path& datasheet_json);
std::string calibration_page(const std::filesystem::path& calibration_json);

}  // namespace ssdvp::report
