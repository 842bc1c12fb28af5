// fio job files for tests, and what fio itself makes of them.
#pragma once

#include <fmt/core.h>

#include <map>

#include "ssdvp/tests/models/workload/support.h"

namespace ssdvp::workload {

class Fio : public WorkloadTest {
 protected:
  std::string tenant(std::string_view text, std::string_view keys = "") {
    scratch.write("j.fio", text);
    return fmt::format("fio: {{path: j.fio, {}}}", keys);
  }

  // Ours, and what fio logs of the same job on its null engine, which like drain() takes no time.
  std::pair<std::vector<IoRequest>, std::vector<IoRequest>> both(std::string options) {
    std::replace(options.begin(), options.end(), ' ', '\n');
    const auto log = scratch / "log";
    std::filesystem::remove(log);
    const std::string ours = tenant(
        fmt::format("[job]\nioengine=null\nthread\nwrite_iolog={}\n{}\n", log.string(), options));
    const test::Outcome outcome = test::run_program({"fio", (scratch / "j.fio").string()});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return {requests(ours), requests("trace: {path: log}")};
  }

  // The share of each pair of operation and size.
  static std::map<std::pair<int, std::uint64_t>, double> mix(const std::vector<IoRequest>& all) {
    std::map<std::pair<int, std::uint64_t>, double> shares;
    for (const IoRequest& request : all) {
      shares[{static_cast<int>(request.operation), request.bytes}] +=
          1 / static_cast<double>(all.size());
    }
    return shares;
  }

  void expect_same_mix(const std::string& options, double count_tolerance) {
    SCOPED_TRACE(options);
    const auto [ours, theirs] = both(options);
    EXPECT_NEAR(static_cast<double>(ours.size()) / static_cast<double>(theirs.size()), 1,
                count_tolerance);
    auto difference = mix(ours);
    for (const auto& [kind, share] : mix(theirs)) difference[kind] -= share;
    for (const auto& [kind, share] : difference)
      EXPECT_NEAR(share, 0, 0.02) << kind.first << " " << kind.second;
  }
};

}  // namespace ssdvp::workload
