// Today's dies and the write buffer against arithmetic. Times are in microseconds.

#include <gtest/gtest.h>

#include "rig.h"

namespace ssdvp::test {
namespace {

using flash::Command;
using flash::Origin;
using Kind = Rig::Kind;

// A page takes 16 us on the channel. Page n lies on plane n % 2, at offset n / 2.
constexpr auto plain_die = R"({ftl: {mapping: ideal, spare: 30%},
  flash: {channels: 1, chips: 1, dies: 1, planes: 2, blocks: 64, pages: 12, page_size: 16KiB,
          read: 50us, program: 500us, command: 0, channel_rate: 1024MB/s}})";
constexpr double close = 0.01;

double took(const Op& op) { return to_microseconds(op.latency); }

TEST(TodaysDies, IndependentPlanesSenseDifferentPagesAtOnce) {
  Rig together("together", plain_die);
  Rig apart("apart", plain_die, "{flash: {independent_planes: true}}");
  together.post_at(0us, Kind::read, 0);
  apart.post_at(0us, Kind::read, 0);
  const Op& waited = together.post_at(20us, Kind::read, 3);
  const Op& overlapped = apart.post_at(20us, Kind::read, 3);
  run();
  EXPECT_NEAR(took(waited), 66 - 20 + 66, close);
  EXPECT_NEAR(took(overlapped), 66, close);
}

TEST(TodaysDies, ACacheRegisterHidesTransfersBehindTheArray) {
  constexpr auto cached = "{flash: {planes: 1, cache_register: true}}";
  Rig reads("reads", plain_die, cached);
  Rig writes("writes", plain_die, cached);
  const Op* read = nullptr;
  const Op* write = nullptr;
  for (Lpn page = 0; page < 10; ++page) {
    read = &reads.post_at(0us, Kind::read, page);
    write = &writes.post_at(0us, Kind::write, page);
  }
  run();
  EXPECT_NEAR(took(*read), 10 * 50 + 16, close);
  EXPECT_NEAR(took(*write), 16 + 10 * 500, close);
}

TEST(TodaysDies, OnePassProgramsAWordLineOnAllPlanes) {
  Rig rig("rig", plain_die, "{flash: {cell: tlc, one_pass: true}, ftl: {write_buffer: {size: 0}}}");
  const Op* last = nullptr;
  for (Lpn page = 0; page < 6; ++page) last = &rig.post_at(0us, Kind::write, page);
  run();
  EXPECT_NEAR(took(*last), 6 * 16 + 500 * (1 + 2 + 3), close);
  EXPECT_EQ(rig.stats().count(Command::program), 6);
}

TEST(TodaysDies, EachSuspensionCostsAResumeUpToTheLimit) {
  Rig rig("rig", plain_die,
          "{flash: {suspend: program, program_suspend: 20us, resume: 7us, max_suspends: 2}}");
  const Op& write = rig.post_at(0us, Kind::write, 100);
  const Op& first = rig.post_at(100us, Kind::read, 0);
  rig.post_at(300us, Kind::read, 0);
  const Op& third = rig.post_at(500us, Kind::read, 0);
  run();
  EXPECT_NEAR(took(first), 20 + 66, close);
  EXPECT_NEAR(took(write), 16 + 500 + 2 * (20 + 66 + 7), close);
  EXPECT_NEAR(took(third), took(write) - 500 + 66, close);
}

TEST(TodaysDies, AProgramIsSuspendedOnlyBetweenItsPulses) {
  Rig rig("rig", plain_die,
          "{flash: {suspend: program, program_suspend: 0, suspend_interval: 200us}}");
  rig.post_at(0us, Kind::write, 100);
  const Op& read = rig.post_at(100us, Kind::read, 0);
  run();
  EXPECT_NEAR(took(read), 16 + 200 - 100 + 66, close);
}

TEST(TodaysDies, QlcTakesItsDataTwiceAndItsSlcCacheOnce) {
  constexpr auto dense = "{flash: {cell: qlc, one_pass: true}, ftl: {write_buffer: {size: 0}}}";
  constexpr auto cached =
      R"({flash: {cell: qlc, one_pass: true, read_slc: 20us, program_slc: 100us},
                              ftl: {write_buffer: {size: 0}, slc_cache: 1MiB}})";
  Rig qlc("qlc", plain_die, dense);
  Rig slc("slc", plain_die, cached);
  std::array<const Op*, 2> last{};
  for (Lpn page = 0; page < 8; ++page) {
    last = {&qlc.post_at(0us, Kind::write, page), &slc.post_at(0us, Kind::write, page)};
  }
  const Op& top_page = qlc.post_at(10ms, Kind::read, 7);
  const Op& slc_page = slc.post_at(10ms, Kind::read, 7);
  const Op& folded = slc.post_at(1s, Kind::read, 7);
  run();
  EXPECT_NEAR(took(*last[0]), 2 * 8 * 16 + 500 * (1 + 2 + 3 + 4), close);
  EXPECT_NEAR(took(*last[1]), 8 * 16 + 4 * 100, close);
  EXPECT_NEAR(took(top_page), 2.5 * 50 + 16, close);
  EXPECT_NEAR(took(slc_page), 20 + 16, close);
  EXPECT_EQ(slc.backend().ftl_stats().folded_blocks, 1);
  EXPECT_LT(took(folded), 2.5 * 50 + 17);
}

TEST(HostMemory, AnswersMissesOfTheMapOnceFlashHasGivenItThePage) {
  Rig rig("rig", plain_die,
          "{ftl: {mapping: dftl, host_memory_buffer: 1MiB, host_memory_latency: 3us}}");
  const Op& cold = rig.post_at(0ms, Kind::read, 0);
  const Op& warm = rig.post_at(1ms, Kind::read, 500);
  run();
  EXPECT_NEAR(took(cold), 50 + 0.5 + 66, close);
  EXPECT_NEAR(took(warm), 3 + 66, close);
}

