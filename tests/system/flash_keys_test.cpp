// Each key of the flash and the FTL moves a whole run's result the way that it should. How far is
// tested against arithmetic in tests/tlm/flash and tests/models/ftl.

#include <gmock/gmock.h>

#include <map>
#include <set>
#include <sstream>

#include "ssdvp/tests/support/run.h"

namespace ssdvp::test {
namespace {

// Busy enough for queues, collection and map misses.
constexpr const char* busy_drive = R"(
device:
  cache: {size: 0}
  flash: {channels: 2, chips: 2, dies: 1, planes: 2, blocks: 48, pages: 12, page_size: 4KiB}
  ftl: {spare: 30%, precondition: aged, map_cache: 16KiB}
tenants:
  - {name: a, synthetic: {rw: randrw, bs: 4KiB, iodepth: 16, number_ios: 4000, norandommap: true}}
)";

constexpr const char* mean_latency = "/total/latency_us/mean";
constexpr const char* read_latency = "/total/read_latency_us/mean";
constexpr const char* amplification = "/flash/write_amplification";

enum class Moves : std::uint8_t { up, down };

struct Effect {
  std::string change;  // KEY=VALUE, below `device`
  const char* result;
  Moves moves;
  std::vector<std::string> given{};
};

std::vector<Effect> flash_effects() {
  using enum Moves;
  const std::vector<std::string> tlc{"device.flash.cell=tlc"};
  const std::vector<std::string> suspending{"device.flash.suspend=both"};
  const std::vector<std::string> slow_reads{
      "device.flash={chips: 8, planes: 1}", "device.flash.read=40us", "device.ftl.mapping=ideal",
      "tenants.a.synthetic.rw=read", "tenants.a.synthetic.iodepth=128"};
  const std::vector<std::string> random_reads{"tenants.a.synthetic.rw=randread"};
  const std::vector<std::string> qlc{"device.flash.cell=qlc"};
  const std::vector<std::string> slc_cached{
      "device.flash.cell=tlc", "device.ftl.precondition=empty", "device.ftl.slc_cache=1GB"};
  const std::vector<std::string> retrying{"device.flash.read_retry.rate=20%"};
  return {{"flash.channels=4", mean_latency, down},
          {"flash.chips=4", mean_latency, down},
          {"flash.dies=2", mean_latency, down},
          {"flash.planes=1", mean_latency, up},
          {"flash.blocks=96", "/ftl/logical_pages", up},
          {"flash.pages=24", "/flash/block_erases", down},
          {"flash.page_size=16KiB", "/flash/by_cause/read/read_modify_write", up},
          {"flash.cell=mlc", mean_latency, up},
          {"flash.read=500us", mean_latency, up},
          {"flash.read_csb=1ms", mean_latency, up, tlc},
          {"flash.read_msb=1ms", mean_latency, up, tlc},
          {"flash.program=200us", mean_latency, down},
          {"flash.program_csb=750us", mean_latency, down, tlc},
          {"flash.program_msb=750us", mean_latency, down, tlc},
          {"flash.erase=20ms", mean_latency, up},
          {"flash.channel_rate=20MB/s", mean_latency, up},
          {"flash.command=100us", mean_latency, up},
          {"flash.ecc_decode=2ms", read_latency, up},
          {"flash.ecc_encode=500us", mean_latency, up},
          {"flash.suspend=both", read_latency, down},
          {"flash.program_suspend=400us", read_latency, up, suspending},
          {"flash.erase_suspend=2ms", read_latency, up, suspending},
          {"flash.scheduler=fifo", read_latency, up},
          {"flash.multi_plane=false", mean_latency, up},
          {"flash.max_overtakes=1", read_latency, up},
          {"flash.arbitration=data-first", mean_latency, up, slow_reads},
          {"flash.one_pass=true", "/ftl/write_buffer/bytes", up, tlc},
          {"flash.independent_planes=true", mean_latency, down, random_reads},
          {"flash.cache_register=true", mean_latency, down, random_reads},
          {"flash.read_top=2ms", mean_latency, up, qlc},
          {"flash.program_top=750us", mean_latency, down, qlc},
          {"flash.program_passes=2", "/flash/energy_j/transfer", up},
          {"flash.read_slc=5ms", mean_latency, up, slc_cached},
          {"flash.program_slc=5ms", mean_latency, up, slc_cached},
          {"flash.suspend_interval=500us", read_latency, up, suspending},
          {"flash.resume=500us", mean_latency, up, suspending},
          {"flash.suspend_for=host", "/flash/suspensions/program", down, suspending},
          {"flash.max_suspends=1", read_latency, up, suspending},
          {"flash.read_retry.rate=50%", mean_latency, up, random_reads},
          {"flash.read_retry.repeat=90%", "/flash/read_retries", up, retrying},
          {"flash.read_retry.limit=1", "/flash/read_retries", down, retrying},
          {"flash.power_mw.read=100", "/flash/energy_j/read", up},
          {"flash.power_mw.program=100", "/flash/energy_j/program", up},
          {"flash.power_mw.erase=100", "/flash/energy_j/erase", up},
          {"flash.power_mw.transfer=100", "/flash/energy_j/transfer", up},
          {"flash.power_mw.idle=1", "/flash/energy_j/idle", up}};
}

std::vector<Effect> ftl_effects() {
  using enum Moves;
  const std::vector<std::string> two_pages{"tenants.a.synthetic.bs=8KiB",
                                           "tenants.a.synthetic.rw=randread",
                                           "tenants.a.synthetic.iodepth=1"};
  const std::vector<std::string> hot{"tenants.a.synthetic.size=256KiB",
                                     "tenants.a.synthetic.rw=randwrite"};
  std::vector<std::string> hot_and_strict = hot;
  hot_and_strict.emplace_back("device.ftl.wear_threshold=1");
  const std::vector<std::string> spanning{"device.ftl.reclaim_dies=all"};
  const std::vector<std::string> forced{"device.ftl.write_buffer.size=1MiB",
                                        "tenants.a.synthetic.sync=true"};
  const std::vector<std::string> sectors{
      "device.ftl.write_buffer.size=1MiB",
      "tenants.a.synthetic={rw: write, bs: 512, number_ios: 800}"};
  const std::vector<std::string> resting{"device.flash.cell=tlc", "device.ftl.slc_cache=1MiB",
                                         "tenants.a.synthetic.thinktime=1s",
                                         "tenants.a.synthetic.thinktime_blocks=500"};
  std::vector<std::string> resting_empty = resting;
  resting_empty.emplace_back("device.ftl.precondition=empty");
  const std::vector<std::string> costly{"device.ftl.read_cost=1ms"};
  return {{"ftl.mapping_unit=16KiB", "/flash/byte_amplification", up},
          {"ftl.reclaim_dies=all", "/ftl/gc/urgent", down},
          {"ftl.parity=die", "/flash/by_cause/program/parity", up, spanning},
          {"ftl.write_buffer.size=16MiB", "/total/write_latency_us/mean", down},
          {"ftl.write_buffer.power_loss_protection=false", "/flash/by_cause/program/padding", up,
           forced},
          {"ftl.write_buffer.coalesce=0", "/flash/by_cause/read/read_modify_write", up, sectors},
          {"ftl.gc_pacing=off", "/total/latency_us/max", up},
          {"ftl.slc_cache=1MiB",
           "/ftl/slc_cache/writes",
           up,
           {"device.flash.cell=tlc", "device.ftl.precondition=empty"}},
          {"ftl.slc_static=1MiB", "/ftl/slc_cache/writes", up, resting},
          {"ftl.slc_idle=1h", "/ftl/slc_cache/folded_blocks", down, resting_empty},
          {"ftl.host_memory_buffer=1MiB", read_latency, down},
          {"ftl.host_memory_latency=5ms", read_latency, up, {"device.ftl.host_memory_buffer=1MiB"}},
          {"ftl.cores=1", mean_latency, up, costly},
          {"ftl.read_cost=5ms", read_latency, up},
          {"ftl.write_cost=20ms", "/total/write_latency_us/mean", up},
          {"ftl.mapping=ideal", read_latency, down},
          {"ftl.map_cache=1KiB", "/ftl/map_cache/misses", up},
          {"ftl.spare=50%", amplification, down},
          {"ftl.precondition=filled", amplification, down},
          {"ftl.placement=dynamic", "/total/write_latency_us/mean", down},
          {"ftl.placement_order=PDWC", mean_latency, up, two_pages},
          {"ftl.superblocks=false", "/flash/multi_plane/program", down},
          {"ftl.gc=oldest-first", amplification, up},
          {"ftl.d-choices.d=1", amplification, up, {"device.ftl.gc=d-choices"}},
          {"ftl.gc_background=10%", "/ftl/end/free_pages", up},
          {"ftl.gc_urgent=10%", "/ftl/stalled_writes", down},
          {"ftl.gc_reserve=4", amplification, up},
          {"ftl.wear_levelling=none", "/flash/wear/max", up, hot_and_strict},
          {"ftl.wear_threshold=1", "/ftl/gc/wear_levelling", up, hot}};
}

// By more than 2%, so that a mere change in the order of events does not pass.
void check(const std::vector<Effect>& effects) {
  std::map<std::vector<std::string>, Results> baselines;
  for (const Effect& effect : effects) {
    const auto [baseline, fresh] = baselines.try_emplace(effect.given);
    if (fresh) baseline->second = run_scenario(busy_drive, effect.given);
    std::vector<std::string> overrides = effect.given;
    overrides.push_back("device." + effect.change);
    const double before = baseline->second[effect.result];
    const double after = run_scenario(busy_drive, overrides)[effect.result];
    EXPECT_TRUE(effect.moves == Moves::up ? after > 1.02 * before : after < 0.98 * before)
        << effect.change << " moves " << effect.result << " from " << before << " to " << after;
  }
}

TEST(FlashKeys, EachMovesAResult) { check(flash_effects()); }

TEST(FtlKeys, EachMovesAResult) { check(ftl_effects()); }

TEST(FlashKeys, NoDocumentedKeyLacksSuchATest) {
  std::set<std::string> tested;
  for (const auto& effects : {flash_effects(), ftl_effects()}) {
    for (const Effect& effect : effects) {
      tested.insert("device." + effect.change.substr(0, effect.change.find('=')));
    }
  }
  std::set<std::string> documented;
  std::istringstream listing(run_ssdvp({"list", "keys"}).out);
  for (std::string line; std::getline(listing, line);) {
    if (line.starts_with("  device.flash.") || line.starts_with("  device.ftl.")) {
      documented.insert(line.substr(2, line.find(' ', 2) - 2));
    }
  }
  EXPECT_THAT(tested, testing::ContainerEq(documented));
}

TEST(TenantKeys, ChannelsConfineATenantAndPlacementOverridesTheDrives) {
  const Results confined = run_scenario(
      busy_drive,
      {"tenants.a.capacity=4MiB", "tenants.a.channels=[1]", "device.ftl.mapping=ideal"});
  EXPECT_EQ(confined["/flash/utilisation/channels/0"], 0);
  EXPECT_GT(confined["/flash/utilisation/channels/1"], 0);
  EXPECT_EQ(run_scenario(busy_drive, {"tenants.a.placement=dynamic"}).at("/total"),
            run_scenario(busy_drive, {"device.ftl.placement=dynamic"}).at("/total"));
}

}  // namespace
}  // namespace ssdvp::test
