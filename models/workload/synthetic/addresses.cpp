#include "ssdvp/models/workload/synthetic/addresses.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/synthetic/random_map.h"

namespace ssdvp::workload {
namespace {

using Kind = Distribution::Kind;

std::uint64_t draw_size(const BlockSizes& sizes, Random& random) {
  if (sizes.min == sizes.max) return sizes.min;
  if (sizes.tops_at_max) {
    return std::min(sizes.max, sizes.min * (1 + random.below(sizes.max) / sizes.min));
  }
  if (sizes.split.empty()) return sizes.min * random.between(1, sizes.max / sizes.min);
  double left = random.uniform();
  for (const BlockSizes::Part& part : sizes.split) {
    if ((left -= part.share) < 0) return part.bytes;
  }
  return sizes.split.back().bytes;
}

JobRegion first_range(const Job& job, JobRegion region) {
  if (job.strides.bytes != 0) region.bytes = std::min(region.bytes, job.strides.range);
  return region;
}

}  // namespace

// As in fio, a skew or an alignment of its own turns the map off.
bool uses_random_map(const Job& job) {
  const auto realigned = [&](Operation op) {
    return job.uses(op) && job.block_align[op] != 0 && job.block_align[op] != job.sizes[op].min;
  };
  return job.random && job.random_map == true && job.distribution.kind == Kind::uniform &&
         std::none_of(directions.begin(), directions.end(), realigned);
}

JobRegion::JobRegion(const Job& job, std::uint64_t namespace_bytes) {
  const std::uint64_t grid = job.offset.share != 0 ? job.smallest_size() : sector_bytes;
  const std::uint64_t file = job.file_size ? job.file_size->of(namespace_bytes) : namespace_bytes;
  start = (job.offset.of(file) + grid - 1) / grid * grid;
  const std::uint64_t room = namespace_bytes - std::min(start, namespace_bytes);
  const std::uint64_t in_file = file - std::min(start, file);
  asked_bytes = pass_bytes = job.size ? job.size->of(file) : in_file;
  if (job.size && job.size->share != 0 && job.sweeps) {
    pass_bytes = std::min(pass_bytes, job.size->share <= 1 ? in_file : pass_bytes);
    asked_bytes = pass_bytes -= pass_bytes % job.smallest_size();
  } else if (job.file_size) {
    asked_bytes = in_file;
    pass_bytes = std::min(pass_bytes, in_file);
  }
  bytes = std::min(asked_bytes, room);
  if (bytes < job.largest_size()) {
    throw InputError(fmt::format(
        "{}: `offset` and `size` leave {} of a namespace of {}, too little for a request of {}",
        job.where, format_size(bytes), format_size(namespace_bytes),
        format_size(job.largest_size())));
  }
  if (job.strides.bytes != 0 && job.strides.range < job.largest_size()) {
    throw InputError(fmt::format("{}: a zone of {} is too small for a request of {}", job.where,
                                 format_size(job.strides.range), format_size(job.largest_size())));
  }
  std::uint64_t zoned = 0;
  for (const Distribution::Zone& zone : job.distribution.zones) {
    if ((zoned += zone.size.bytes) <= bytes) continue;
    throw InputError(fmt::format("{}: the zones of `random_distribution` pass the job's {}",
                                 job.where, format_size(bytes)));
  }
}

Addresses::Addresses(const Job& job, const JobRegion& region, std::uint64_t layout_seed)
    : job_(job),
      whole_(region),
      region_(first_range(job, region)),
      block_bytes_(job.smallest_size()),
      blocks_(region_.bytes / block_bytes_) {
  if (uses_random_map(job)) map_ = std::make_unique<RandomMap>(blocks_);
  if (job.distribution.kind == Kind::zipf) zipf_.emplace(blocks_, job.distribution.skew);

  // Steps of the golden ratio scatter the ranks evenly, and reach every block once.
  const auto blocks = static_cast<double>(blocks_);
  stride_ = static_cast<std::uint64_t>(blocks / std::numbers::phi);
  while (std::gcd(stride_, blocks_) != 1) ++stride_;
  hottest_ = static_cast<std::uint64_t>(
      blocks * job.distribution.centre.value_or(Random(layout_seed).uniform()));
}

Addresses::~Addresses() = default;

void Addresses::fill(IoRequest& request, Random& random) {
  const Operation op = request.operation;
  if (job_.strides.bytes != 0 && moved_in_range_ >= job_.strides.bytes) {
    region_.start += job_.strides.range + job_.strides.skip;
    if (region_.start + region_.bytes > whole_.start + whole_.bytes) region_.start = whole_.start;
    start_range();
  }
  std::uint64_t bytes = draw_size(job_.sizes[op], random);
  std::uint64_t offset = next_in_order(op);
  const bool may_seek = job_.random && (job_.run_length == 1 || requests_++ % job_.run_length == 0);
  if (may_seek && (job_.random_share[op] == 1 || random.chance(job_.random_share[op]))) {
    offset = random_offset(op, bytes, random);
  } else if (offset + bytes > region_.bytes) {
    // fio ends a sweep with a request that fits.
    const bool shortened = job_.sweeps && offset + job_.sizes[op].min <= region_.bytes;
    if (shortened) bytes = job_.sizes[op].min;
    if (!shortened) offset = 0;
  }
  cursors_[op] = offset + bytes;
  moved_in_range_ += bytes;
  request.offset = region_.start + offset;
  request.bytes = bytes;
}

std::uint64_t Addresses::next_in_order(Operation op) const {
  const std::uint64_t cursor = cursors_[op];
  if (cursor == 0) return 0;
  if (cursor >= job_.back_bytes) return cursor + job_.hole_bytes - job_.back_bytes;
  return region_.bytes - std::min(region_.bytes, job_.back_bytes);
}

// In fio, a hole that reaches past the end of the file leads back to its start.
bool Addresses::at_end(Operation op) const {
  if (job_.strides.bytes != 0 || region_.asked_bytes > region_.bytes) return false;
  if (job_.random) return map_ && map_->all_taken();
  const std::uint64_t offset = next_in_order(op);
  return cursors_[op] >= region_.bytes ||
         (offset < region_.bytes && offset + job_.sizes[op].min > region_.bytes);
}

void Addresses::rewind() {
  region_.start = whole_.start;
  start_range();
}

void Addresses::start_range() {
  cursors_ = {};
  moved_in_range_ = 0;
  if (map_) map_ = std::make_unique<RandomMap>(blocks_);
}

std::uint64_t Addresses::next_of_sequence() {
  const std::vector<std::uint64_t>& sequence = job_.distribution.sequence;
  const std::uint64_t place = sequence_steps_ % sequence.size();
  const std::uint64_t base = job_.sequence_advances ? sequence_steps_ - place : 0;
  ++sequence_steps_;
  return (base + sequence[place]) % blocks_;
}

std::uint64_t Addresses::random_offset(Operation op, std::uint64_t& bytes, Random& random) {
  const std::uint64_t align = job_.block_align[op] != 0 ? job_.block_align[op] : job_.sizes[op].min;
  const std::uint64_t last_slot = (region_.bytes - bytes) / align;
  if (job_.distribution.kind == Kind::sequence) {
    return std::min(next_of_sequence(), last_slot) * align;
  }
  if (job_.distribution.kind != Kind::uniform) {
    const std::uint64_t offset = job_.distribution.kind == Kind::zoned
                                     ? zoned_offset(align, random)
                                     : skewed_block(random) * block_bytes_;
    return std::min(offset / align, last_slot) * align;
  }
  const std::uint64_t offset = random.between(0, last_slot) * align;
  if (!map_) return offset;

  // A request is cut short at a block that was visited, though never below its smallest size.
  const RandomMap::Run run =
      map_->take(offset / block_bytes_, (bytes + block_bytes_ - 1) / block_bytes_);
  bytes = std::clamp(run.count * block_bytes_, job_.sizes[op].min, bytes);
  return std::min(run.first * block_bytes_ / align, (region_.bytes - bytes) / align) * align;
}

std::uint64_t Addresses::zoned_offset(std::uint64_t align, Random& random) const {
  double left = random.uniform();
  std::uint64_t start = 0;
  for (const Distribution::Zone& zone : job_.distribution.zones) {
    const std::uint64_t slots = zone.size.of(region_.bytes) / align;
    if ((left -= zone.accesses) < 0) return (start + random.below(slots)) * align;
    start += slots;
  }
  return 0;  // the shares fell short of 1 by rounding
}

std::uint64_t Addresses::skewed_block(Random& random) const {
  const double h = job_.distribution.skew;
  const std::uint64_t rank =
      zipf_ ? zipf_->draw(random) - 1
            : static_cast<std::uint64_t>(static_cast<double>(blocks_ - 1) *
                                         std::pow(random.uniform(), std::log(h) / std::log(1 - h)));
  return static_cast<std::uint64_t>((static_cast<__uint128_t>(rank) * stride_ + hottest_) %
                                    blocks_);
}

}  // namespace ssdvp::workload
