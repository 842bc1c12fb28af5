#include "ssdvp/tools/coverify/recorded_cases.h"

#include "ssdvp/platforms/simulation.h"
#include "ssdvp/tools/coverify/generator.h"

namespace ssdvp::coverify {
namespace {

// Ends the simulation early.
struct Enough : std::exception {};

class Recorder {
 public:
  Recorder(std::uint64_t seed, std::uint32_t lanes, const std::function<bool(const Case&)>& take)
      : case_{.seed = seed, .kind = "replayed jobs", .lanes = lanes}, random_(seed), take_(take) {}

  void add(const hw::RecordedJob& recorded) {
    PlannedJob& planned = case_.jobs.emplace_back(PlannedJob{recorded.job});
    for (const auto& [address, data] : recorded.reads) planned.loads.push_back({address, data});
    disturb(planned, random_);
    if (case_.jobs.size() == jobs_per_recorded_case) flush();
  }

  void flush() {
    if (case_.jobs.empty()) return;
    if (!take_(case_)) throw Enough{};
    // The next case starts from power-up, so it may read an image that its jobs found on chip.
    case_.memory = case_.memory_with_loads(case_.jobs.size());
    case_.jobs.clear();
    ++case_.seed;
  }

 private:
  Case case_;
  Random random_;
  const std::function<bool(const Case&)>& take_;
};

}  // namespace

void record_cases(Scenario scenario, std::uint64_t first_seed,
                  const std::function<bool(const Case&)>& take) {
  hw::AcceleratorConfig& accelerator = scenario.device.accelerator;
  Recorder recorder(first_seed, accelerator.lanes, take);
  accelerator.engine = hw::Engine::model;
  accelerator.on_job = [&](const hw::RecordedJob& job) { recorder.add(job); };
  try {
    simulate(scenario);
    recorder.flush();
  } catch (const Enough&) {
    // The rest of the scenario is not wanted.
  }
}

}  // namespace ssdvp::coverify
