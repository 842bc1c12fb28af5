#include "ssdvp/tools/runner/trial_build.h"

#include <boost/interprocess/anonymous_shared_memory.hpp>
#include <string_view>

#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/drive.h"
#include "ssdvp/tlm/wave/scope_check.h"
#include "ssdvp/tools/runner/process_pool.h"

namespace ssdvp::runner {

void check_waveform_scopes(const Scenario& scenario) {
  if (!scenario.waveform || scenario.waveform->scopes.empty()) return;
  const auto memory = boost::interprocess::anonymous_shared_memory(64 * KiB);  // starts as zeros
  auto* const message = static_cast<char*>(memory.get_address());

  const auto build = [&](std::size_t /*index*/) {
    try {
      hw::ScopeCheck check(*scenario.waveform);
      const Drive drive("drive", scenario, hw::WaveScope(&check));
      check.verify();
    } catch (const InputError& error) {
      std::string_view(error.what()).copy(message, memory.get_size() - 1);
    }
  };
  // A crash is no fault of the input. The point's own run will meet it too, and report it.
  const auto ended = [](std::size_t /*index*/, const std::optional<std::string>& /*death*/) {};
  run_in_processes({1, build, ended, [] {}}, 1);
  if (*message != 0) throw InputError(message);
}

}  // namespace ssdvp::runner
