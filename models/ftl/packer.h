// Gathers the slots of each open block into program units, and programs one as soon as it is full.
// The last of a row brings the row's parity with it. Until its program ends, a unit serves reads.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "ssdvp/models/base/pool.h"
#include "ssdvp/models/ftl/page_job.h"

namespace ssdvp::ftl {

class Dispatcher;

class Packer {
 public:
  // A unit that holds an awaited write is padded once it has waited `patience` to fill.
  Packer(const Layout& layout, Dispatcher& dispatcher, Time patience);

  // Takes the job's data for its `slot`, which is the block's latest. A job that `waits` comes back
  // when it has been programmed.
  void add(PageJob& job, BlockPool& pool, bool waits);
  // Adds the jobs that are now in flash to `done`.
  void complete(flash::FlashOp& op, flash::List<PageJob>& done);
  // Gives the job its `sectors` and true, if the location has yet to be programmed.
  bool serve(PageJob& job, const Location& location) const;

  // Waiting jobs in units that are not full, and so are not being programmed.
  [[nodiscard]] std::uint64_t parked() const { return parked_; }
  [[nodiscard]] bool has_parked(BankId bank) const { return banks_[bank].parked > 0; }
  // Moved slots in the bank's programs that are under way.
  [[nodiscard]] std::uint32_t moving(BankId bank) const { return banks_[bank].moving; }

  void pad_fullest();
  void pad_awaited();
  // Pads the units whose patience has run out.
  void wake();

 private:
  struct Pack : flash::ListHook {
    BankId bank = 0;
    BlockPool* pool = nullptr;
    Block* block = nullptr;
    ProgramUnit unit{};
    std::uint32_t filled = 0;
    flash::PerOrigin<std::uint32_t> origins{};  // of the slots filled
    std::uint32_t parked = 0;
    std::uint32_t programs = 0;  // under way
    bool due = false;
    std::vector<TenantId> tenants;  // by page that has data
    std::vector<Tag> tags;
    flash::List<PageJob> waiting;

    [[nodiscard]] std::uint32_t moved() const {
      return origins[flash::Origin::gc] + origins[flash::Origin::wear_levelling];
    }
  };
  struct Program : flash::FlashOp {
    Pack* pack = nullptr;
    LatencyBreakdown spent;
  };
  struct Counts {
    std::uint32_t parked = 0;
    std::uint32_t moving = 0;
  };

  [[nodiscard]] std::uint64_t key_of(BankId bank, std::uint32_t block, std::uint32_t slot) const {
    return (std::uint64_t{bank} * layout_.geometry.blocks + block) * layout_.block_slots + slot;
  }
  [[nodiscard]] std::uint64_t key_of(const Pack& pack) const {
    return key_of(pack.bank, pack.block->id, pack.unit.first_slot);
  }
  Pack& pack_for(const PageJob& job, BlockPool& pool);
  void park(Pack& pack, const PageJob& job);
  void program(Pack& pack);
  flash::Origin origin_of(const Pack& pack);
  Program& new_program(Pack& pack, std::uint32_t plane, std::uint32_t depth, flash::Origin origin);

  const Layout& layout_;
  Dispatcher& dispatcher_;
  Time patience_;
  Pool<Pack> packs_;
  Pool<Program> programs_;
  boost::unordered_flat_map<std::uint64_t, Pack*> unprogrammed_;  // by their first slot
  flash::List<Pack> with_parked_;
  std::deque<std::pair<Time, std::uint64_t>> deadlines_;
  std::vector<Counts> banks_;
  std::uint64_t parked_ = 0;
  flash::PerOrigin<double> uncounted_{};  // shares of mixed program units
};

}  // namespace ssdvp::ftl
