// Garbage collection and static wear levelling: one victim at a time in each bank.
//
// Valid pages move within their bank, a few at a time, and take no lock: a copy counts only if the
// page has not been overwritten meanwhile. In the background the collector issues work only while
// its die has none for the host; when space is short it no longer waits. Where it is
// always paced, a victim advances only as far as the host's writes call for.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "ssdvp/models/base/pool.h"
#include "ssdvp/models/ftl/dispatcher.h"
#include "ssdvp/models/ftl/ftl_stats.h"
#include "ssdvp/models/ftl/pacer.h"
#include "ssdvp/models/ftl/page_store.h"
#include "ssdvp/models/ftl/victim_policy.h"

namespace ssdvp::ftl {

class Collector {
 public:
  struct Listeners {
    std::function<void(Lpn)> page_moved;
    std::function<void(BankId)> block_freed;  // or, in a paced bank, part of one
  };

  Collector(const FtlConfig& config, std::uint64_t seed, bool carry_tags, PageStore& store,
            Dispatcher& dispatcher, FtlStats& stats, Listeners listeners);

  // Does whatever a bank's free space calls for and its die's load allows.
  void advance(BankId bank);
  // The same for each bank of a die that has finished an operation.
  void advance_die(std::uint32_t die);
  // Flash has done an erase, or what a move asked of it.
  void complete(flash::FlashOp& op);
  void complete(PageJob& job);

  // Whether a write may take a slot of its bank now. If so, its tenant pays for the next moves.
  bool admit(const PageJob& job, Stream stream);

  // While the drive is idle it folds the SLC cache, and frees blocks for its static part.
  void set_idle(bool idle);

  // Banks that have a victim, and operations that are under way.
  [[nodiscard]] std::uint32_t active() const { return active_; }
  [[nodiscard]] std::size_t in_flight() const { return moves_.in_use() + erases_.in_use(); }

 private:
  struct Pass {
    bool wanted = false;  // it has work to do, or space is low
    Block* victim = nullptr;
    flash::Origin origin = flash::Origin::gc;
    std::uint32_t next_slot = 0;
    std::uint32_t in_flight = 0;  // moves, and then erases
    bool erasing = false;
  };
  struct Account {
    Pacer pacer;
    TenantId payer = 0;
  };
  enum class Need : std::uint8_t { none, background, urgent };
  struct Move : PageJob {
    Location from;
  };
  struct Erase : flash::FlashOp {
    BankId bank = 0;
  };

  [[nodiscard]] Need need(BankId bank) const;
  [[nodiscard]] Need need_for_space(BankId bank) const;
  void resume_first_victim(BankId bank);
  const Block* choose_victim(BlockPool& bank);
  [[nodiscard]] const Block* coldest_block(const BlockPool& bank,
                                           std::uint32_t erases_reached) const;
  void begin(BankId bank, const Block& victim, flash::Origin origin);
  void move_pages(BankId bank, Need pressure);
  void move(BankId bank, std::uint32_t slot, Lpn page);
  void erase_victim(BankId bank);
  void end(BankId bank);

  PageStore& store_;
  Dispatcher& dispatcher_;
  FtlStats& stats_;
  Listeners listeners_;
  std::unique_ptr<VictimPolicy> policy_;
  std::uint32_t wear_threshold_;  // 0 with no static levelling
  Pacing pacing_;
  std::size_t tags_per_page_;
  std::vector<Pass> passes_;  // these two by bank
  std::vector<Account> accounts_;
  std::vector<std::optional<Lpn>> scanned_;
  Pool<Move> moves_;
  Pool<Erase> erases_;
  std::uint32_t active_ = 0;
  bool idle_ = false;
};

}  // namespace ssdvp::ftl
