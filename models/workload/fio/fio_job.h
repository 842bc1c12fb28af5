// The meaning of one section of a fio job file.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/workload/fio/job_file.h"
#include "ssdvp/models/workload/synthetic/job.h"

namespace ssdvp::workload {

struct FioJob {
  std::string name;
  Job job;
  std::uint64_t clones = 1;
  Extent offset_increment;
  bool stonewall = false;
  std::string wait_for;
  std::vector<std::string> warnings;

  std::string section{};
  std::string directory{};
  std::string filename{};
  std::string filename_format = "$jobname.$jobnum.$filenum";
  bool new_group = false;
  bool exit_all = false;
  std::string exit_what = "group";
  std::uint64_t flow = 0;

  // The path of the file that a clone works on.
  [[nodiscard]] std::string file_of(std::uint64_t clone) const;
};

// An option that would change the requests and is not honoured throws an InputError that names it
// and every other such option, unless it is among `ignored`.
FioJob interpret(const JobFile::Section& section, std::span<const std::string> ignored);

}  // namespace ssdvp::workload
