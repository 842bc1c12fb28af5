// The kinds of file that evidence comes in. Each adds to it, and throws InputError.
#pragma once

#include "ssdvp/models/base/settings.h"
#include "ssdvp/tools/calibrate/evidence.h"

namespace ssdvp::calibrate {

void read_ratings(Settings datasheet, Evidence& evidence);
void read_fio_output(const std::filesystem::path& file, std::string_view text, Evidence& evidence);
void read_table(const std::filesystem::path& file, std::span<const std::string> conditions,
                Evidence& evidence);

// Refuses a fact that differs from an earlier file's.
void learn_capacity(std::uint64_t bytes, const std::string& where, Facts& facts);

}  // namespace ssdvp::calibrate
