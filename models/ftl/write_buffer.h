// The write buffer: a write is acknowledged once it has room here, while a copy goes on to flash.
//
// The copy sets out at once, so later jobs on its unit find it in the FTL and never wait for room.
// In the last quarter of the buffer acknowledgements are spaced out, from no pause to twice the
// time in which flash has lately taken a unit, so the host slows down before it is stopped.
#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "ssdvp/models/ftl/dispatcher.h"
#include "ssdvp/models/ftl/ftl_stats.h"

namespace ssdvp::ftl {

class WriteBuffer {
 public:
  using Finish = std::function<void(PageJob&)>;

  WriteBuffer(const WriteBufferConfig& config, const Layout& layout, std::size_t tenants,
              Dispatcher& dispatcher, FtlStats& stats, Finish finish);

  // Takes a write, and gives the copy that is to be written.
  PageJob& take(PageJob& write);
  // A copy is in flash, or has joined an earlier one.
  void drained(PageJob& copy);
  void flush(PageJob& job);
  // Acknowledges the writes whose turn has come. Call it after anything else, and when woken.
  void advance();

  // Units that have been acknowledged and are not in flash.
  [[nodiscard]] std::uint64_t occupancy() const { return occupancy_; }
  [[nodiscard]] std::size_t waiting() const { return waiting_.size(); }

 private:
  using Hook = boost::intrusive::list_member_hook<
      boost::intrusive::link_mode<boost::intrusive::auto_unlink>>;
  struct Entry : PageJob {
    PageJob* write = nullptr;  // until it is acknowledged
    Time taken{};
    std::uint64_t serial = 0;
    bool admitted = false;
    bool in_flash = false;
    Hook unflushed;
  };
  // It waits for the entries that its tenant had when it came.
  struct Flush {
    PageJob* job;
    std::uint64_t before_serial;
    std::uint64_t remaining;
  };
  struct Tenant {
    boost::intrusive::list<Entry, boost::intrusive::member_hook<Entry, Hook, &Entry::unflushed>,
                           boost::intrusive::constant_time_size<false>>
        unflushed;
    std::uint64_t entries = 0;  // not in flash
    std::vector<Flush> flushes;
  };
  // What flash did while the buffer was half full or more. Older measurements fade.
  struct Drain {
    double elapsed_s = 0;
    double units = 0;
    double entry_s = 0;  // that its entries took, and how much of that for garbage collection
    double gc_s = 0;
  };

  void count_time();
  void measure(const Entry& entry);
  [[nodiscard]] Time pause() const;
  [[nodiscard]] bool must_reach_flash(const PageJob& write) const {
    return write.force_unit_access && !protected_;
  }
  void acknowledge(Entry& entry);

  std::uint64_t capacity_;
  bool protected_;
  Dispatcher& dispatcher_;
  FtlStats& stats_;
  Finish finish_;
  Pool<Entry> entries_;
  std::vector<Tenant> tenants_;
  std::deque<Entry*> waiting_;  // for room
  std::uint64_t occupancy_ = 0;
  std::uint64_t serial_ = 0;
  Time last_admission_{};
  Time counted_to_{};
  Drain drain_;
};

}  // namespace ssdvp::ftl
