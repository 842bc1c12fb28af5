// A tenant's `synthetic` key: a job's options, and phases that override them.
#include <fmt/core.h>

#include <utility>

#include "ssdvp/models/base/text.h"
#include "ssdvp/models/workload/passes.h"
#include "ssdvp/models/workload/synthetic/options.h"
#include "ssdvp/models/workload/synthetic/phases.h"

namespace ssdvp::workload {
namespace {

// A list stands for fio's values between commas.
std::string option_text(Settings& settings, const JobOption& option) {
  const Document value = settings.raw(option.name, option.help);
  std::vector<std::string> parts;
  for (const Document& element : value.children) {
    settings.require(value.kind == Document::Kind::list && element.children.empty(), option.name,
                     "expected a value, or a list of values for reads, writes and trims");
    parts.push_back(element.text);
  }
  std::string text = value.kind == Document::Kind::scalar ? value.text : join(parts, ",");
  settings.require(!text.empty(), option.name, "expected a value");
  return text;
}

void apply_options(Settings settings, Job& job) {
  job.where = settings.where({});
  for (const JobOption& option : job_options()) {
    if (settings.describing()) {
      settings.text(option.name, option.fallback, option.help);
    } else if (settings.has(option.name)) {
      try {
        option.set(job, {option_text(settings, option), Dialect::scenario});
      } catch (const OptionError& error) {
        settings.fail(option.name, error.what());
      }
    }
  }
}

// Whoever gives a simulation a count or a time means it to last that long, and in a steady state.
void choose_defaults(Job& job, bool stopped_from_outside) {
  const bool stopped = job.number_ios || job.runtime || stopped_from_outside;
  job.time_based = job.time_based.value_or(stopped && !job.io_size && !job.loops);
  job.random_map = job.random_map.value_or(!*job.time_based);
}

}  // namespace

Phases read_synthetic(Settings synthetic, bool has_duration) {
  Job common;
  apply_options(synthetic, common);
  Phases phases;
  phases.start_delay = std::exchange(common.start_delay, Time{});
  phases.passes = read_passes(synthetic,
                              "Starts the phases again after the last: for ever, or "
                              "until they have run the number of times given.");
  if (synthetic.describing()) {
    synthetic.raw("phases",
                  "A list of jobs that run one after another. Each takes the keys above, "
                  "and has their values as its defaults.");
  } else {
    for (const Settings& phase : synthetic.sections("phases")) {
      apply_options(phase, phases.jobs.emplace_back(common));
    }
  }
  if (phases.jobs.empty()) phases.jobs.push_back(common);
  if (phases.jobs.size() == 1 && phases.passes == 1) {
    phases.jobs.front().add_ramp_to_runtime();
  } else {
    phases.ramp = phases.jobs.front().ramp;
    for (Job& job : phases.jobs) {
      const Time ramp = std::exchange(job.ramp, Time{});
      if (ramp == common.ramp || &job == phases.jobs.data()) continue;
      phases.warnings.push_back(job.where + ": ramp_time is ignored in a phase after the first");
    }
  }

  for (Job& job : phases.jobs) {
    const bool last = &job == &phases.jobs.back() && phases.passes == 1;
    choose_defaults(job, last && has_duration);
    synthetic.require(last || job.ends(), "phases",
                      fmt::format("phase {} never ends; give it a runtime or number_ios",
                                  &job - phases.jobs.data() + 1));
  }
  phases.description = phases.jobs.size() == 1
                           ? "synthetic"
                           : fmt::format("synthetic, in {} phases", phases.jobs.size());
  return phases;
}

}  // namespace ssdvp::workload
