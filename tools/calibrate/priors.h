// The drive that a fit starts from: what its class usually is, sized to carry what was measured.
#pragma once

#include "ssdvp/models/base/document.h"
#include "ssdvp/tools/calibrate/evidence.h"

namespace ssdvp::calibrate {

// The most that the evidence shows the drive to do; 0 where it shows nothing.
struct Peaks {
  double read_bytes_per_s = 0;
  double write_bytes_per_s = 0;  // outside an SLC cache
  double slc_bytes_per_s = 0;
  double read_iops = 0;
  double lone_job_iops = 0;  // of reads from one job, if several together did markedly more
  double steady_write_iops = 0;
  double steady_span_bytes = 0;  // over which those were made, if it is known
  double lone_read_us = 0;       // these two are the least
  double lone_write_us = 0;

  static Peaks of(std::span<const Measurement> measurements);
};

// The keys under `device`. Nobody publishes dies and planes, so if the generation is unknown there
// is a drive of each kind of die to try.
std::vector<Document> class_priors(const Facts& facts, const Peaks& peaks);

// Puts the facts into a device's keys.
void apply_facts(const Facts& facts, Document& device);

}  // namespace ssdvp::calibrate
