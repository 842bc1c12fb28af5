// The FTL over real die queues and arrays, with no clock: dies take turns at random, and so do the
// completions, which reaches orders that timing would make rare.
#pragma once

#include <deque>
#include <functional>
#include <string_view>
#include <vector>

#include "ssdvp/models/base/random.h"
#include "ssdvp/models/flash/die_queue.h"
#include "ssdvp/models/flash/nand_array.h"
#include "ssdvp/models/ftl/ftl.h"

namespace ssdvp::test {

class UntimedDrive : private ftl::Port {
 public:
  using Kind = ftl::PageJob::Kind;

  // Each text is YAML for the keys under `device`; the second is laid over the first.
  explicit UntimedDrive(std::string_view device, std::string_view changes = "{}",
                        const ftl::Options& options = {});

  // A write gives its sectors `tag`; a read must find `expected`, if that is not empty.
  struct Request {
    Kind kind = Kind::write;
    Lpn page = 0;
    TenantId tenant = 0;
    SectorMask sectors = 0;  // 0 is the whole page
    Tag tag = 0;
    std::vector<Tag> expected{};
    std::uint64_t range_pages = 0;
    bool force_unit_access = false;
  };
  // Submits it, once fewer than `depth` are outstanding.
  void submit(const Request& request, std::size_t depth = 1);
  // Lets the flash work until it has nothing left to do.
  void settle();

  // Writes the pages that `next` gives, and returns the write amplification of those writes alone.
  double write(std::uint64_t count, const std::function<Lpn()>& next);
  double write_uniformly(std::uint64_t count);

  // Fails the test unless the map, the blocks' valid counts and the banks' totals agree.
  void audit() const;

  ftl::Ftl& ftl() { return ftl_; }
  [[nodiscard]] const ftl::Layout& layout() const { return ftl_.store().layout(); }
  [[nodiscard]] SectorMask whole_page() const { return sector_run(0, layout().unit_sectors); }
  [[nodiscard]] std::uint64_t pages() const { return layout().logical_pages; }
  [[nodiscard]] std::uint64_t count(flash::Command command, flash::Origin origin) const {
    return operations_[command][origin];
  }
  [[nodiscard]] std::uint64_t programs() const;
  [[nodiscard]] std::uint32_t channel_of(Lpn page) const;

 private:
  struct Job : ftl::PageJob {
    std::vector<Tag> expected;
  };
  struct Die {
    flash::DieQueue queue;
    flash::NandArray array;
  };

  UntimedDrive(Settings device, const ftl::Options& options);
  [[nodiscard]] Time now() const override { return Time{1us} * steps_; }
  void issue(flash::FlashOp& op) override;
  void finish(ftl::PageJob& finished) override;
  void wake_at(Time when) override { wake_at_ = std::min(wake_at_, when); }
  bool step();

  flash::FlashConfig flash_;
  ftl::Ftl ftl_;
  bool check_data_;
  bool always_paced_;
  Random random_;
  std::deque<Die> dies_;
  std::vector<Die*> busy_dies_;
  std::vector<flash::FlashOp*> executed_;
  Pool<Job> jobs_;
  flash::PerCommand<flash::PerOrigin<std::uint64_t>> operations_{};
  std::int64_t steps_ = 0;
  Time wake_at_ = Time::max();
};

}  // namespace ssdvp::test
