#include "ssdvp/models/workload/synthetic/option_shapes.h"

#include <algorithm>
#include <cmath>

#include "ssdvp/models/base/text.h"

namespace ssdvp::workload {
namespace {

constexpr double rounding = 1e-9;

std::vector<Distribution::Zone> parse_zones(std::span<const OptionValue> zones, bool absolute) {
  std::vector<Distribution::Zone> parsed;
  double accesses = 0;
  double space = 0;
  std::vector<std::size_t> blanks;
  for (const OptionValue& zone : zones) {
    const std::vector<OptionValue> pair = zone.parts("/");
    if (pair.size() != 2) throw OptionError("expected each zone as accesses/size, such as 80/20");
    Extent size;
    if (absolute) {
      size.bytes = pair[1].size();
    } else if (pair[1].empty()) {
      blanks.push_back(parsed.size());
    } else {
      size.share = pair[1].percentage();
    }
    parsed.push_back({pair[0].percentage(), size});
    accesses += parsed.back().accesses;
    space += size.share;
  }
  if (std::abs(accesses - 1) > rounding || space > 1 + rounding) {
    throw OptionError(
        "expected zones whose accesses add up to 100, and whose sizes to at most 100");
  }
  for (const std::size_t blank : blanks) {
    parsed[blank].size.share = std::max(0.0, 1 - space) / static_cast<double>(blanks.size());
  }
  return parsed;
}

}  // namespace

void set_pattern(Job& job, const OptionValue& value) {
  using enum Job::Mode;
  const std::vector<std::string> names{"read",      "write",        "trim",      "rw",
                                       "trimwrite", "randread",     "randwrite", "randtrim",
                                       "randrw",    "randtrimwrite"};
  constexpr std::array modes{read, write, trim, mixed, trim_then_write};

  const std::vector<OptionValue> parts = value.parts(":");
  std::string name = lower_case(parts[0].text());
  if (name == "readwrite") name = "rw";
  const auto index =
      static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  if (index == names.size() || parts.size() > 2) {
    throw OptionError("expected one of " + join(names) + suggestion(name, names));
  }
  job.mode = modes[index % modes.size()];
  job.random = index >= modes.size();
  job.run_length = parts.size() == 2 && job.random ? parts[1].count(1) : 1;
  job.hole_bytes = job.back_bytes = 0;
  if (parts.size() == 1 || job.random) return;
  const std::vector<OptionValue> signed_size = parts[1].parts("-");
  if (signed_size.size() == 2 && signed_size[0].empty()) {
    job.back_bytes = signed_size[1].block_size();
  } else {
    job.hole_bytes = parts[1].block_size();
  }
}

BlockSizes parse_size_range(const OptionValue& value) {
  const std::vector<OptionValue> ends = value.parts("-:");
  if (ends.size() != 2) throw OptionError("expected two sizes, such as 4k-64k");
  const std::uint64_t first = ends[0].block_size();
  const std::uint64_t second = ends[1].block_size();
  return {std::min(first, second), std::max(first, second)};
}

BlockSizes parse_size_split(const OptionValue& value) {
  constexpr double blank = -1;
  BlockSizes sizes{.min = UINT64_MAX, .max = 0};
  double given = 0;
  double blanks = 0;
  for (const OptionValue& entry : value.parts(":")) {
    const std::vector<OptionValue> pair = entry.parts("/");
    if (pair.size() > 2) throw OptionError("expected sizes and percentages, such as 4k/70:64k/30");
    const bool has_share = pair.size() == 2 && !pair[1].empty();
    sizes.split.push_back({pair[0].block_size(), has_share ? pair[1].percentage() : blank});
    (has_share ? given : blanks) += has_share ? sizes.split.back().share : 1;
    sizes.min = std::min(sizes.min, sizes.split.back().bytes);
    sizes.max = std::max(sizes.max, sizes.split.back().bytes);
  }
  if (given > 1 + rounding || (blanks == 0 && given < 1 - rounding)) {
    throw OptionError("expected percentages that add up to 100, or blanks to share the rest");
  }
  for (BlockSizes::Part& part : sizes.split) {
    if (part.share == blank) part.share = (1 - given) / blanks;
  }
  return sizes;
}

Distribution parse_distribution(const OptionValue& value) {
  const std::vector<OptionValue> parts = value.parts(":");
  const std::string name = lower_case(parts[0].text());
  Distribution distribution;
  if (name == "zoned" || name == "zoned_abs") {
    distribution.kind = Distribution::Kind::zoned;
    distribution.zones = parse_zones(std::span(parts).subspan(1), name == "zoned_abs");
  } else if ((name == "zipf" || name == "pareto") && (parts.size() == 2 || parts.size() == 3)) {
    const bool zipf = name == "zipf";
    distribution.kind = zipf ? Distribution::Kind::zipf : Distribution::Kind::pareto;
    distribution.skew = zipf ? parts[1].number(0, 10) : parts[1].number(0.001, 0.999);
    if (parts.size() == 3) distribution.centre = parts[2].number(0, 1);
  } else if (name == "sequence" && parts.size() == 2) {
    distribution.kind = Distribution::Kind::sequence;
    for (const OptionValue& block : parts[1].parts(",")) {
      distribution.sequence.push_back(block.count(0));
    }
  } else if (name != "random" || parts.size() != 1) {
    throw OptionError(
        "expected random, zipf:THETA, pareto:H, sequence:2,0,1, or hot and cold zones such as "
        "zoned:80/20:20/80 "
        "or zoned_abs:80/1g:20/9g");
  }
  return distribution;
}

}  // namespace ssdvp::workload
