// Labelling: runs each workload alone at each cache size.
#pragma once

#include <span>
#include <string>

#include "ssdvp/platforms/firmware/labels.h"
#include "ssdvp/tools/corpus/workloads.h"
#include "ssdvp/tools/runner/runner.h"

namespace ssdvp::training {

// The sizes are firmware's floor and each step of its granularity. Samples are those that firmware
// itself logs. All workloads must have the same drive and firmware keys.
Labels measure(std::span<const corpus::LabelledWorkload> workloads, runner::Runner runner);

// A row for each whole or final interval of each workload: its latencies, MBP and OAP.
std::string intervals_csv(const Labels& labels);

}  // namespace ssdvp::training
