// The FTL as a block on the bus: a mailbox for page operations, registers for firmware, and a pair
// of links to each channel controller. An operation on a logical page becomes a job for each
// mapping unit that it touches.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "ssdvp/models/ftl/ftl.h"
#include "ssdvp/tlm/bus/interconnect.h"
#include "ssdvp/tlm/common/mailbox.h"
#include "ssdvp/tlm/common/page_op.h"
#include "ssdvp/tlm/common/register_file.h"
#include "ssdvp/tlm/common/timed_queue.h"
#include "ssdvp/tlm/flash/flash_link.h"

namespace ssdvp::hw {

class FtlBlock : public sc_core::sc_module, private ftl::Port {
 public:
  // Attaches and maps itself on the bus.
  FtlBlock(const sc_core::sc_module_name& name, const flash::Geometry& geometry,
           const ftl::FtlConfig& config, const ftl::Options& options, Interconnect& bus,
           const WaveScope& waves);

  InitiatorSocket& request_socket(std::uint32_t channel) { return requests_[channel].socket; }
  TargetSocket& done_socket(std::uint32_t channel) { return done_[channel].socket; }

  [[nodiscard]] const ftl::Ftl& ftl() const { return ftl_; }
  void halt() { ftl_.halt(); }
  // The mapping unit in which a logical page begins.
  [[nodiscard]] Lpn unit_of(Lpn page) const { return page * page_sectors_ / unit_sectors_; }
  // Page operations taken and not yet posted back.
  [[nodiscard]] std::size_t pending() const { return requests_in_.in_use(); }

 private:
  struct Request {
    PageOp* op = nullptr;
    Time taken{};
    std::uint32_t jobs = 0;  // unfinished
  };
  struct Job : ftl::PageJob {
    Request* request = nullptr;
    std::uint32_t page_sector = 0;  // of the operation, which is the job's `first_sector`
  };

  // Since firmware last read each.
  struct Activity {
    std::uint64_t operations = 0;
    std::uint64_t latency_ns = 0;
    std::uint64_t reads = 0;
    std::uint64_t old_reads = 0;
  };

  [[nodiscard]] Time now() const override { return hw::now(); }
  void issue(flash::FlashOp& op) override { requests_[op.channel].send(op); }
  void finish(ftl::PageJob& job) override { finished_.push_back(&static_cast<Job&>(job)); }
  void wake_at(Time when) override { alarm_.set(when); }

  void add_registers(std::span<const ftl::TenantSetup> setups);
  void add_counter(const regs::Register& reg, std::uint64_t& count, std::uint64_t unit = 1);
  void accept(PageOp& op);
  void submit(Request& request, std::uint32_t page_sector, SectorMask sectors, bool more_follow);
  void classify_last_read();
  void check(const PageOp& op) const;
  void complete(flash::FlashOp& op);
  void wake();
  void reply_to_finished();
  void reply_later(Job& job);
  void reply(Job& job);
  void show();

  ftl::Ftl ftl_;
  std::size_t tenants_;
  std::uint32_t page_sectors_;
  std::uint32_t unit_sectors_;
  AxiPort port_;
  Mailbox<PageOp> mailbox_;
  RegisterFile registers_;
  std::deque<LinkOut<flash::FlashOp>> requests_;
  std::deque<LinkIn<flash::FlashOp>> done_;

  Activity activity_;
  std::optional<Lpn> last_read_;  // not yet counted as old or new
  Pool<Request> requests_in_;
  Pool<Job> jobs_;
  std::vector<Job*> finished_;  // during a call into the FTL
  std::vector<Job*> replying_;
  TimedQueue<Job*> replies_;  // for jobs that flash had no part in
  Alarm alarm_;

  WaveScope waves_;
  std::uint64_t collections_shown_ = 0;
  Probe pending_probe_;
  Probe collecting_probe_;
  Probe stalls_probe_;
  Probe misses_probe_;
  Probe buffered_probe_;
  Probe throttled_probe_;
  Probe slc_probe_;
};

}  // namespace ssdvp::hw
