// Records the probes of every block, and the RTL's signals, into one VCD or FST file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "ssdvp/tlm/common/probe.h"
#include "ssdvp/tlm/wave/capture.h"
#include "ssdvp/tlm/wave/config.h"
#include "ssdvp/tlm/wave/scope_filter.h"

namespace ssdvp::hw {

// Build the blocks with WaveScope(&recorder), call check_scopes(), simulate, then finish() and
// commit(). The file is written under a temporary name, and vanishes unless it is committed.
class WaveRecorder final : public Recorder {
 public:
  struct Summary {
    // Absent, with a warning, if the run ended before the window or the trigger.
    std::optional<std::filesystem::path> file;
    Range<Time> span{};
    std::vector<std::string> warnings;
  };

  // The file is `folder`/config.file_name(), with a GTKWave layout beside it.
  WaveRecorder(const WaveConfig& config, const std::filesystem::path& folder);

  // Throws InputError if a scope that the user chose does not exist.
  void check_scopes() const { filter_.check_all_used(config_.scopes_origin); }

  // Worth calling after a failed run too: the waveform shows how it failed.
  Summary finish();
  // Does nothing if there is no file.
  void commit() { commit_into(file_.parent_path()); }
  void commit_into(const std::filesystem::path& folder);

  std::optional<SignalId> declare(const std::vector<std::string>& path, unsigned width,
                                  const std::vector<std::string>& states) override;
  void change(SignalId signal, Time when, std::uint64_t value) override;
  void change_bits(SignalId signal, Time when, std::string_view bits) override;
  [[nodiscard]] bool wants(Time from, Time to) const override;
  void notify(Trigger trigger, Time latency) override;

 private:
  struct Pending {
    WaveChange change;
    std::uint64_t order;  // of two changes at one instant, the later call wins
  };

  static bool later(const Pending& a, const Pending& b);
  void take(WaveChange&& change);
  void release_until(Time time);
  [[nodiscard]] std::string why_no_file() const;

  WaveConfig config_;
  std::filesystem::path file_;
  ScopeFilter filter_;
  WaveCapture capture_;
  std::vector<Pending> future_;  // a heap
  std::uint64_t calls_ = 0;
  std::uint64_t events_ = 0;
  std::optional<AtomicFile> layout_;  // once there is a waveform to commit
};

}  // namespace ssdvp::hw
