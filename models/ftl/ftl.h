// The flash translation layer as one event-driven machine. It knows nothing of SystemC:
// jobs go in, flash operations come out through a Port, and their completions go back in.
#pragma once

#include <optional>
#include <string>

#include "ssdvp/models/ftl/demand_mapper.h"
#include "ssdvp/models/ftl/write_buffer.h"

namespace ssdvp::ftl {

class Ftl {
 public:
  Ftl(const flash::Geometry& geometry, const FtlConfig& config, const Options& options, Port& port);

  // Port::finish gives the job back; one that needs no flash may finish inside this call.
  void submit(PageJob& job);
  // Flash has done an operation that came out of Port::issue.
  void complete(flash::FlashOp& op);
  // The time has come that Port::wake_at asked for.
  void wake();
  // No more commands will come, so it starts nothing that waits for an idle spell.
  void halt() {
    idle_after_.reset();
    collector_.set_idle(false);
  }

  Allocator& allocator() { return allocator_; }
  [[nodiscard]] Outlook outlook(TenantId tenant, Lpn page) const;

  [[nodiscard]] const PageStore& store() const { return store_; }
  [[nodiscard]] const FtlStats& stats() const { return stats_; }
  [[nodiscard]] std::size_t jobs() const { return jobs_; }
  [[nodiscard]] std::uint32_t collecting_banks() const { return collector_.active(); }
  // Null if there is none.
  [[nodiscard]] const WriteBuffer* buffer() const { return buffer_ ? &*buffer_ : nullptr; }
  // What has not finished, in words; empty if nothing.
  [[nodiscard]] std::string unfinished() const;

 private:
  void prefetch(Lpn page);
  void translate(PageJob& job);
  void trim_range(PageJob& job);
  void finish(PageJob& job);
  void wind_up();

  Port& port_;
  FtlStats stats_;
  PageStore store_;
  Dispatcher dispatcher_;
  Allocator allocator_;
  Collector collector_;
  PageIo io_;
  std::optional<DemandMapper> mapper_;
  std::optional<WriteBuffer> buffer_;
  Pool<PageJob> trims_;
  std::size_t jobs_ = 0;
  Lpn last_page_ = 0;
  std::optional<Time> idle_after_;  // with an SLC cache
  Time last_job_{};
};

}  // namespace ssdvp::ftl
