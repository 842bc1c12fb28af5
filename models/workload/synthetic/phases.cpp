#include "ssdvp/models/workload/synthetic/phases.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/synthetic/read_back.h"

namespace ssdvp::workload {
namespace {

class PhasedWorkload final : public Workload {
 public:
  PhasedWorkload(std::shared_ptr<const Phases> phases, std::uint64_t namespace_bytes,
                 std::uint64_t seed)
      : phases_(std::move(phases)), namespace_bytes_(namespace_bytes), seed_(seed) {
    start_job(phases_->start_delay);
  }

  std::optional<IoRequest> next(Time now) override {
    const std::size_t jobs = phases_->jobs.size();
    // A whole round without a request means that there will never be one.
    for (std::size_t tries = 0; tries <= jobs; ++tries) {
      std::optional<IoRequest> request = read_back_ ? read_back_->next(now) : runner_->next(now);
      if (request) return request;
      if (started_ / jobs == phases_->passes) break;
      start_job(runner_->end());
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> warnings() const override {
    if (runner_->end() < max_time) return {};
    return {out_of_time_warning()};
  }

 private:
  // Every phase finds the hot blocks in the same places, but draws its own requests.
  void start_job(Time start) {
    const Job& job = phases_->jobs[started_ % phases_->jobs.size()];
    const std::uint64_t seed = job.seed.value_or(seed_);
    runner_.emplace(job, namespace_bytes_, start, seed, Random(seed, ++started_));
    read_back_.reset();
    if (job.verifies)
      read_back_.emplace(*runner_, job, namespace_bytes_, seed, Random(seed, started_));
  }

  std::shared_ptr<const Phases> phases_;
  std::uint64_t namespace_bytes_;
  std::uint64_t seed_;
  std::uint64_t started_ = 0;
  std::optional<JobRunner> runner_;
  std::optional<ReadBack> read_back_;
};

// fio's caps surprise even those who know it, so say what will happen.
void warn_of_caps(const Job& job, std::vector<std::string>& warnings) {
  const double reads =
      job.cap(Operation::read) / static_cast<double>(job.sizes[Operation::read].min);
  const double writes =
      job.cap(Operation::write) / static_cast<double>(job.sizes[Operation::write].min);
  if (job.uses(Operation::read) && job.uses(Operation::write) && reads > 0 && writes > 0 &&
      job.read_share != 0.5 && std::abs(reads / (reads + writes) - job.read_share) > 0.02) {
    warnings.push_back(fmt::format(
        "{}: as in fio, reads and writes are paced separately, at {:g} and {:g} a second, which "
        "overrides the mix of {:g}% reads; give a rate for each",
        job.where, reads, writes, 100 * job.read_share));
  }
  const auto paced_by_bytes = [&](Operation op) {
    return job.uses(op) && job.iops[op] > 0 && job.sizes[op].min != job.sizes[op].max;
  };
  if (!job.poisson && std::any_of(directions.begin(), directions.end(), paced_by_bytes)) {
    warnings.push_back(fmt::format(
        "{}: as in fio, rate_iops counts requests of the smallest size, so larger ones come less "
        "often; with rate_process poisson every request counts as one",
        job.where));
  }
}

class PhasedSource final : public Source {
 public:
  explicit PhasedSource(Phases phases) : phases_(std::make_shared<Phases>(std::move(phases))) {}

  [[nodiscard]] bool ends() const override {
    return phases_->passes && std::all_of(phases_->jobs.begin(), phases_->jobs.end(),
                                          [](const Job& job) { return job.ends(); });
  }

  [[nodiscard]] std::vector<std::filesystem::path> inputs() const override {
    return phases_->inputs;
  }

  [[nodiscard]] WorkloadSummary check(std::uint64_t namespace_bytes) const override {
    WorkloadSummary outlook{phases_->description, {}, span(), phases_->warnings};
    for (const Job& job : phases_->jobs) {
      const JobRegion region(job, namespace_bytes);
      if (region.asked_bytes > region.bytes) {
        outlook.warnings.push_back(fmt::format(
            "{}: a size of {} passes the end of the namespace, and is folded back into {}",
            job.where, format_size(region.asked_bytes), format_size(region.bytes)));
      }
      warn_of_caps(job, outlook.warnings);
      outlook.depth = std::max(outlook.depth, job.depth.value_or(0));
    }
    const Job& first = phases_->jobs.front();
    if (phases_->jobs.size() == 1 && phases_->passes == 1 && first.time_based == true &&
        !first.runtime && first.ramp == Time{}) {
      outlook.requests = first.number_ios;
    }
    return outlook;
  }

  [[nodiscard]] std::unique_ptr<Workload> open(std::uint64_t namespace_bytes,
                                               std::uint64_t seed) const override {
    return std::make_unique<PhasedWorkload>(phases_, namespace_bytes, seed);
  }

  [[nodiscard]] Time ramp_end() const override {
    const Job& first = phases_->jobs.front();
    const Time ramp = std::max(phases_->ramp, first.ramp);
    if (ramp == Time{}) return {};
    return from_seconds(std::min(
        to_seconds(phases_->start_delay) + to_seconds(first.start_delay) + to_seconds(ramp),
        to_seconds(max_time)));
  }

 private:
  // Known if time alone ends every job.
  [[nodiscard]] std::optional<Time> span() const {
    if (!phases_->passes) return std::nullopt;
    double seconds = 0;
    for (const Job& job : phases_->jobs) {
      if (job.time_based != true || !job.runtime || job.number_ios) return std::nullopt;
      seconds += to_seconds(job.start_delay) + to_seconds(*job.runtime);
    }
    seconds = to_seconds(phases_->start_delay) + seconds * static_cast<double>(*phases_->passes);
    return from_seconds(std::min(seconds, to_seconds(max_time)));
  }

  std::shared_ptr<const Phases> phases_;
};

}  // namespace

std::shared_ptr<const Source> make_source(Phases phases) {
  return std::make_shared<PhasedSource>(std::move(phases));
}

}  // namespace ssdvp::workload
