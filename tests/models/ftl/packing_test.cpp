// Mapping units in pages, rows with parity, the steady state, and trims of ranges.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <set>

#include "ssdvp/models/ftl/victim_policy.h"
#include "untimed_drive.h"

namespace ssdvp::test {
namespace {

using flash::Command;
using flash::Origin;

// A program unit is 3 pages on 2 planes, or 24 units. A row has four, less 12 units of parity.
constexpr auto packed_drive = R"(
flash: {channels: 2, chips: 4, dies: 1, planes: 2, blocks: 64, pages: 24, page_size: 16KiB,
        cell: tlc, one_pass: true}
ftl: {mapping: ideal, mapping_unit: 4KiB, spare: 20%, reclaim_dies: channel, parity: plane}
)";

TEST(Rows, EverySectorOfABlockHasAPlaceOfItsOwnInFlash) {
  for (const char* changes : {"{}", "ftl: {parity: die}", "ftl: {mapping_unit: 64KiB}",
                              "ftl: {mapping_unit: 32KiB, reclaim_dies: all}"}) {
    const UntimedDrive drive(packed_drive, changes);
    const ftl::Layout& layout = drive.layout();
    const std::uint32_t page_sectors = layout.geometry.page_sectors();
    for (std::uint32_t slot = 0; slot < layout.block_slots; ++slot) {
      for (std::uint32_t sector = 0; sector < layout.unit_sectors; ++sector) {
        const ftl::Location location{layout.banks - 1, 5, slot};
        const auto back = layout.slot_at(layout.site_of(location, sector),
                                         (slot * layout.unit_sectors + sector) % page_sectors);
        ASSERT_TRUE(back && back->location == location && back->sector == sector) << changes;
      }
    }
  }
}

TEST(Rows, ParityTakesItsShareOfTheProgramsAndTheDiesTakeTurnsAtIt) {
  UntimedDrive drive(packed_drive, "ftl: {parity: die, precondition: empty}");
  EXPECT_EQ(drive.layout().row_slots, 3 * 24);
  drive.write(2 * 10 * 72, [page = Lpn{0}]() mutable { return page++; });
  EXPECT_EQ(drive.count(Command::program, Origin::host), 2 * 10 * 72 / 4);
  EXPECT_EQ(drive.count(Command::program, Origin::parity), 2 * 10 * 6);

  std::set<std::uint32_t> dies;
  for (std::uint32_t block = 0; block < 4; ++block) {
    dies.insert(drive.layout().site_of(0, block, drive.layout().data_planes, 0).die);
  }
  EXPECT_EQ(dies.size(), 4);
}

TEST(SteadyState, CollectsFromTheFirstWritesAndItsBooksBalance) {
  UntimedDrive drive(packed_drive, "ftl: {precondition: steady}");
  drive.audit();
  drive.write_uniformly(500);
  EXPECT_GT(drive.count(Command::program, Origin::gc), drive.count(Command::program, Origin::host));
  drive.audit();
}

// Long enough that an aged drive counts by sums of floors, and not page by page.
TEST(RangeTrim, LeavesEachBlockWithThePagesThatAreStillMapped) {
  for (const char* precondition : {"filled", "aged", "steady"}) {
    UntimedDrive drive(packed_drive, fmt::format("ftl: {{precondition: {}}}", precondition));
    drive.write_uniformly(3000);
    const std::uint64_t valid = drive.ftl().store().occupancy().valid;
    drive.submit({.kind = UntimedDrive::Kind::trim, .page = 1001, .range_pages = 30'000});
    drive.submit({.kind = UntimedDrive::Kind::trim, .page = 20'000, .range_pages = 20'000});
    EXPECT_EQ(drive.ftl().store().occupancy().valid, valid - (40'000 - 1001)) << precondition;
    EXPECT_TRUE(drive.ftl().store().find(1000) && drive.ftl().store().find(40'000));
    EXPECT_FALSE(drive.ftl().store().find(1001) || drive.ftl().store().find(39'999));
    drive.write_uniformly(20'000);
    drive.audit();
  }
}

TEST(VictimIndex, AgreesWithASearchOfEveryBlock) {
  UntimedDrive drive(packed_drive, "ftl: {precondition: aged}");
  for (int round = 0; round < 100; ++round) {
    drive.write_uniformly(300);
    const ftl::BlockPool& pool = drive.ftl().store().bank(0);
    const auto emptiness = [](const ftl::Block& each) {
      return std::pair{each.valid, each.filled_at};
    };
    const auto age = [](const ftl::Block& each) { return each.filled_at; };
    ASSERT_EQ(ftl::emptiest_block(pool), ftl::cheapest_block(pool, emptiness));
    ASSERT_EQ(ftl::cheapest_of_oldest(pool, age), ftl::cheapest_block(pool, age));
  }
}

}  // namespace
}  // namespace ssdvp::test
