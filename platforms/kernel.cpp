#include "ssdvp/platforms/kernel.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/tlm/common/alarm.h"

namespace ssdvp {
namespace {

using WallClock = std::chrono::steady_clock;

// Firmware's timer keeps the kernel alive, so a stuck request would never let it run dry.
class Watchdog {
 public:
  bool expired(const hw::Host& host) {
    if (host.outstanding() == 0 || host.completed() != completed_) fed_ = hw::now();
    completed_ = host.completed();
    return hw::now() - fed_ > patience;
  }

 private:
  static constexpr Time patience = 1h;

  std::uint64_t completed_ = 0;
  Time fed_{};
};

// SystemC turns an exception from a process into a report, and its type is lost. A report is made
// while the exception is being handled, so a report handler can still keep it.
class ExceptionKeeper {
 public:
  ExceptionKeeper() : previous_(sc_core::sc_report_handler::set_handler(&keep)) {}
  ExceptionKeeper(const ExceptionKeeper&) = delete;
  ExceptionKeeper& operator=(const ExceptionKeeper&) = delete;
  ~ExceptionKeeper() { sc_core::sc_report_handler::set_handler(previous_); }

  static std::exception_ptr& kept() {
    static std::exception_ptr exception;
    return exception;
  }

 private:
  static void keep(const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
    if (!kept()) kept() = std::current_exception();
    sc_core::sc_report_handler::default_handler(report, actions);
  }

  sc_core::sc_report_handler_proc previous_;
};

void advance(Time slice) {
  try {
    sc_core::sc_start(hw::to_sc(slice), sc_core::SC_EXIT_ON_STARVATION);
  } catch (const sc_core::sc_report&) {
    if (ExceptionKeeper::kept()) std::rethrow_exception(ExceptionKeeper::kept());
    throw;
  }
}

// False if it was stopped.
bool run_dry(Drive& drive, const std::function<void()>& pause, const std::function<bool()>& stop) {
  const ExceptionKeeper keeper;
  hw::let_alarms_run_ahead();
  Watchdog watchdog;
  Time slice = 1ms;
  advance(slice);
  while (sc_core::sc_pending_activity()) {
    if (hw::now() > max_time + 24h) {
      throw InputError("the run passed the limit on simulated time, " + format_time(max_time));
    }
    if (watchdog.expired(drive.host)) break;
    if (pause) pause();
    if (stop && stop()) return false;

    const WallClock::time_point before = WallClock::now();
    advance(slice + hw::from_sc(sc_core::sc_time_to_pending_activity()));
    slice = std::clamp<Time>(WallClock::now() - before < 50ms ? slice * 2 : slice / 2, 1ms, 10s);
  }
  return true;
}

}  // namespace

std::vector<std::string> run_kernel(Drive& drive, const std::function<void()>& pause,
                                    const std::function<bool()>& stop) {
  std::vector<std::string> failures;
  try {
    if (run_dry(drive, pause, stop)) {
      for (const std::string& held : drive.stuck()) failures.push_back("stuck: " + held);
    }
  } catch (const CheckError& error) {
    failures.push_back(fmt::format("at {}: {}", format_time(hw::now()), error.what()));
  }
  for (TenantId id = 0; id < drive.scenario.tenants.size(); ++id) {
    const DataCheckStats& check = drive.host.driver(id).data_check();
    if (check.errors == 0) continue;
    failures.push_back(fmt::format("{} read {} wrong sectors; the first: {}",
                                   drive.scenario.tenants[id].name, check.errors,
                                   check.first_error));
  }
  return failures;
}

}  // namespace ssdvp
