#include "ssdvp/platforms/cache_only/commands.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/memory.h"
#include "ssdvp/models/workload/stats/footprint.h"

namespace ssdvp {
namespace {

using Kind = PageRequest::Kind;

constexpr std::uint64_t max_page_accesses = 1U << 27;

// Counts what the commands and an oracle over them will take.
class ListSize {
 public:
  explicit ListSize(std::uint32_t sectors_per_page) : per_page_(sectors_per_page) {}

  // Gives the limit that the list passes with this command, if any.
  std::optional<std::string> add(const cache::Command& command) {
    // A list is copied as it grows, and an oracle has a link an access and a table of the pages.
    constexpr std::uint64_t bytes_a_command = 3 * sizeof command;
    constexpr std::uint64_t bytes_an_access = 4;
    constexpr std::uint64_t bytes_a_page = 56;
    ++commands_;
    ++accesses_;
    if (command.moves_data()) {
      accesses_ += command.sectors / per_page_;
      footprint_.touch(command.first_page(per_page_), command.pages(per_page_));
    }
    if (accesses_ > max_page_accesses) return fmt::format("{} page accesses", max_page_accesses);
    const std::uint64_t bytes = commands_ * bytes_a_command + accesses_ * bytes_an_access +
                                footprint_.pages() * bytes_a_page;
    if (bytes <= memory_ / 4 * 3) return std::nullopt;
    return fmt::format("memory, which is three quarters of {}", format_size(memory_));
  }

 private:
  std::uint32_t per_page_;
  std::uint64_t memory_ = memory_limit_bytes();
  std::uint64_t commands_ = 0;
  std::uint64_t accesses_ = 0;
  workload::Footprint footprint_;
};

cache::Command command_of(const workload::IoRequest& request, Time at, TenantId id,
                          std::uint64_t first_sector) {
  constexpr std::array kinds{Kind::read, Kind::write, Kind::trim, Kind::flush};
  const std::uint64_t first = request.offset / sector_bytes;
  const std::uint64_t end = (request.offset + request.bytes + sector_bytes - 1) / sector_bytes;
  return {.at = at,
          .first_sector = first_sector + first,
          .sectors = static_cast<std::uint32_t>(end - first),
          .tenant = id,
          .kind = kinds.at(static_cast<std::size_t>(request.operation)),
          .force_unit_access = request.force_unit_access};
}

// A closed loop's command takes `latency`, and starts at least `least_gap` after the one before.
std::vector<cache::Command> list(const Scenario& scenario, Time latency, Time least_gap,
                                 std::string_view who) {
  const std::uint32_t per_page = scenario.device.cache.sectors_per_page;
  std::vector<cache::Command> commands;
  ListSize size(per_page);
  std::vector<Time> ends(scenario.tenants.size());
  for (TenantId id = 0; id < scenario.tenants.size(); ++id) {
    const TenantConfig& tenant = scenario.tenants[id];
    if (!tenant.plays()) continue;
    const auto workload = tenant.workload->open(tenant.capacity_bytes, tenant.seed(scenario.seed));
    const auto earlier = std::ssize(commands);
    Time start{};
    for (const TenantId other : tenant.ties.after) start = std::max(start, ends[other]);
    Time now{};
    Time free{};
    while (const std::optional<workload::IoRequest> request = workload->next(now)) {
      const bool open_loop = request->depth == 0 && !request->think;
      now = std::max(request->at, open_loop ? now : free + request->think.value_or(Time{}));
      if (now >= scenario.duration.value_or(max_time) - start) break;
      free = now + std::max(least_gap, latency / std::max(1U, request->depth));
      commands.push_back(command_of(*request, start + now, id, tenant.first_page * per_page));
      const std::optional<std::string> limit = size.add(commands.back());
      if (!limit) continue;
      throw InputError(fmt::format(
          "{} keeps the whole workload in memory, and by tenant '{}' it passes the limit of {}; "
          "shorten it with `duration` or `number_ios`",
          who, tenant.name, *limit));
    }
    ends[id] = start + std::min(free, max_time - start);
    std::ranges::inplace_merge(commands, commands.begin() + earlier, {}, &cache::Command::at);
  }
  return commands;
}

}  // namespace

std::vector<cache::Command> list_commands(const Scenario& scenario) {
  for (const TenantConfig& tenant : scenario.tenants) {
    if (tenant.ties.stops.empty() && tenant.ties.flow == 0) continue;
    throw InputError(fmt::format(
        "tenant '{}': the cache-only mode has no drive to pace it, and cannot honour `stops` or "
        "`flow`",
        tenant.name));
  }
  return list(scenario, 100us, {}, "the cache-only mode");
}

std::vector<cache::Command> foresee_commands(const Scenario& scenario) {
  return list(scenario, 2us, 250ns, "device.cache.replacement: belady");
}

std::uint64_t working_set(std::span<const cache::Command> commands,
                          std::uint32_t sectors_per_page) {
  workload::Footprint footprint;
  for (const cache::Command& command : commands) {
    if (!command.moves_data()) continue;
    footprint.touch(command.first_page(sectors_per_page), command.pages(sectors_per_page));
  }
  return footprint.pages();
}

}  // namespace ssdvp
