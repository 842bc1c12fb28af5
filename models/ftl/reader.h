// Turns reads of mapping units into reads of flash pages. Units that come together and lie in one
// page share its read, and a unit larger than a page takes several.
#pragma once

#include "ssdvp/models/base/pool.h"
#include "ssdvp/models/ftl/page_job.h"

namespace ssdvp::ftl {

class Dispatcher;

class Reader {
 public:
  Reader(const Layout& layout, Dispatcher& dispatcher) : layout_(layout), dispatcher_(dispatcher) {}

  // Reads the job's `sectors`. If more follow, its last page is held back until they come.
  void read(PageJob& job, const Location& location);
  [[nodiscard]] bool holding() const { return held_ != nullptr; }
  void release() {
    if (holding()) issue_held(false);
  }

  // Adds the jobs that now have all their sectors to `done`.
  void complete(flash::FlashOp& op, flash::List<PageJob>& done);

 private:
  struct Part {
    PageJob* job;
    std::uint32_t unit_sector;
    std::uint32_t page_sector;
  };
  struct Read : flash::FlashOp {
    PageSite site;
    std::vector<Part> parts;
    LatencyBreakdown spent;
  };

  Read& read_of(const PageJob& job, const PageSite& site);
  void issue_held(bool more_follow);
  [[nodiscard]] std::uint32_t part_sectors() const {
    return std::min(layout_.unit_sectors, layout_.geometry.page_sectors());
  }

  const Layout& layout_;
  Dispatcher& dispatcher_;
  Pool<Read> reads_;
  Read* held_ = nullptr;
};

}  // namespace ssdvp::ftl
