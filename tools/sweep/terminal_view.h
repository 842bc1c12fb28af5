// A sweep's designs on the terminal, with the few columns that fit there.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ssdvp/tools/sweep/summary.h"

namespace ssdvp::sweep {

class TerminalView {
 public:
  // Throws InputError if config.show names a column that this sweep will not have.
  TerminalView(const Plan& plan, const SweepConfig& config);

  [[nodiscard]] std::string table(const Summary& summary) const;

 private:
  struct Column {
    std::string heading;
    std::optional<std::string> tenant;
    std::string_view metric;

    [[nodiscard]] std::string cell(const Design& design) const;
  };

  static std::vector<Column> all_columns(const Plan& plan, bool alone);

  std::vector<Column> columns_;
};

// Counts simulations: points that come to the same scenario are one.
std::string tally(std::span<const runner::Outcome> outcomes);

// A figure from an overloaded drive, say, must not pass for an ordinary one.
void warn_of_runs(const Summary& summary);

}  // namespace ssdvp::sweep
