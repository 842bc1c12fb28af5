// The back end as its neighbours see it: registers, data, garbage collection under load, and
// misuse.

#include <gmock/gmock.h>

#include <map>
#include <memory>

#include "rig.h"
#include "ssdvp/models/regs/ftl.h"
#include "ssdvp/tests/support/random_backend.h"
#include "ssdvp/tlm/flash/nand_die.h"

namespace ssdvp::test {
namespace {

using flash::Command;
using flash::Origin;
using testing::ElementsAre;
using testing::HasSubstr;
using Kind = Rig::Kind;

constexpr auto aged_die = R"({ftl: {mapping: ideal, spare: 25%, precondition: aged, gc_urgent: 0},
    flash: {channels: 1, chips: 1, dies: 1, planes: 1, blocks: 128, pages: 16}})";

std::uint64_t host_programs(const Rig& rig, std::size_t channel) {
  return rig.stats().channels.at(channel).operations[Command::program][Origin::host];
}

// What the simulation throws, or "no error".
std::string failure_of_run() {
  try {
    run();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "no error";
}

TEST(FtlRegisters, ChannelSetsSteerWritesFromTheMomentTheyChange) {
  Rig rig("rig", "{flash: {channels: 40, chips: 1, dies: 1}, ftl: {mapping: ideal}}");
  rig.at(0s, [&] {
    EXPECT_EQ(rig.read_register(regs::ftl::channel_count), 40);
    rig.write_register(regs::ftl::channels, 0, 0b100);
  });
  for (Lpn page = 0; page < 10; ++page) rig.post_at(1us, Kind::write, page);
  rig.at(2us, [&] {
    EXPECT_EQ(rig.read_register(regs::ftl::pending), 10);
    rig.write_register(regs::ftl::channels_high, 0, 0b1);
  });
  for (Lpn page = 10; page < 20; ++page) rig.post_at(3us, Kind::write, page);
  run();
  EXPECT_EQ(host_programs(rig, 2), 15);
  EXPECT_EQ(host_programs(rig, 32), 5);
}

TEST(FtlRegisters, EachTenantHasItsOwnPlacementMode) {
  Rig rig("rig", "{flash: {chips: 1, dies: 1}, ftl: {mapping: ideal}}", "{}",
          {.tenants = {{}, {}}});
  rig.at(0s,
         [&] { rig.write_register(regs::ftl::placement, 1, regs::ftl::placement_mode_by_load); });
  for (Lpn i = 0; i < 7; ++i) rig.post_at(1us, Kind::write, 8 * i);
  rig.at(2us, [&] {
    EXPECT_EQ(rig.backend().outlook(0, 800).load, 7);
    EXPECT_EQ(rig.backend().outlook(1, 800).load, 0);
  });
  for (Lpn i = 7; i < 14; ++i) rig.post_at(3us, Kind::write, 8 * i).tenant = 1;
  run();
  EXPECT_EQ(host_programs(rig, 0), 7);
  for (std::size_t channel = 1; channel < 8; ++channel) EXPECT_EQ(host_programs(rig, channel), 1);
}

TEST(FlashData, OperationsOnAPageTakeEffectInTheOrderPosted) {
  Rig rig("rig", "{flash: {page_size: 2KiB}}", "{}", {.check_data = true});
  const Op& untouched = rig.post_at(0s, Kind::read, 7);
  rig.post_at(0s, Kind::write, 7, 0b0011, 1);
  rig.post_at(0s, Kind::write, 7, 0b0110, 2);
  const Op& merged = rig.post_at(0s, Kind::read, 7);
  rig.post_at(0s, Kind::trim, 7);
  rig.post_at(0s, Kind::write, 7, 0b1000, 3);
  const Op& after_trim = rig.post_at(0s, Kind::read, 7, 0b1110);
  run();
  EXPECT_THAT(untouched.storage, ElementsAre(0, 0, 0, 0));
  EXPECT_THAT(merged.storage, ElementsAre(1, 2, 2, 0));
  EXPECT_THAT(after_trim.storage, ElementsAre(~Tag{0}, 0, 0, 3));
  EXPECT_GT(merged.spent[Stage::page_wait], 1500us);
}

// Bursts of 40 writes, a second apart.
void write_in_bursts(Rig& rig) {
  Random random(1);
  for (int i = 0; i < 800; ++i) rig.post_at(1s * (i / 40), Kind::write, random.below(rig.pages()));
}

TEST(FlashCollection, BackgroundCollectionHidesInIdleTime) {
  Rig background("background", aged_die, "ftl: {gc_background: 5%}");
  Rig on_demand("on_demand", aged_die, "ftl: {gc_background: 0}");
  write_in_bursts(background);
  write_in_bursts(on_demand);
  run();
  EXPECT_EQ(background.backend().ftl_stats().stalled_writes, 0);
  EXPECT_EQ(background.backend().ftl_stats().urgent_collections, 0);
  EXPECT_GT(on_demand.backend().ftl_stats().stalled_writes, 400);
  // The last burst takes its 40 programs and no more.
  EXPECT_NEAR(to_microseconds(background.last_completion() - 19s), 40 * 774.9, 1);
  EXPECT_GT(on_demand.last_completion() - 19s, 60ms);
}

TEST(FlashCollection, UrgentCollectionStartsBeforeWritesStall) {
  Rig early("early", aged_die, "ftl: {gc_background: 5%, gc_urgent: 5%}");
  Rig late("late", aged_die, "ftl: {gc_background: 5%}");
  for (Rig* rig : {&early, &late}) {
    rig->closed_loop(2, 100, [rig](std::uint64_t i) -> Op& {
      return rig->prepare(Kind::write, Random(i).below(rig->pages()));
    });
  }
  run();
  EXPECT_GT(early.backend().ftl_stats().urgent_collections, 0);
  EXPECT_EQ(late.backend().ftl_stats().urgent_collections, 0);
  EXPECT_NEAR(to_microseconds(late.last_completion()), 100 * 774.9, 1);
  EXPECT_GT(early.last_completion(), late.last_completion() + 3800us) << "at least an erase";
}

TEST(FlashCollection, WritesStallAtTheReserveAndTheDieNeverIdles) {
  Rig rig("rig", aged_die, "ftl: {gc_background: 0}");
  Time stalled{};
  rig.closed_loop(64, 3000, [&](std::uint64_t i) -> Op& {
    Op& op = rig.prepare(Kind::write, Random(i).below(rig.pages()));
    op.on_done = [&stalled](Op& done) { stalled += done.spent[Stage::gc_wait]; };
    return op;
  });
  rig.at(1s, [&] {
    EXPECT_EQ(rig.read_register(regs::ftl::collecting), 1);
    EXPECT_THAT(rig.backend().stuck(), HasSubstr("writes stalled for space"));
    EXPECT_THAT(rig.backend().stuck(), HasSubstr("channel 0 holds"));
  });
  run();
  const auto count = [&](Command command) {
    return static_cast<double>(rig.stats().count(command));
  };
  const double work = 99.9 * count(Command::read) + 774.9 * count(Command::program) +
                      3800.3 * count(Command::erase);
  EXPECT_NEAR(to_microseconds(hw::now()) / work, 1, 1e-4);
  EXPECT_NEAR(to_microseconds(rig.stats().channels[0].dies[0].working) / work, 1, 1e-4);
  EXPECT_GT(stalled, 50 * rig.last_completion()) << "most of the 64 wait for space";
  EXPECT_EQ(rig.backend().stuck(), "");
}

// Issues random work, and checks each read against the writes posted before it.
class Checker {
 public:
  Checker(std::uint64_t seed, std::uint64_t operations)
      : random_(seed, 2),
        rig_(("rig" + std::to_string(seed)).c_str(), random_backend(random_), "{}",
             {.tenants = {{}, {}}, .seed = seed, .check_data = true}),
        hot_pages_(random_.between(1, rig_.pages())) {
    rig_.closed_loop(any_of(random_, {1U, 6U, 100U}), operations,
                     [this](std::uint64_t i) -> Op& { return next(i + 1); });
  }

  [[nodiscard]] const Rig& rig() const { return rig_; }

 private:
  Op& next(Tag tag) {
    const flash::Geometry& geometry = rig_.backend().config().flash.geometry;
    const Lpn page = random_.below(random_.chance(0.8) ? hot_pages_ : rig_.pages());
    const SectorMask sectors =
        geometry.whole_page() & (random_.chance(0.3) ? random_.next() | 1U : ~SectorMask{0});
    const Kind kind = random_.chance(0.03)  ? Kind::trim
                      : random_.chance(0.4) ? Kind::read
                                            : Kind::write;
    Op& op = rig_.prepare(kind, page, sectors, tag);
    op.tenant = random_.chance(0.5) ? 1 : 0;
    if (random_.chance(0.01)) {
      rig_.write_register(regs::ftl::channels, op.tenant, random_.next() % 8);
      rig_.write_register(regs::ftl::placement, op.tenant, random_.next() % 4);
    }

    std::vector<Tag>& tags = truth_[page];
    if (kind == Kind::trim || tags.empty()) tags.assign(geometry.page_sectors(), 0);
    if (kind == Kind::write) for_each_sector(sectors, [&](std::uint32_t i) { tags[i] = tag; });
    if (kind == Kind::read) {
      std::vector<Tag> expected = op.storage;
      for_each_sector(sectors, [&](std::uint32_t i) { expected[i] = tags[i]; });
      op.on_done = [this, expected](Op& done) { EXPECT_EQ(done.storage, expected) << rig_.name(); };
    }
    return op;
  }

  Random random_;
  Rig rig_;
  std::uint64_t hot_pages_;
  std::map<Lpn, std::vector<Tag>> truth_;
};

TEST(FlashProperties, RandomTinyDrivesFinishEverythingWithTheRightData) {
  constexpr std::uint64_t operations = 1500;
  std::deque<Checker> checkers;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) checkers.emplace_back(seed, operations);
  run();
  flash::PerCommand<std::uint64_t> suspensions{};
  for (const Checker& checker : checkers) {
    const Rig& rig = checker.rig();
    EXPECT_EQ(rig.completed(), operations) << rig.name();
    EXPECT_EQ(rig.backend().stuck(), "") << rig.name();
    for (const flash::ChannelStats& channel : rig.stats().channels) {
      EXPECT_LE(channel.busy, hw::now());
      suspensions[Command::program] += channel.suspensions[Command::program];
      suspensions[Command::erase] += channel.suspensions[Command::erase];
    }
  }
  EXPECT_GT(suspensions[Command::program], 1000);
  EXPECT_GT(suspensions[Command::erase], 1000);
}

