// Carries out reads, writes and trims of pages whose map entries are at hand.
//
// Jobs on one page take effect in the order submitted. Only a write holds its page: a read is in
// its die's queue by the time anything later can erase what it reads.
//
// A write that is packed holds its page only until it has a slot. Meanwhile later writes join it,
// and it serves the reads that it can.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>

#include "ssdvp/models/ftl/allocator.h"
#include "ssdvp/models/ftl/collector.h"

namespace ssdvp::ftl {

class PageIo {
 public:
  // Told of each job that is done, which for a trim or an unmapped read is inside submit().
  using Finish = std::function<void(PageJob&)>;

  PageIo(PageStore& store, Allocator& allocator, Dispatcher& dispatcher, Collector& collector,
         FtlStats& stats, Finish finish);

  void submit(PageJob& job);
  // Flash has done what the job asked of it.
  void complete(PageJob& job);
  // A bank may have space again for its stalled writes.
  void resume(BankId bank);
  // Goes on with the partial writes that have waited long enough for the rest of their unit.
  void wake();

  // Adds the pages in [first, end) that a write holds.
  void list_held(Lpn first, Lpn end, std::vector<Lpn>& pages) const;

 private:
  struct Hold {
    PageJob* write = nullptr;
    flash::List<PageJob> waiting;
  };

  [[nodiscard]] bool can_join(const PageJob& write, const PageJob& job) const;
  void join(PageJob& write, PageJob& job);
  void read(PageJob& job);
  void read_flash(PageJob& job, const Location& location);
  void trim(PageJob& job);
  void write(PageJob& job);
  void merge(PageJob& job);
  void place(PageJob& job);
  void stall(PageJob& job);
  void program(PageJob& job);
  void release(const PageJob& write);
  [[nodiscard]] Stream stream_of(const PageJob& job) const;
  [[nodiscard]] flash::Origin origin_of(const PageJob& job, flash::Origin for_host) const;

  PageStore& store_;
  Allocator& allocator_;
  Dispatcher& dispatcher_;
  Collector& collector_;
  FtlStats& stats_;
  Finish finish_;
  const Layout& layout_;
  boost::unordered_flat_map<Lpn, Hold> writing_;
  flash::List<PageJob> lingering_;  // by deadline
};

}  // namespace ssdvp::ftl
