// Commands that must succeed, or must be refused.
#pragma once

#include <gtest/gtest.h>

#include "ssdvp/tests/support/scratch.h"

namespace ssdvp::test {

inline std::string succeed(const std::vector<std::string>& arguments) {
  const Outcome outcome = run_ssdvp(arguments);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.out;
}

inline std::string refusal(const std::vector<std::string>& arguments) {
  const Outcome outcome = run_ssdvp(arguments);
  EXPECT_EQ(outcome.status, 2);
  return outcome.err;
}

}  // namespace ssdvp::test
