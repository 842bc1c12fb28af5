#include "ssdvp/tools/mqsim/draft.h"

#include <array>

namespace ssdvp::mqsim {
namespace {

std::string exactly(std::uint64_t value, std::uint64_t step,
                    const std::array<std::string_view, 4>& units) {
  std::size_t unit = 0;
  for (; value != 0 && value % step == 0 && unit + 1 < units.size(); ++unit) value /= step;
  return fmt::format("{}{}", value, units[unit]);
}

}  // namespace

std::string exact_size(std::uint64_t bytes) {
  return exactly(bytes, 1024, {"", "KiB", "MiB", "GiB"});
}

std::string exact_time(std::uint64_t nanoseconds) {
  return exactly(nanoseconds, 1000, {"ns", "us", "ms", "s"});
}

}  // namespace ssdvp::mqsim
