#include "ssdvp/models/workload/fio/job_order.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/error.h"

namespace ssdvp::workload {
namespace {

// For each job, the first of its stretch, if a stretch begins at each job that `begins` one.
template <class Begins>
std::vector<std::size_t> stretch_starts(std::span<const FioJob> jobs, Begins begins) {
  std::vector<std::size_t> starts(jobs.size());
  for (std::size_t i = 1; i < jobs.size(); ++i) starts[i] = begins(jobs[i]) ? i : starts[i - 1];
  return starts;
}

std::optional<std::size_t> awaited_job(std::span<const FioJob> jobs, std::size_t waiter,
                                       bool whole) {
  const std::string& name = jobs[waiter].wait_for;
  if (name.empty()) return std::nullopt;
  const std::span<const FioJob> earlier = jobs.first(waiter);
  const auto count = std::ranges::count(earlier, name, &FioJob::name);
  if (count == 1) return std::ranges::find(earlier, name, &FioJob::name) - earlier.begin();
  if (!whole) return std::nullopt;
  throw InputError(fmt::format("{}: wait_for is '{}', but {} job above it has that name",
                               jobs[waiter].job.where, name, count == 0 ? "no" : "more than one"));
}

void turn_wait_into_delay(std::span<FioJob> jobs, std::vector<JobOrder>& orders,
                          std::size_t waiter) {
  Time start = jobs[waiter].job.start_delay;
  for (const std::size_t earlier : orders[waiter].after) {
    const Job& job = jobs[earlier].job;
    if (job.time_based != true || job.number_ios || !orders[earlier].after.empty()) return;
    // fio counts startdelay from its own start, not from the end of the wait.
    start = std::max(start, job.start_delay + std::min(*job.runtime, max_time - job.start_delay));
  }
  jobs[waiter].job.start_delay = start;
  orders[waiter].after.clear();
}

}  // namespace

std::vector<JobOrder> order_jobs(std::span<FioJob> jobs, bool whole) {
  const std::vector<std::size_t> walls =
      stretch_starts(jobs, [](const FioJob& job) { return job.stonewall; });
  const std::vector<std::size_t> groups =
      stretch_starts(jobs, [](const FioJob& job) { return job.stonewall || job.new_group; });
  // In fio one job's exitall holds for all.
  const bool exit_all = std::ranges::any_of(jobs, &FioJob::exit_all);

  std::vector<JobOrder> orders(jobs.size());
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const std::size_t wall = walls[i];
    for (std::size_t j = wall == 0 ? 0 : walls[wall - 1]; j < wall; ++j)
      orders[i].after.push_back(j);
    const std::optional<std::size_t> awaited = awaited_job(jobs, i, whole);
    if (awaited && awaited >= wall) orders[i].after.push_back(*awaited);
    if (!exit_all) turn_wait_into_delay(jobs, orders, i);
    if (!orders[i].after.empty() && jobs[i].job.start_delay > Time{}) {
      jobs[i].warnings.push_back(jobs[i].job.where +
                                 ": startdelay counts from the end of its wait, whereas fio counts "
                                 "it from the start of the run");
    }
    const std::string& what = jobs[i].exit_what;
    for (std::size_t j = 0; exit_all && j < jobs.size(); ++j) {
      if (what == "all" || (what == "group" ? groups[j] == groups[i] : walls[j] == wall)) {
        orders[i].stops.push_back(j);
      }
    }
  }
  return orders;
}

}  // namespace ssdvp::workload
