#include "ssdvp/tools/calibrate/priors.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "ssdvp/models/base/units.h"

namespace ssdvp::calibrate {
namespace {

// Dies of the PCIe 3 years had two planes that read together. Later ones have four that read apart.
// Sizes and rates are those of the TLC dies shown at ISSCC from 2018 to 2021.
struct DieKind {
  std::uint32_t planes;
  bool independent;
  double bytes;
  double most_program_rate;
};
constexpr DieKind older_die{2, false, 32.0 * GiB, 90e6};
constexpr DieKind newer_die{4, true, 64.0 * GiB, 190e6};

struct CellKind {
  std::string_view name;
  std::uint32_t bits;
  std::string_view times;
};
constexpr std::array cell_kinds{
    CellKind{"slc", 1, "read: 20us, program: 150us"},
    CellKind{"mlc", 2, "read: 40us, read_msb: 50us, program: 400us, program_msb: 800us"},
    CellKind{"tlc", 3,
             "read: 48us, read_csb: 55us, read_msb: 62us, program: 400us, program_csb: 750us, "
             "program_msb: 1050us"},
    CellKind{"qlc", 4,
             "read: 70us, read_csb: 85us, read_msb: 100us, read_top: 115us, program: 1500us, "
             "program_csb: 2ms, program_msb: 3ms, program_top: 3500us"}};

constexpr double usual_capacity = 960e9;
constexpr double usual_spare = 0.15;
constexpr double usual_die_mw = 140;

std::uint32_t generation_of(const Facts& facts, const Peaks& peaks) {
  const double fastest =
      std::max({peaks.read_bytes_per_s, peaks.write_bytes_per_s, peaks.slc_bytes_per_s});
  std::uint32_t pcie = 3;
  while (pcie < 6 && link_bytes_per_s(pcie) < fastest) ++pcie;
  return facts.pcie.value_or(pcie);
}

// As many as hold the capacity, or more of a smaller kind if those could not keep up.
std::uint32_t dies_of(const DieKind& die, double capacity, const Peaks& peaks) {
  constexpr double reads_a_plane = 1 / 65e-6;
  const double die_bytes = die.bytes * (capacity > 3e12 ? 2 : 1);
  double dies =
      std::exp2(std::round(std::log2(std::max(capacity / (1 - usual_spare) / die_bytes, 4.0))));
  while (peaks.write_bytes_per_s > dies * die.most_program_rate ||
         peaks.read_iops > dies * (die.independent ? die.planes : 1) * reads_a_plane) {
    dies *= 2;
  }
  return static_cast<std::uint32_t>(std::min(dies, 1024.0));
}

// A program is suspended between pulses of over a fifth of a millisecond: real drives' reads
// lose half of that, on average, for the share of the time that dies are writing. It goes on
// after about eight rounds of reads, or deep queues would starve it.
Document prior_of(const DieKind& die, const Facts& facts, const Peaks& peaks) {
  const std::uint32_t pcie = generation_of(facts, peaks);
  const double capacity =
      facts.capacity_bytes ? static_cast<double>(*facts.capacity_bytes) : usual_capacity;
  const CellKind& cell =
      *std::ranges::find(cell_kinds, facts.cell.value_or("tlc"), &CellKind::name);
  const std::uint32_t dies = dies_of(die, capacity, peaks);
  const std::uint32_t channels = std::min(dies, pcie >= 5 ? 16U : 8U);
  // Blocks are kept small enough that a plane has several hundred.
  const auto word_lines = static_cast<std::uint32_t>(
      std::clamp(capacity / dies / die.planes / (16 * KiB) / cell.bits / 600, 4.0, 384.0));
  const double channel_mb_s = std::max(pcie <= 3   ? 667
                                       : pcie == 4 ? 1200
                                                   : 2000.0,
                                       peaks.read_bytes_per_s / channels / 0.9e6);
  const double plane_mw = usual_die_mw / die.planes;

  Document device = parse_yaml(fmt::format(
      "capacity: {:.0f}\n"
      "host: {{lanes: 4, pcie: {}, max_payload: 256, software_latency: 4us}}\n"
      "bus: {{width: 1024, clock: 1GHz}}\n"
      "dram: {{bandwidth: 102.4GB/s}}\n"
      "flash: {{channels: {}, chips: {}, dies: 1, planes: {}, pages: {}, page_size: 16KiB, cell: "
      "{}, {},\n"
      "  erase: 5ms, channel_rate: {:.0f}MB/s, command: 200ns, ecc_decode: 2us, one_pass: {},\n"
      "  independent_planes: {}, cache_register: true, suspend: both, suspend_for: host, "
      "max_overtakes: {},\n"
      "  suspend_interval: 220us, program_suspend: 5us, erase_suspend: 20us, read_retry: {{rate: "
      "0.02%}},\n"
      "  power_mw: {{read: {}, program: {}, erase: {}}}}}\n"
      "ftl: {{mapping: ideal, mapping_unit: 4KiB, spare: {}, placement: dynamic, reclaim_dies: {}, "
      "parity: plane,\n"
      "  cores: {}, read_cost: 3us, write_cost: 3us}}\n"
      "cache: {{size: 0}}\n",
      capacity, pcie, channels, dies / channels, die.planes, word_lines * cell.bits, cell.name,
      cell.times, channel_mb_s, cell.bits > 1, die.independent,
      die.independent ? 8 * die.planes : 8, plane_mw, plane_mw, plane_mw,
      facts.slc_cache_bytes ? 0.07 : usual_spare, std::min(dies, 32 / die.planes),
      std::clamp(std::ceil(peaks.read_iops / 300e3), 2.0, 16.0)));
  apply_facts(facts, device);
  return device;
}

// Zero stands for no value yet.
void lower(double& least, double value) { least = least == 0 ? value : std::min(least, value); }

// Whether one job levelled off, with a deep queue, well below what several reached together.
bool is_bound_by_host(const Peaks& peaks, std::span<const Measurement> measurements) {
  const auto deep_alone = [&peaks](const Measurement& each) {
    const Job& job = each.jobs.front();
    return job.clones == 1 && job.depth >= 64 && job.iops > 0.9 * peaks.lone_job_iops;
  };
  return peaks.read_iops >= 1.3 * peaks.lone_job_iops &&
         std::ranges::any_of(measurements, deep_alone);
}

}  // namespace

Peaks Peaks::of(std::span<const Measurement> measurements) {
  Peaks peaks;
  const auto raise = [](double& peak, double value) { peak = std::max(peak, value); };
  for (const Measurement& each : measurements) {
    for (const Job& job : each.jobs) {
      const double rate = job.iops * static_cast<double>(job.block_bytes);
      raise(peaks.read_bytes_per_s, rate * job.read_share);
      raise(each.state == Measurement::State::in_slc_cache ? peaks.slc_bytes_per_s
                                                           : peaks.write_bytes_per_s,
            rate * (1 - job.read_share));
      raise(peaks.read_iops, job.iops * job.read_share);
      if (job.clones == 1) raise(peaks.lone_job_iops, job.iops * job.read_share);
      if (each.jobs.size() > 1 || job.paced || job.block_bytes > 4 * KiB) continue;
      if (job.depth * job.clones == 1) {
        lower(job.read_share > 0 ? peaks.lone_read_us : peaks.lone_write_us, 1e6 / job.iops);
      } else if (job.read_share == 0 && each.state == Measurement::State::steady &&
                 (peaks.steady_write_iops == 0 || job.iops < peaks.steady_write_iops)) {
        peaks.steady_write_iops = job.iops;
        peaks.steady_span_bytes = static_cast<double>(each.span_bytes.value_or(0));
      }
    }
  }
  if (!is_bound_by_host(peaks, measurements)) peaks.lone_job_iops = 0;
  return peaks;
}

std::vector<Document> class_priors(const Facts& facts, const Peaks& peaks) {
  if (generation_of(facts, peaks) > 3) return {prior_of(newer_die, facts, peaks)};
  if (facts.pcie) return {prior_of(older_die, facts, peaks)};
  return {prior_of(newer_die, facts, peaks), prior_of(older_die, facts, peaks)};
}

void apply_facts(const Facts& facts, Document& device) {
  if (facts.capacity_bytes) {
    device["flash"].erase("blocks");
    device.assign(fmt::format("capacity={}GB", static_cast<double>(*facts.capacity_bytes) / 1e9));
  }
  if (facts.pcie) {
    device["host"].erase("lane_rate");
    device.assign(fmt::format("host.pcie={}", *facts.pcie));
  }
  if (facts.cell) device.assign("flash.cell=" + *facts.cell);
  if (facts.slc_cache_bytes) {
    device.assign(
        fmt::format("ftl.slc_cache={}GB", static_cast<double>(*facts.slc_cache_bytes) / 1e9));
  }
}

}  // namespace ssdvp::calibrate