TEST(TodaysDies, ARetrySensesSendsAndDecodesAgain) {
  Rig always("always", plain_die,
             "{flash: {ecc_decode: 4us, read_retry: {rate: 100%, repeat: 100%, limit: 3}}}");
  Rig often("often", plain_die, "{flash: {read_retry: {rate: 10%, repeat: 50%, limit: 50}}}");
  const Op& read = always.post_at(0us, Kind::read, 0);
  often.closed_loop(1, 20'000, [&](std::uint64_t) -> Op& { return often.prepare(Kind::read, 0); });
  run();
  EXPECT_NEAR(took(read), 4 * (50 + 16 + 4), close);
  EXPECT_NEAR(static_cast<double>(often.stats().channels[0].read_retries), 20'000 * 0.1 * 2, 300);
}

TEST(MappingUnits, UnitsOfOnePageShareItsReadAndALargeOneSpansPlanes) {
  Rig small("small", plain_die, "{ftl: {mapping_unit: 4KiB}, cache: {slot_size: 16KiB}}");
  Rig large("large", plain_die, "{ftl: {mapping_unit: 32KiB}}");
  const Op& four_units = small.post_at(0us, Kind::read, 7);
  const Op& two_pages = large.post_at(0us, Kind::read, 7);
  run();
  EXPECT_NEAR(took(four_units), 50 + 16, close);
  EXPECT_EQ(small.stats().count(Command::read), 1);
  EXPECT_NEAR(took(two_pages), 50 + 2 * 16, close);
}

TEST(MappingUnits, APartialWriteReadsTheRestUnlessThatComesInTime) {
  constexpr auto halves = "{ftl: {mapping_unit: 32KiB}, cache: {slot_size: 16KiB}}";
  Rig lone("lone", plain_die, halves);
  Rig both("both", plain_die, halves);
  lone.post_at(0us, Kind::write, 4);
  both.post_at(0us, Kind::write, 4);
  both.post_at(40us, Kind::write, 5);
  run();
  EXPECT_EQ(lone.stats().count(Command::read, Origin::merge), 1);
  EXPECT_EQ(both.stats().count(Command::read), 0);
  EXPECT_EQ(both.stats().count(Command::program), 2);
}

// Eight units fill a program unit, which takes 532 us, and the buffer holds four of those.
constexpr auto buffered = "{ftl: {mapping_unit: 4KiB, write_buffer: {size: 128KiB}}}";
constexpr auto volatile_buffer =
    "{ftl: {mapping_unit: 4KiB, write_buffer: {size: 128KiB, power_loss_protection: false}}}";

TEST(WriteBuffer, AcknowledgesAtOnceServesReadsAndDrainsAFullProgramUnitAtOnce) {
  Rig rig("rig", plain_die, buffered, {.check_data = true});
  const Op& write = rig.post_at(0us, Kind::write, 40, 0, 77);
  const Op& read = rig.post_at(1ms, Kind::read, 40);
  rig.at(2ms, [&] { EXPECT_EQ(rig.backend().buffered_bytes(), 4096); });
  for (Lpn page = 1; page < 8; ++page) rig.post_at(3ms, Kind::write, page);
  rig.at(3ms + 533us, [&] { EXPECT_EQ(rig.backend().buffered_bytes(), 0); });
  run();
  EXPECT_EQ(took(write), 0);
  EXPECT_LT(took(read), 1);
  EXPECT_EQ(read.storage, std::vector<Tag>(8, 77));
  EXPECT_EQ(rig.stats().count(Command::read), 0);
  EXPECT_EQ(rig.stats().count(Command::program), 2);
}

TEST(WriteBuffer, WithoutProtectionAFlushOrAForcedWritePadsAndWaits) {
  Rig safe("safe", plain_die, buffered);
  Rig unsafe("unsafe", plain_die, volatile_buffer);
  std::vector<const Op*> ops;
  for (Rig* rig : {&safe, &unsafe}) {
    rig->post_at(0us, Kind::write, 40);
    ops.push_back(&rig->post_at(1ms, Kind::flush, 0));
    Op& forced = rig->post_at(2ms, Kind::write, 41);
    forced.force_unit_access = true;
    ops.push_back(&forced);
  }
  run();
  EXPECT_EQ(took(*ops[0]) + took(*ops[1]), 0);
  EXPECT_EQ(safe.stats().count(Command::program), 0);
  EXPECT_NEAR(took(*ops[2]), 532, close);
  EXPECT_NEAR(took(*ops[3]), 50 + 532, close);
  EXPECT_EQ(unsafe.stats().count(Command::program, Origin::padding), 2);
}

// A hard limit would take eight writes at once and then none for 532 us.
TEST(WriteBuffer, ThrottlesEvenlyToThePaceOfFlash) {
  Rig rig("rig", plain_die, "{ftl: {mapping_unit: 4KiB, write_buffer: {size: 1MiB}}}");
  std::vector<const Op*> writes;
  rig.closed_loop(1, 1500, [&](std::uint64_t i) -> Op& {
    Op& op = rig.prepare(Kind::write, i);
    writes.push_back(&op);
    return op;
  });
  run();
  for (const Op* write : std::span(writes).last(500)) {
    ASSERT_NEAR(took(*write), 532 / 8.0, 0.35 * 532 / 8);
    ASSERT_EQ(write->spent[Stage::buffer_wait], write->latency);
  }
}

}  // namespace
}  // namespace ssdvp::test
