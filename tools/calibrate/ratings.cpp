// A datasheet's ratings as measurements.

#include <fmt/core.h>

#include "ssdvp/tools/calibrate/readers.h"

namespace ssdvp::calibrate {
namespace {

struct Ratings {
  std::optional<double> sequential;  // bytes a second
  std::optional<double> iops;
  std::optional<double> latency_us;
};

Ratings read_direction(Settings& sheet, const std::string& direction, Time least_latency,
                       std::optional<std::uint32_t> pcie) {
  const std::string sequential = "seq_" + direction;
  const std::string random = "rand_" + direction + "_iops";
  const std::string latency = direction + "_latency";
  Ratings ratings;
  if (sheet.has(sequential)) {
    ratings.sequential = sheet.rate(sequential, Settings::required, "").bytes_per_second();
  }
  if (sheet.has(random)) ratings.iops = sheet.number(random, Settings::required, {100, 1e8}, "");
  if (sheet.has(latency)) {
    ratings.latency_us =
        to_microseconds(sheet.time(latency, Settings::required, {least_latency, 10ms}, ""));
  }

  const double random_rate = ratings.iops.value_or(0) * 4096;
  if (pcie) {
    const double link = link_bytes_per_s(*pcie);
    const std::string too_fast = fmt::format(
        "more than four lanes of `pcie: {}` carry, about {:.0f} MB/s", *pcie, link / 1e6);
    sheet.require(ratings.sequential.value_or(0) <= 1.1 * link, sequential, too_fast);
    sheet.require(random_rate <= 1.1 * link, random, too_fast);
  }
  sheet.require(
      random_rate <= 1.1 * ratings.sequential.value_or(random_rate), random,
      fmt::format("that is {:.0f} MB/s, which contradicts `{}`: random I/O cannot be the faster",
                  random_rate / 1e6, sequential));
  return ratings;
}

void add_ratings(const Ratings& ratings, bool reads, Evidence& evidence) {
  using State = Measurement::State;
  const auto add = [&](State state, Job job) {
    job.read_share = reads ? 1 : 0;
    Measurement measurement{.state = state, .jobs = {job}, .rating = true};
    measurement.add_results(job, reads ? ratings.latency_us : std::nullopt,
                            reads ? std::nullopt : ratings.latency_us, std::nullopt);
    evidence.measurements.push_back(std::move(measurement));
  };
  if (ratings.sequential) {
    add(State::filled, {.random = false,
                        .block_bytes = 128 * KiB,
                        .depth = 64,
                        .iops = *ratings.sequential / (128 * KiB)});
  }
  if (ratings.iops) add(State::steady, {.depth = 512, .iops = *ratings.iops});
  if (ratings.latency_us) add(State::filled, {.iops = 1e6 / *ratings.latency_us});
}

}  // namespace

void read_ratings(Settings datasheet, Evidence& evidence) {
  Facts& facts = evidence.facts;
  if (datasheet.has("pcie")) facts.pcie = datasheet.count("pcie", Settings::required, {1, 6}, "");
  if (datasheet.has("cell")) {
    const std::vector<std::string> cells{"slc", "mlc", "tlc", "qlc"};
    facts.cell = cells[datasheet.choice("cell", Settings::required, cells, "")];
  }
  if (datasheet.has("slc_cache")) {
    facts.slc_cache_bytes = datasheet.size("slc_cache", Settings::required, {1, 1024 * TiB}, "");
  }
  // No NAND senses a page in under 5 us, and no command crosses the link and back in under 2.
  const Ratings reads = read_direction(datasheet, "read", 5us, facts.pcie);
  const Ratings writes = read_direction(datasheet, "write", 2us, facts.pcie);
  learn_capacity(datasheet.size("capacity", Settings::required, {8'000'000'000, 1024 * TiB}, ""),
                 datasheet.where("capacity"), facts);
  datasheet.finish();
  add_ratings(reads, true, evidence);
  add_ratings(writes, false, evidence);
}

}  // namespace ssdvp::calibrate
