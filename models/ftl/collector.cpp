#include "ssdvp/models/ftl/collector.h"

#include <utility>

namespace ssdvp::ftl {

using flash::Command;
using flash::Origin;

namespace {

const Block* foldable(const BlockPool& pool) {
  const Block* oldest = pool.slc_blocks().empty() ? nullptr : pool.slc_blocks().front();
  return oldest != nullptr && pool.has_garbage(*oldest) ? oldest : nullptr;
}

}  // namespace

Collector::Collector(const FtlConfig& config, std::uint64_t seed, bool carry_tags, PageStore& store,
                     Dispatcher& dispatcher, FtlStats& stats, Listeners listeners)
    : store_(store),
      dispatcher_(dispatcher),
      stats_(stats),
      listeners_(std::move(listeners)),
      policy_(config.gc.make(seed)),
      wear_threshold_(config.static_wear_levelling ? config.wear_threshold : 0),
      pacing_(config.pacing),
      tags_per_page_(carry_tags ? store.layout().unit_sectors : 0),
      passes_(store.layout().banks),
      accounts_(store.layout().banks, {Pacer(store.layout())}) {
  if (pacing_ != Pacing::always) return;
  for (BankId bank = 0; bank < accounts_.size(); ++bank) {
    resume_first_victim(bank);
    accounts_[bank].pacer.engage(store.bank(bank));
  }
}

void Collector::resume_first_victim(BankId bank) {
  const InitialState& initial = store_.initial();
  if (initial.collected_slots(bank) == 0) return;
  const Block& victim = store_.bank(bank).block(0);
  begin(bank, victim, Origin::gc);
  accounts_[bank].pacer.begin(victim, initial.valid_pages(0));
  passes_[bank].next_slot = initial.collected_slots(bank);
  passes_[bank].wanted = false;
}

void Collector::set_idle(bool idle) {
  if (std::exchange(idle_, idle) == idle || !idle) return;
  for (BankId bank = 0; bank < passes_.size(); ++bank) advance(bank);
}

// As with the thresholds, the static part gets no more than half of what could be freed.
Collector::Need Collector::need(BankId bank) const {
  const Need for_space = need_for_space(bank);
  if (!idle_ || for_space != Need::none) return for_space;
  const Layout& layout = store_.layout();
  const BlockPool& pool = store_.bank(bank);
  const std::uint64_t freeable =
      (layout.usable_per_bank - store_.residents(bank)) / layout.block_slots;
  const bool short_of_static =
      pool.spare_blocks() < std::min<std::uint64_t>(layout.static_slc_blocks, freeable / 2);
  const bool wanted =
      passes_[bank].victim != nullptr || foldable(pool) != nullptr || short_of_static;
  return wanted ? Need::background : Need::none;
}

// A bank that is paced only since a stall still goes by its headroom too, and so comes to rest.
Collector::Need Collector::need_for_space(BankId bank) const {
  if (!dispatcher_.stalled(bank).empty()) return Need::urgent;
  const Pass& pass = passes_[bank];
  const BlockPool& pool = store_.bank(bank);
  const Pacer& pacer = accounts_[bank].pacer;
  const std::uint64_t urgent = store_.layout().urgent_threshold(store_.residents(bank));
  const std::uint64_t background = store_.layout().background_threshold(store_.residents(bank));
  if (pacing_ == Pacing::always) {
    const std::int64_t surplus = pacer.surplus(pool, pass.in_flight);
    const bool emptied = pass.victim != nullptr && pass.victim->valid == 0;
    if (emptied || std::cmp_less(surplus, urgent)) return Need::urgent;
    return std::cmp_less(surplus, background) ? Need::background : Need::none;
  }
  const std::uint64_t headroom = pool.headroom(Stream::host);
  if (headroom <= urgent || (pacer.engaged() && pacer.surplus(pool, pass.in_flight) < 0)) {
    return Need::urgent;
  }
  return pass.victim != nullptr || headroom < background ? Need::background : Need::none;
}

void Collector::advance(BankId bank) {
  store_.settle();
  Pass& pass = passes_[bank];
  const Need pressure = need(bank);
  pass.wanted = pressure != Need::none || pass.in_flight > 0;
  if (pressure == Need::none || pass.erasing) return;
  if (pressure == Need::background && dispatcher_.serving_host(bank)) return;

  if (pass.victim == nullptr) {
    const Block* victim = choose_victim(store_.bank(bank));
    if (victim == nullptr) return;
    ++(pressure == Need::urgent ? stats_.urgent_collections : stats_.background_collections);
    begin(bank, *victim, Origin::gc);
  }
  if (!stats_.first_collection) stats_.first_collection = dispatcher_.now();
  move_pages(bank, pressure);
  if (pass.in_flight == 0 && pass.victim->valid == 0) erase_victim(bank);
}

void Collector::advance_die(std::uint32_t die) {
  const BankId first = store_.layout().bank_of(die);
  for (BankId bank = first; bank < first + store_.layout().banks_per_die; ++bank) {
    if (!passes_[bank].wanted) continue;
    advance(bank);
    if (accounts_[bank].pacer.engaged() && !dispatcher_.stalled(bank).empty()) {
      listeners_.block_freed(bank);
    }
  }
}

// A paced bank with no garbage to collect lets the host have all but the reserve.
bool Collector::admit(const PageJob& job, Stream stream) {
  store_.settle();
  const BlockPool& pool = store_.bank(job.bank);
  Pacer& pacer = accounts_[job.bank].pacer;
  if (stream == Stream::slc) {
    accounts_[job.bank].payer = job.tenant;
    return true;
  }
  if (!pacer.engaged() && pool.headroom(stream) == 0) {
    if (pacing_ == Pacing::off) return false;
    pacer.engage(pool);
  }
  if (pacer.engaged()) {
    if (!pacer.admits(pool) && (passes_[job.bank].victim != nullptr || pool.headroom(stream) == 0 ||
                                emptiest_block(pool) != nullptr)) {
      return false;
    }
    pacer.admitted();
  }
  accounts_[job.bank].payer = job.tenant;
  return true;
}

void Collector::complete(flash::FlashOp& op) {
  auto& erase = static_cast<Erase&>(op);
  ++stats_.timeline.at(dispatcher_.now()).blocks_erased;
  erases_.release(erase);
  if (--passes_[erase.bank].in_flight == 0) end(erase.bank);
}

// A copy that is packed counts at once. Otherwise the move goes on until it has been programmed.
void Collector::complete(PageJob& job) {
  auto& move = static_cast<Move&>(job);
  Pass& pass = passes_[move.bank];
  bool copied = true;
  if (move.command == Command::program) {
    ++stats_.timeline.at(dispatcher_.now()).pages_moved;
    copied = store_.relocate(move.page, move.from, *pass.victim, move.slot);
  } else if (store_.still_at(move.page, move.from)) {
    BlockPool& pool = store_.bank(move.bank);
    const bool packed = store_.layout().packed;
    move.slot = pool.allocate(Stream::moved, move.page);
    dispatcher_.packer().add(move, pool, !packed);
    if (!packed) return;
    ++stats_.timeline.at(dispatcher_.now()).pages_moved;
    store_.reassign(move.page, move.bank, *pass.victim, move.slot);
  } else {
    copied = false;
  }
  if (pass.origin == Origin::wear_levelling) accounts_[move.bank].pacer.levelled();
  if (copied) listeners_.page_moved(move.page);
  moves_.release(move);
  --pass.in_flight;
}

// Translation pages are rewritten far more often than data, so their blocks empty quickly. A policy
// that waited for them to grow old would let them eat the spare space.
const Block* Collector::choose_victim(BlockPool& bank) {
  if (idle_ && foldable(bank) != nullptr) return foldable(bank);
  const Block* victim = policy_->choose(bank);
  if (victim == nullptr || !bank.has_translation_blocks()) return victim;
  const Block* emptiest = emptiest_block(bank);
  return emptiest->stream == Stream::translation ? emptiest : victim;
}

// The least worn full block, if it lags more than the threshold behind.
const Block* Collector::coldest_block(const BlockPool& bank, std::uint32_t erases_reached) const {
  if (wear_threshold_ == 0 || erases_reached <= wear_threshold_) return nullptr;
  const Block* coldest = bank.least_worn();
  return coldest != nullptr && coldest->erases < erases_reached - wear_threshold_ ? coldest
                                                                                  : nullptr;
}

void Collector::begin(BankId bank, const Block& victim, Origin origin) {
  passes_[bank] = {.wanted = true, .victim = &store_.bank(bank).block(victim.id), .origin = origin};
  passes_[bank].victim->state = Block::State::victim;
  accounts_[bank].pacer.begin(victim, victim.valid);
  ++active_;
}

// One row keeps the host's wait short, and two keep the dies from idling. A packed row needs a
// third, since it is read from one die while another programs the row before.
void Collector::move_pages(BankId bank, Need pressure) {
  const Layout& layout = store_.layout();
  Pass& pass = passes_[bank];
  const std::uint32_t rows = pressure == Need::background && !idle_ ? 1 : layout.packed ? 3 : 2;
  const std::uint32_t programming = layout.packed ? dispatcher_.packer().moving(bank) : 0;
  while (pass.in_flight + programming < rows * layout.row_slots &&
         pass.next_slot < layout.block_slots && pass.victim->valid > 0 && need(bank) >= pressure) {
    scanned_.resize(layout.program_unit_at(pass.next_slot).slots);
    store_.live_pages(bank, *pass.victim, pass.next_slot, scanned_);
    for (const std::optional<Lpn>& page : scanned_) {
      if (page) move(bank, pass.next_slot, *page);
      ++pass.next_slot;
    }
  }
  dispatcher_.reader().release();
}

void Collector::move(BankId bank, std::uint32_t slot, Lpn page) {
  Pass& pass = passes_[bank];
  ++pass.in_flight;
  Move& move = moves_.acquire();
  move.page = page;
  move.origin = pass.origin;
  move.tenant = accounts_[bank].payer;
  move.more_follow = true;
  move.slc = pass.victim->stream == Stream::slc;
  move.tags.resize(tags_per_page_);
  move.sectors = store_.layout().whole_unit();
  move.bank = bank;
  move.from = {bank, pass.victim->id, slot};
  dispatcher_.reader().read(move, move.from);
}

void Collector::erase_victim(BankId bank) {
  const Layout& layout = store_.layout();
  Pass& pass = passes_[bank];
  pass.erasing = true;
  pass.in_flight = layout.bank_dies * layout.bank_planes;
  for (std::uint32_t plane = 0; plane < pass.in_flight; ++plane) {
    Erase& erase = erases_.acquire();
    erase.bank = bank;
    erase.origin = pass.origin;
    erase.tenant = accounts_[bank].payer;
    erase.more_follow = (plane + 1) % layout.bank_planes != 0;
    dispatcher_.issue(erase, Command::erase, layout.site_of(bank, pass.victim->id, plane, 0));
  }
}

void Collector::end(BankId bank) {
  const Pass done = std::exchange(passes_[bank], {.wanted = true});
  --active_;
  stats_.folded_blocks += done.victim->stream == Stream::slc ? 1 : 0;
  accounts_[bank].pacer.end();
  store_.settle();
  store_.bank(bank).erased(*done.victim);
  // Levelling frees nothing, so it only ever takes turns with a collection that does.
  if (done.origin == Origin::gc) {
    if (const Block* cold = coldest_block(store_.bank(bank), done.victim->erases)) {
      ++stats_.wear_collections;
      begin(bank, *cold, Origin::wear_levelling);
    }
  }
  listeners_.block_freed(bank);
}

}  // namespace ssdvp::ftl
