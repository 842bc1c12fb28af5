// fio's options and engines that are not options of a Job, by what becomes of them.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace ssdvp::workload {

// The name that is used here for an option that has several.
std::string_view usual_name(std::string_view option);

// Whether the option, with this value, leaves the requests as they are.
bool has_no_bearing(std::string_view option, std::string_view value);

// What happens instead, for an option that a job runs without.
std::optional<std::string_view> in_place_of(std::string_view option);

enum class Engine : std::uint8_t { asynchronous, synchronous, no_block_io };
Engine engine_named(std::string_view name);

}  // namespace ssdvp::workload
