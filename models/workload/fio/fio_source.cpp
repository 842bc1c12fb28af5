#include "ssdvp/models/workload/fio/fio_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/fio/job_order.h"
#include "ssdvp/models/workload/limits.h"

namespace ssdvp::workload {
namespace {

constexpr std::size_t max_workers = 1024;

Variables read_variables(Settings& fio) {
  const Document given = fio.raw("variables",
                                 "The values of the file's ${NAME}s, by name. Those "
                                 "not given here come from the environment.");
  fio.require(given.kind == Document::Kind::null || given.kind == Document::Kind::map, "variables",
              "expected a mapping of names to values");
  Variables variables;
  for (const Document& child : given.children) variables[child.key] = child.text;
  return variables;
}

// A job with no size of its own finds its file as the jobs above it have laid it out.
void inherit_file_sizes(std::vector<FioJob>& jobs) {
  std::map<std::string, std::uint64_t> sizes;
  for (FioJob& each : jobs) {
    Job& job = each.job;
    const std::string file = each.file_of(0);
    if (file.starts_with("/dev/")) continue;
    std::uint64_t& size = sizes[file];
    if (job.file_size) {
      size = std::max(size, job.file_size->bytes);
    } else if (job.size && job.size->share == 0) {
      const bool one_file = each.file_of(each.clones - 1) == file;
      const std::uint64_t step = std::min(each.offset_increment.bytes, max_offset / each.clones);
      size = std::max(size,
                      job.offset.bytes + job.size->bytes + (one_file ? each.clones - 1 : 0) * step);
    } else if (size != 0) {
      job.file_size = Extent{.bytes = std::min(size, max_offset)};
    }
  }
}

// Jobs may share a name; tenants may not.
void make_names_unique(std::vector<FioJob>& jobs) {
  std::set<std::string> taken;
  for (FioJob& job : jobs) {
    const std::string name = job.name;
    for (int n = 2; !taken.insert(job.name).second; ++n) job.name = fmt::format("{}-{}", name, n);
  }
}

FioPlan::Worker make_worker(const FioJob& job, std::uint64_t clone, const JobFile& file) {
  FioPlan::Worker worker{job.clones == 1 ? job.name : fmt::format("{}.{}", job.name, clone), {}};
  Job& own = worker.phases.jobs.emplace_back(job.job);
  own.offset.bytes += clone * std::min(job.offset_increment.bytes, max_offset / job.clones);
  own.offset.share += static_cast<double>(clone) * job.offset_increment.share;
  if (own.seed) *own.seed += clone;
  worker.phases.description = fmt::format("fio job '{}'", worker.name);
  if (clone == 0) worker.phases.warnings = job.warnings;
  worker.phases.inputs = file.files;
  worker.flow = job.flow;
  return worker;
}

void tie_workers(const std::vector<FioJob>& jobs, const std::vector<JobOrder>& orders,
                 std::vector<FioPlan::Worker>& workers) {
  std::vector<std::size_t> firsts{0};  // each job's first worker
  for (const FioJob& job : jobs) firsts.push_back(firsts.back() + job.clones);
  const auto workers_of = [&](const std::vector<std::size_t>& chosen, std::size_t but) {
    std::vector<std::size_t> all;
    for (const std::size_t job : chosen) {
      for (std::size_t i = firsts[job]; i < firsts[job + 1]; ++i) {
        if (i != but) all.push_back(i);
      }
    }
    return all;
  };
  std::map<std::string, std::size_t> owners;
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    for (std::size_t i = firsts[job]; i < firsts[job + 1]; ++i) {
      const auto [owner, first] = owners.emplace(jobs[job].file_of(i - firsts[job]), i);
      if (!first) workers[i].file_owner = owner->second;
      workers[i].after = workers_of(orders[job].after, i);
      workers[i].stops = workers_of(orders[job].stops, i);
    }
  }
}

std::vector<std::string> names_of(const FioPlan& plan) {
  std::vector<std::string> names;
  for (const FioPlan::Worker& worker : plan.workers) names.push_back(worker.name);
  return names;
}

}  // namespace

FioPlan FioPlan::read(Settings fio) {
  const std::filesystem::path path = fio.path("path", Settings::required, "The job file.");
  const auto optional_text = [&](std::string_view key, std::string_view help) {
    return fio.has(key) ? fio.text(key, Settings::required, help) : std::string();
  };
  const std::string section =
      optional_text("job", "Runs only the section of this name, like fio's --section.");
  const std::string only = optional_text(
      "worker", "The job or clone that this tenant is. Without it, each becomes a tenant.");
  const std::vector<std::string> ignored =
      fio.texts("ignore", "Options to go without, with a warning.");
  const Variables given = read_variables(fio);
  if (fio.describing()) return {};

  const JobFile file = load_job_file(path, given);
  std::vector<FioJob> jobs;
  std::vector<std::string> sections;
  std::size_t workers = 0;
  for (const JobFile::Section& candidate : file.sections) {
    sections.push_back(candidate.name);
    if (!section.empty() && candidate.name != section) continue;
    workers += jobs.emplace_back(interpret(candidate, ignored)).clones;
    fio.require(workers <= max_workers, "path", fmt::format("more than {} jobs", max_workers));
  }
  fio.require(!jobs.empty(), "job", "expected one of " + join(sections));
  const std::vector<JobOrder> orders = order_jobs(jobs, section.empty());
  inherit_file_sizes(jobs);
  make_names_unique(jobs);

  FioPlan plan{{}, file.variables};
  for (const FioJob& job : jobs) {
    for (std::uint64_t clone = 0; clone < job.clones; ++clone) {
      plan.workers.push_back(make_worker(job, clone, file));
    }
  }
  if (only.empty()) {
    tie_workers(jobs, orders, plan.workers);
    return plan;
  }
  const std::string names = join(names_of(plan));
  std::erase_if(plan.workers, [&](const Worker& worker) { return worker.name != only; });
  fio.require(!plan.workers.empty(), "worker", "expected one of " + names);
  return plan;
}

Phases read_fio(Settings fio) {
  FioPlan plan = FioPlan::read(fio);
  if (fio.describing()) return {};
  fio.require(plan.workers.size() == 1, "worker",
              "missing; expected one of " + join(names_of(plan)));
  return std::move(plan.workers.front().phases);
}

}  // namespace ssdvp::workload
