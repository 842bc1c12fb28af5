// On any drive, under any policy and in any order of completion, every job finishes, every read
// finds the last write, no flash rule is broken, and the books balance.

#include <gtest/gtest.h>

#include <cstdlib>

#include "ssdvp/tests/support/random_backend.h"
#include "ssdvp/tests/support/scratch.h"
#include "untimed_drive.h"

namespace ssdvp::test {
namespace {

using Kind = UntimedDrive::Kind;
constexpr std::uint64_t tenants = 3;

// Namespaces of any size, some of them tied to channels.
std::vector<ftl::TenantSetup> random_tenants(std::string_view device, std::string_view changes,
                                             Random& random) {
  const UntimedDrive drive(device, changes);
  std::vector<ftl::TenantSetup> setups;
  for (Lpn next = 0; setups.size() < tenants; next += setups.back().pages) {
    setups.push_back({.channels = random.next() & drive.layout().all_channels(),
                      .first_page = next,
                      .pages = random.below(drive.pages() - next + 1)});
  }
  return setups;
}

void exercise(UntimedDrive& drive, Random& random, int operations) {
  const std::uint32_t sectors = drive.layout().unit_sectors;
  const std::uint64_t hot_pages = random.between(1, drive.pages());
  const std::size_t depth = any_of(random, {1U, 8U, 300U});
  const double trims = any_of(random, {0.0, 0.02, 0.2});
  std::vector<std::vector<Tag>> truth(drive.pages(), std::vector<Tag>(sectors));

  for (int i = 1; i <= operations; ++i) {
    UntimedDrive::Request request{
        .page = random.below(random.chance(0.8) ? hot_pages : drive.pages()),
        .tenant = static_cast<TenantId>(random.below(tenants)),
        .sectors = drive.whole_page(),
        .tag = static_cast<Tag>(i)};
    if (random.chance(0.3)) request.sectors = (request.sectors & random.next()) | 1U;
    std::vector<Tag>& tags = truth[request.page];
    if (random.chance(trims)) {
      request.kind = Kind::trim;
      tags.assign(sectors, 0);
    } else if (random.chance(trims / 20)) {
      request.kind = Kind::trim;
      request.range_pages = random.between(1, drive.pages() - request.page);
      std::fill_n(&truth[request.page], request.range_pages, std::vector<Tag>(sectors));
    } else if (random.chance(0.01)) {
      request.kind = Kind::flush;
    } else if (random.chance(0.3)) {
      request.kind = Kind::read;
      request.expected = tags;
    } else {
      request.force_unit_access = random.chance(0.05);
      for_each_sector(request.sectors, [&](std::uint32_t sector) { tags[sector] = request.tag; });
    }
    drive.submit(request, depth);

    if (random.chance(0.01)) {
      drive.ftl().allocator().set_channels(request.tenant, random.below(8));
      drive.ftl().allocator().set_mode(request.tenant,
                                       static_cast<ftl::PlacementMode>(random.below(3)));
    }
    if (random.chance(0.005)) drive.settle();
  }
  for (Lpn page = 0; page < drive.pages(); ++page) {
    drive.submit({.kind = Kind::read, .page = page, .tag = ~Tag{0}, .expected = truth[page]},
                 depth);
  }
  drive.submit({.tag = 1});  // a write brings the blocks' counts up to date with the trims
  drive.settle();
  drive.audit();
}

// Changes that pack its writes, or none if no draw leaves it room.
std::string random_packing(const std::string& device, Random& random) {
  for (int tries = 0; tries < 20; ++tries) {
    std::string changes = "flash: {pages: 12, one_pass: ";
    changes += any_of(random, {"true", "false"});
    const auto add = [&](const char* key, std::initializer_list<const char*> values) {
      changes += fmt::format("{}: {}", key, any_of(random, values));
    };
    add("}\nftl: {mapping_unit", {"512", "2KiB", "4KiB", "32KiB"});
    add(", reclaim_dies", {"1", "channel", "all"});
    add(", parity", {"none", "plane", "die"});
    add(", precondition", {"steady", "aged", "filled", "empty"});
    add(", gc_pacing", {"always", "always", "on-stall", "off"});
    add(", write_buffer: {size", {"0", "64KiB", "1MiB"});
    add(", power_loss_protection", {"true", "false"});
    changes += "}}";
    if (input_error([&] { UntimedDrive(device, changes); }) == "no error") return changes;
  }
  return "{}";
}

// SSDVP_PROPERTY_CASES asks for a longer run.
TEST(FtlProperties, HoldOnRandomTinyDrives) {
  const char* asked = std::getenv("SSDVP_PROPERTY_CASES");
  const std::uint64_t cases = asked != nullptr ? std::stoull(asked) : 120;
  std::uint64_t collected = 0;
  std::uint64_t levelled = 0;
  for (std::uint64_t seed = 1; seed <= cases && !HasFailure(); ++seed) {
    Random random(seed, 1);
    const std::string device = random_backend(random);
    const std::string changes = seed % 2 == 0 ? random_packing(device, random) : "{}";
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + device + changes);
    UntimedDrive drive(
        device, changes,
        {.tenants = random_tenants(device, changes, random), .seed = seed, .check_data = true});
    EXPECT_NO_THROW(exercise(drive, random, 2000));
    collected += drive.ftl().stats().collections() > 0 ? 1U : 0U;
    levelled += drive.ftl().stats().wear_collections > 0 ? 1U : 0U;
  }
  EXPECT_GT(collected, cases / 2);
  EXPECT_GT(levelled, cases / 10);
}

TEST(FtlProperties, OnePlaneOfSixtyFourBlocksSurvivesEveryPolicy) {
  constexpr auto one_plane =
      "flash: {channels: 1, chips: 1, dies: 1, planes: 1, blocks: 64, pages: 16, page_size: 1KiB}";
  for (const char* policy : {"greedy", "cost-benefit", "oldest-first", "d-choices"}) {
    Random random(7);
    UntimedDrive drive(one_plane, fmt::format("ftl: {{gc: {}}}", policy),
                       {.tenants = {{}, {}, {}}, .check_data = true});
    exercise(drive, random, 10'000);
    EXPECT_GT(drive.ftl().stats().collections(), 64) << policy;
  }
}

}  // namespace
}  // namespace ssdvp::test
