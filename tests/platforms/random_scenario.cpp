#include "random_scenario.h"

#include <fmt/core.h>

#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/random.h"
#include "ssdvp/platforms/scenario.h"

namespace ssdvp::test {
namespace {

struct Draw {
  const char* key;
  const char* values;  // a YAML list
  double chance = 0.3;
  const char* needs = nullptr;  // an earlier draw of the same table, as key=value or a key
};

struct Table {
  const char* section;
  std::vector<Draw> draws;
};

Table flash_table() {
  return {"device.flash.",
          {{"channels", "[1, 2, 3, 4]", 1},
           {"chips", "[1, 2]", 1},
           {"dies", "[1, 1, 2]", 1},
           {"planes", "[1, 2, 3, 4]", 1},
           {"blocks", "[12, 24, 48]", 1},
           {"pages", "[3, 6, 8, 12]", 1},
           {"page_size", "[512, 2KiB, 4KiB, 8KiB, 16KiB, 16KiB, 64KiB]", 1},
           {"cell", "[slc, mlc, tlc, tlc, qlc]", 0.7},
           {"read", "[3us, 40us]"},
           {"read_csb", "[60us]", 0.3, "cell=tlc"},
           {"read_msb", "[90us]", 0.3, "cell=tlc"},
           {"program", "[20us, 400us]"},
           {"program_csb", "[500us]", 0.3, "cell=tlc"},
           {"program_msb", "[900us]", 0.3, "cell=tlc"},
           {"read_top", "[150us]", 0.3, "cell=qlc"},
           {"program_top", "[2ms]", 0.3, "cell=qlc"},
           {"program_passes", "[1, 2]"},
           {"read_slc", "[40us]"},
           {"program_slc", "[200us]"},
           {"suspend_interval", "[10us, 300us]"},
           {"erase", "[100us, 5ms]"},
           {"channel_rate", "[50MB/s, 2.4GB/s]"},
           {"command", "[0, 5us]"},
           {"ecc_decode", "[4us, 100us]"},
           {"ecc_encode", "[1us, 100us]"},
           {"one_pass", "[true]", 0.5},
           {"independent_planes", "[true]", 0.5},
           {"cache_register", "[true]", 0.5},
           {"read_retry.rate", "[1%, 50%]"},
           {"read_retry.repeat", "[0, 100%]"},
           {"read_retry.limit", "[1, 3]"},
           {"scheduler", "[fifo]", 0.2},
           {"multi_plane", "[false]", 0.15},
           {"suspend", "[program, erase, both, both]", 0.6},
           {"suspend_for", "[host]", 0.5, "suspend"},
           {"max_suspends", "[1, 4]", 0.5, "suspend"},
           {"resume", "[10us]", 0.5, "suspend"},
           {"program_suspend", "[0, 100us]", 0.3, "suspend"},
           {"erase_suspend", "[0, 500us]", 0.3, "suspend"},
           {"max_overtakes", "[1, 4]"},
           {"arbitration", "[data-first]"},
           {"power_mw.read", "[10]"},
           {"power_mw.program", "[200]"},
           {"power_mw.erase", "[0]"},
           {"power_mw.transfer", "[5]"},
           {"power_mw.idle", "[3]"}}};
}

Table ftl_table() {
  return {"device.ftl.",
          {{"mapping", "[ideal]", 0.5},
           {"map_cache", "[8, 1KiB]", 0.7},
           {"mapping_unit", "[4KiB, 4KiB, 8KiB, 16KiB, 64KiB]", 0.6},
           {"spare", "[10%, 20%, 30%, 50%]", 1},
           {"precondition", "[filled, aged, empty, steady, steady]", 1},
           {"placement", "[dynamic]", 0.5},
           {"placement_order", "[PDWC, WPCD]"},
           {"superblocks", "[false]", 0.2},
           {"reclaim_dies", "[2, channel, all]", 0.5},
           {"parity", "[plane, die]", 0.6, "reclaim_dies"},
           {"write_buffer.size", "[0, 0, 64KiB, 256KiB, 2MiB]", 0.5},
           {"write_buffer.power_loss_protection", "[false]", 0.5},
           {"write_buffer.coalesce", "[0, 1ms]"},
           {"gc", "[cost-benefit, oldest-first, d-choices]", 0.6},
           {"d-choices.d", "[1, 3]", 0.5, "gc=d-choices"},
           {"gc_pacing", "[on-stall, always, off]"},
           {"gc_background", "[0, 10%]"},
           {"gc_urgent", "[0, 5%]"},
           {"gc_reserve", "[2]", 0.2},
           {"wear_levelling", "[none, dynamic, static]"},
           {"wear_threshold", "[1, 2]", 0.5},
           {"slc_cache", "[64KiB, 1MiB, 1GB]", 0.4},
           {"slc_static", "[64KiB]", 0.5, "slc_cache"},
           {"slc_idle", "[0, 50us]", 0.8, "slc_cache"},
           {"host_memory_buffer", "[1, 8KiB, 1MiB]"},
           {"host_memory_latency", "[100us]"},
           {"cores", "[1, 3]"},
           {"read_cost", "[2us, 50us]"},
           {"write_cost", "[2us, 50us]"}}};
}

Table front_end_table() {
  return {"device.",
          {{"capacity", "[2MB, 10MiB]", 0.15},
           {"host.lanes", "[1, 16]"},
           {"host.lane_rate", "[50MB/s, 4GB/s]"},
           {"host.pcie", "[1, 3, 5]", 0.2},
           {"host.max_payload", "[256, 4KiB]"},
           {"host.max_read_request", "[128, 4KiB]"},
           {"host.packet_overhead", "[0, 64]"},
           {"host.latency", "[0, 5us]"},
           {"host.queue_depth", "[1, 4, 32]"},
           {"host.fetch_limit", "[1, 8]"},
           {"host.command_slots", "[1, 16]"},
           {"host.max_transfer", "[32KiB, 64KiB]"},
           {"host.read_overhead", "[5us]"},
           {"host.write_overhead", "[5us]"},
           {"host.software_latency", "[8us]"},
           {"host.software_iops", "[5000]", 0.2},
           {"host.stream_reads", "[false]"},
           {"host.arbitration", "[weighted]"},
           {"host.burst", "[4]"},
           {"host.weights.high", "[16]"},
           {"host.weights.medium", "[1]"},
           {"host.weights.low", "[3]"},
           {"bus.width", "[32, 1024]"},
           {"bus.clock", "[100MHz, 2GHz]"},
           {"dram.latency", "[0, 1us]"},
           {"dram.bandwidth", "[100MB/s, 100GB/s]"},
           {"accelerator.engine", "[model]", 1},
           {"accelerator.lanes", "[32, 256]"},
           {"accelerator.clock", "[1GHz]"}}};
}

Table cache_table() {
  return {"device.cache.",
          {{"size", "[0, 0, 32KiB, 128KiB, 1MiB]", 1},
           {"slot_size", "[2KiB, 4KiB, 16KiB, 32KiB]"},
           {"staging", "[32KiB, 96KiB]"},
           {"background_depth", "[1, 4]"},
           {"mode", "[off, write, read]"},
           {"replacement",
            "[fifo, lfu, cflru, arc, larc, vbbms, co-active, vs-batch, rc-rnn, belady]", 0.8},
           {"cflru.window", "[0, 100%]", 0.5, "replacement=cflru"},
           {"vbbms.random_share", "[20%]", 0.5, "replacement=vbbms"},
           {"vbbms.sequential_from", "[2]", 0.5, "replacement=vbbms"},
           {"vbbms.random_block", "[1]", 0.5, "replacement=vbbms"},
           {"vbbms.sequential_block", "[32]", 0.5, "replacement=vbbms"},
           {"co-active.cold", "[80%]", 0.5, "replacement=co-active"},
           {"co-active.burst", "[1]", 0.5, "replacement=co-active"},
           {"vs-batch.batch", "[0, 2]", 0.5, "replacement=vs-batch"},
           {"vs-batch.lookahead", "[2]", 0.5, "replacement=vs-batch"},
           {"vs-batch.list_time", "[2us]", 0.5, "replacement=vs-batch"},
           {"vs-batch.edge_time", "[0]", 0.5, "replacement=vs-batch"},
           {"rc-rnn.demote_after", "[0.5]", 0.5, "replacement=rc-rnn"},
           {"rc-rnn.protected", "[80%]", 0.5, "replacement=rc-rnn"},
           {"belady.bypass", "[false]", 0.5, "replacement=belady"},
           {"cleaning", "[watermark, idle]", 0.5},
           {"watermark.high", "[90%]", 0.5, "cleaning=watermark"},
           {"watermark.low", "[0]", 0.5, "cleaning=watermark"},
           {"idle.after", "[0, 10us]", 0.5, "cleaning=idle"},
           {"idle.cold", "[100%]", 0.5, "cleaning=idle"},
           {"count_thrashing", "[true]"}}};
}

Table firmware_table() {
  return {"firmware.",
          {{"cache_allocator", "[equal, icache, costpi, justitia, mlcache, forecast]", 0.4},
           {"justitia.reserve", "[10%]", 0.5, "cache_allocator=justitia"},
           {"costpi.sensitive", "[t0]", 0.5, "cache_allocator=costpi"},
           {"forecast.predictor", "[average, last, none]", 0.5, "cache_allocator=forecast"},
           {"forecast.period", "[1]", 0.5, "cache_allocator=forecast"},
           {"forecast.dirty", "[10%]", 0.5, "cache_allocator=forecast"},
           {"forecast.patience", "[1ms]", 0.5, "cache_allocator=forecast"},
           {"forecast.batch", "[2]", 0.5, "cache_allocator=forecast"},
           {"channel_allocator", "[isolated, split]", 0.2},
           {"isolated.settled", "[false]", 0.5, "channel_allocator=isolated"},
           {"split.strategy", "[isolated]", 0.5, "channel_allocator=split"},
           {"split.writers", "[t0]", 0.5, "channel_allocator=split"},
           {"split.settled", "[false]", 0.5, "channel_allocator=split"},
           {"page_allocator", "[hybrid]", 0.15},
           {"interval", "[200ms, 1s]", 1},
           {"sampling_period", "[50ms, 100ms]", 1},
           {"window", "[2, 4]", 1},
           {"granularity", "[4]"},
           {"threshold", "[20%]"},
           {"floor", "[0]"},
           {"log_samples", "[true]"},
           {"cpu_clock", "[100MHz]"}}};
}

Table run_table() {
  return {"",
          {{"duration", "[300ms, 2s]", 0.2},
           {"warmup", "[1ms, 20ms]"},
           {"output.timeline_step", "[10ms]"}}};
}

// For each tenant but the first, whose namespace may be shared.
Table tie_table() {
  return {"tenants[].",
          {{"namespace", "[t0, t1]", 0.4},
           {"after", "[t0]", 0.15},
           {"stops", "[t0, [t0, t1]]", 0.1},
           {"flow", "[1, 3]", 0.3}}};
}

Table tenant_table() {
  return {"tenants[].",
          {{"capacity", "[256KiB, 1MB]", 0.15},
           {"priority", "[urgent, high, low]"},
           {"cache", "[off, write, read, both]"},
           {"channels", "[0, [0-1], 1]", 0.2},
           {"placement", "[static, dynamic]", 0.2},
           {"active", "[false]", 0.03},
           {"synthetic.rw", "[randrw, randrw, randrw, rw, randwrite, randread, trimwrite]", 1},
           {"synthetic.rwmixread", "[20, 70]"},
           {"synthetic.rwmixwrite", "[90]", 0.1},
           {"synthetic.rwmixtrim", "[2, 20]", 0.6},
           {"synthetic.bs", "[512, 4KiB, 64KiB]", 0.5},
           {"synthetic.bsrange", "[512-16k, 4k-128k]", 0.5},
           {"synthetic.bssplit", "[1k/50:4k/45:160k/5]", 0.2},
           {"synthetic.blockalign", "[512]"},
           {"synthetic.offset", "[10%]", 0.1},
           {"synthetic.size", "[50%]", 0.2},
           {"synthetic.random_distribution", "[zipf:1.2, pareto:0.2]"},
           {"synthetic.percentage_random", "[50]", 0.2},
           {"synthetic.norandommap", "[true, false]"},
           {"synthetic.randseed", "[7]", 0.1},
           {"synthetic.io_size", "[200%]", 0.05},
           {"synthetic.loops", "[2]", 0.05},
           {"synthetic.number_ios", "[300, 1000]", 1},
           {"synthetic.runtime", "[500ms]", 0.1},
           {"synthetic.time_based", "[true]", 0.1},
           {"synthetic.startdelay", "[3ms]", 0.2},
           {"synthetic.ramp_time", "[2ms]", 0.1},
           {"synthetic.iodepth", "[1, 4, 16, 64]", 0.9},
           {"synthetic.rate_iops", "[500, 20000]", 0.15},
           {"synthetic.rate", "[20MB/s]", 0.1},
           {"synthetic.rate_process", "[poisson]", 0.5, "synthetic.rate_iops"},
           {"synthetic.thinktime", "[200us]", 0.1},
           {"synthetic.thinktime_blocks", "[16]", 0.5, "synthetic.thinktime"},
           {"synthetic.fsync", "[3, 100]", 0.4},
           {"synthetic.end_fsync", "[true]"},
           {"synthetic.sync", "[true]", 0.1},
           {"synthetic.sync_percentage", "[10]", 0.4},
           {"synthetic.phases", "[[{}, {rw: randread}]]", 0.2},
           {"synthetic.loop", "[2]", 0.3, "synthetic.phases"}}};
}

std::vector<Table> drive_tables() {
  return {flash_table(), ftl_table(),      front_end_table(),
          cache_table(), firmware_table(), run_table()};
}

void draw(const Table& table, std::string_view section, Random& random, Document& scenario) {
  std::set<std::string> drawn;
  for (const Draw& each : table.draws) {
    if ((each.needs != nullptr && !drawn.contains(each.needs)) || !random.chance(each.chance)) {
      continue;
    }
    const Document values = parse_yaml(each.values);
    const Document& value = values.children[random.below(values.children.size())];
    scenario.set(fmt::format("{}{}", section, each.key), value);
    drawn.insert({each.key, fmt::format("{}={}", each.key, value.text)});
  }
}

Document draw_any(Random& random, std::uint64_t seed) {
  const std::uint64_t tenants = random.between(1, 3);
  std::string text = fmt::format("seed: {}\ncheck_data: true\ntenants:\n", seed);
  for (std::uint64_t id = 0; id < tenants; ++id) text += fmt::format("  - name: t{}\n", id);
  Document scenario = parse_yaml(text);
  for (const Table& table : drive_tables()) draw(table, table.section, random, scenario);
  for (std::uint64_t id = 0; id < tenants; ++id) {
    draw(tenant_table(), fmt::format("tenants.{}.", id), random, scenario);
  }
  scenario.assign("tenants.0.namespace=t0");
  Random for_ties(seed, 2);
  for (std::uint64_t id = 1; id < tenants; ++id) {
    draw(tie_table(), fmt::format("tenants.{}.", id), for_ties, scenario);
  }
  return scenario;
}

}  // namespace

// Keys constrain each other, so it draws until the product accepts the whole.
Document random_scenario(std::uint64_t seed) {
  constexpr int most_draws = 200;
  Random random(seed);
  for (int tried = 1;; ++tried) {
    Document scenario = draw_any(random, seed);
    try {
      check_inputs(read_scenario(scenario));
      return scenario;
    } catch (const InputError&) {
      if (tried == most_draws) throw;
    }
  }
}

std::vector<std::string> drawn_keys() {
  std::vector<std::string> keys{"seed", "check_data", "tenants[].name"};
  std::vector<Table> tables = drive_tables();
  tables.push_back(tenant_table());
  tables.push_back(tie_table());
  for (const Table& table : tables) {
    for (const Draw& each : table.draws) keys.push_back(std::string(table.section) + each.key);
  }
  return keys;
}

}  // namespace ssdvp::test