TEST(FlashMisuse, APageBeyondTheDriveFailsTheRun) {
  Rig rig("rig", "{}");
  rig.post_at(0s, Kind::read, rig.pages());
  EXPECT_THAT(failure_of_run(), HasSubstr("is no read, write or trim"));
}

struct Controller : sc_core::sc_module {
  explicit Controller(const sc_core::sc_module_name& name) : sc_module(name) {}
  hw::LinkOut<hw::DieCommand> link{"link"};
};

TEST(FlashMisuse, ABusyDieRefusesACommand) {
  const auto config = flash::FlashConfig::read(Settings(Document{}));
  flash::DieStats stats;
  hw::NandDie die("die", config, 1, stats);
  Controller controller("controller");
  hw::LinkOut<hw::DieCommand>& link = controller.link;
  link.socket.bind(die.commands.socket);
  flash::FlashOp read;
  flash::Batch batch;
  batch.push_back(read);
  hw::DieCommand command{hw::DieCommand::Kind::start, batch};
  hw::Alarm alarm("alarm", [&] {
    EXPECT_EQ(link.send(command), 75us);
    link.send(command, 74us);
  });
  alarm.set(1us);
  EXPECT_THAT(failure_of_run(), HasSubstr("while the die was busy"));
}

}  // namespace
}  // namespace ssdvp::test
