// Random scenarios give the right data and keep within what physics allows, also while partitions
// and channel sets change under load. Each seed is a test of its own, since a process elaborates
// once. `./dev random` runs other seeds.

#include <gmock/gmock.h>

#include <cstdlib>
#include <sstream>

#include "random_scenario.h"
#include "ssdvp/models/base/random.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/models/regs/cache.h"
#include "ssdvp/models/regs/ftl.h"
#include "ssdvp/platforms/kernel.h"
#include "ssdvp/platforms/results/results.h"
#include "ssdvp/tests/support/scratch.h"

namespace ssdvp {
namespace {

// Writes registers as a capricious firmware would.
struct Meddler : sc_core::sc_module {
  Meddler(const sc_core::sc_module_name& name, Drive& target, std::uint64_t seed)
      : sc_module(name), drive(target), dice(seed, 1) {
    drive.bus.attach(port);
    alarm.set(1ms);
  }

  void write(const regs::Register& reg, std::uint64_t index, std::uint64_t value) {
    const auto word = static_cast<std::uint32_t>(value);
    const hw::Address address = reg.address(static_cast<std::uint32_t>(index));
    EXPECT_TRUE(port.write(address, std::as_bytes(std::span(&word, 1))).ok());
  }

  void meddle() {
    const std::uint64_t tenant = dice.below(drive.scenario.tenants.size());
    write(regs::cache::partition, tenant, dice.chance(0.1) ? ~0U : dice.below(30));
    write(regs::cache::control, 0, dice.chance(0.9) ? 1 : 0);
    write(regs::ftl::channels, tenant, dice.below(8));
    if (drive.host.outstanding() > 0) alarm.set(hw::now() + 3ms);
  }

  Drive& drive;
  Random dice;
  hw::AxiPort port{"port"};
  hw::Alarm alarm{"alarm", [this] { meddle(); }};
};

// No stage is a remainder, so each request's stages add up only if all its time was measured.
void expect_sound_requests(const std::string& log, const nvme::LinkConfig& link) {
  constexpr double rounding_us = 0.01;
  std::istringstream rows(log.substr(log.find('\n') + 1));
  for (std::string row; std::getline(rows, row) && !testing::Test::HasFailure();) {
    std::vector<double> cells;
    std::istringstream fields(row);
    for (std::string field; std::getline(fields, field, ',');) {
      cells.push_back(std::strtod(field.c_str(), nullptr));
    }
    const double latency = cells.at(5);
    double sum = 0;
    for (const double stage : std::span(cells).subspan(6, stage_names.size())) {
      EXPECT_GE(stage, 0) << row;
      sum += stage;
    }
    EXPECT_NEAR(sum, latency, rounding_us) << row;
    // The doorbell, the fetch there and back, and the completion.
    const bool moves_data = row.find(",read,") != row.npos || row.find(",write,") != row.npos;
    const double data_us = moves_data ? 1e6 * cells.at(3) / link.rate.bytes_per_second() : 0;
    EXPECT_GE(latency + rounding_us, std::max(4 * to_microseconds(link.latency), data_us)) << row;
  }
}

void expect_within_bounds(const json::value& results, const DeviceConfig& device) {
  const auto figure = [&](const char* key) { return results.at_pointer(key).to_number<double>(); };
  for (const auto& [name, share] : results.at("utilisation").as_object()) {
    EXPECT_THAT(share.to_number<double>(), testing::AllOf(testing::Ge(0), testing::Le(1))) << name;
  }

  // An operation counts from its start, and a plane may have one more in its cache register.
  const flash::Geometry& geometry = device.backend.flash.geometry;
  const flash::Timing& timing = device.backend.flash.timing;
  const double seconds = figure("/measured_s");
  const double planes = geometry.total_planes();
  const double begun = 2 * planes * geometry.program_pages;
  const double programs = figure("/flash/page_programs");
  const Time quickest = std::min(std::ranges::min(timing.program), timing.program_slc);
  EXPECT_LE(programs, planes * seconds / to_seconds(quickest) + begun);
  EXPECT_LE((programs - begun) * geometry.page_bytes,
            geometry.channels * timing.channel_rate.bytes_per_second() * seconds);
  EXPECT_LE(
      figure("/flash/page_reads"),
      planes *
          (seconds / to_seconds(std::min(std::ranges::min(timing.read), timing.read_slc)) + 1));
  EXPECT_LE(figure("/flash/block_erases"), planes * (seconds / to_seconds(timing.erase) + 1));

  EXPECT_GE(figure("/ftl/end/other_pages"), 0);
  EXPECT_LE(figure("/ftl/write_buffer/dirty_bytes_at_end"), figure("/ftl/write_buffer/bytes"));
  EXPECT_LE(figure("/total/cache/page_hits"), figure("/total/cache/page_accesses"));
  EXPECT_EQ(figure("/total/issued"), figure("/total/completed"));
}

class RandomDrive : public testing::TestWithParam<std::uint64_t> {};

TEST_P(RandomDrive, GivesTheRightDataWithinPhysicalBounds) {
  const char* first = std::getenv("SSDVP_FIRST_SEED");
  const std::uint64_t seed = GetParam() + (first != nullptr ? std::stoull(first) : 0);
  const Document document = test::random_scenario(seed);
  SCOPED_TRACE(to_yaml(document));
  const Scenario scenario = read_scenario(document);

  const test::Scratch scratch;
  AtomicFile file(scratch / "requests.csv");
  RequestLog log(file, names_of(scenario.tenants));
  Drive drive("drive", scenario, {}, &log);
  std::optional<Meddler> meddler;
  if (seed % 3 == 0) meddler.emplace("meddler", drive, seed);
  ASSERT_EQ(join(run_kernel(drive)), "");
  file.close();
  file.commit();

  expect_sound_requests(read_file(scratch / "requests.csv"), scenario.device.host.link);
  expect_within_bounds(results_json(drive), scenario.device);
}

INSTANTIATE_TEST_SUITE_P(Seed, RandomDrive, testing::Range<std::uint64_t>(0, 200));

// The others name files or need them, or change only what is written down.
TEST(RandomScenarios, AreDrawnFromEveryKeyThatNeedsNoFile) {
  const std::vector<std::string> drawn = test::drawn_keys();
  for (const KeyInfo& key : scenario_keys()) {
    const auto has = [&key](std::string_view part) { return key.path.find(part) != key.path.npos; };
    constexpr std::array others{"version",         "platform", "sweep",   "waveform.",
                                "output.requests", ".socket",  ".trace.", ".fio.",
                                ".model",          ".labels",  "static.", "ssdkeeper.",
                                "firmware.rc-rnn."};
    if (std::ranges::none_of(others, has)) {
      EXPECT_THAT(drawn, testing::Contains(key.path));
    }
  }
}

}  // namespace
}  // namespace ssdvp
