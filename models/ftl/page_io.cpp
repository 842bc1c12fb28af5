#include "ssdvp/models/ftl/page_io.h"

#include <utility>

namespace ssdvp::ftl {
namespace {

using flash::Command;
using flash::Origin;

void zero_tags(PageJob& job) {
  job.fill_tags(job.sectors, [](std::uint32_t /*sector*/) { return Tag{0}; });
}

}  // namespace

PageIo::PageIo(PageStore& store, Allocator& allocator, Dispatcher& dispatcher, Collector& collector,
               FtlStats& stats, Finish finish)
    : store_(store),
      allocator_(allocator),
      dispatcher_(dispatcher),
      collector_(collector),
      stats_(stats),
      finish_(std::move(finish)),
      layout_(store.layout()) {}

void PageIo::submit(PageJob& job) {
  job.origin = origin_of(job, Origin::host);
  job.follower = nullptr;
  if (job.kind == PageJob::Kind::read && job.origin == Origin::host) ++stats_.host_reads;
  if (const auto held = writing_.find(job.page); held != writing_.end()) {
    Hold& hold = held->second;
    if (hold.waiting.empty() && can_join(*hold.write, job)) return join(*hold.write, job);
    return hold.waiting.push_back(job);
  }
  switch (job.kind) {
    case PageJob::Kind::read:
      return read(job);
    case PageJob::Kind::write:
      return write(job);
    default:
      return trim(job);
  }
}

bool PageIo::can_join(const PageJob& write, const PageJob& job) const {
  return layout_.packed && (job.kind == PageJob::Kind::write ||
                            (job.kind == PageJob::Kind::read && (job.asked() & ~write.held) == 0));
}

void PageIo::join(PageJob& write, PageJob& job) {
  const auto copy = [asked = job.asked()](const PageJob& from, PageJob& to) {
    if (!from.tags.empty()) to.fill_tags(asked, [&](std::uint32_t i) { return from.tags[i]; });
  };
  if (job.kind == PageJob::Kind::read) {
    stats_.buffered_reads += job.origin == Origin::host ? 1 : 0;
    copy(write, job);
    return finish_(job);
  }
  ++stats_.coalesced_writes;
  copy(job, write);
  write.held |= job.asked();
  write.sectors &= ~job.asked();
  const bool follows = job.awaited;
  if (follows) {
    write.awaited = true;
    job.follower = std::exchange(write.follower, &job);
  }
  if (write.lingering && write.sectors == 0) merge(write);
  if (!follows) finish_(job);
}

void PageIo::complete(PageJob& job) {
  job.from_flash = true;
  if (job.kind != PageJob::Kind::write) return finish_(job);
  if (job.command == Command::read) return place(job);
  if (!layout_.packed) {
    store_.map(job.page, job.bank, job.slot);
    release(job);
  }
  for (PageJob* next = job.follower; next != nullptr;) {
    PageJob& follower = *std::exchange(next, next->follower);
    follower.stopwatch.lap(Stage::page_wait, dispatcher_.now(), job.stopwatch.spent());
    finish_(follower);
  }
  finish_(job);
}

void PageIo::resume(BankId bank) {
  const flash::List<PageJob>& stalled = dispatcher_.stalled(bank);
  while (!stalled.empty() && collector_.admit(stalled.front(), stream_of(stalled.front()))) {
    PageJob& job = dispatcher_.unstall(bank);
    job.stopwatch.lap(Stage::gc_wait, dispatcher_.now());
    program(job);
  }
}

void PageIo::wake() {
  while (!lingering_.empty()) {
    PageJob& job = lingering_.front();
    if (job.deadline > dispatcher_.now()) return dispatcher_.wake_at(job.deadline);
    merge(job);
  }
}

void PageIo::list_held(Lpn first, Lpn end, std::vector<Lpn>& pages) const {
  for (const auto& [page, hold] : writing_) {
    if (page >= first && page < end) pages.push_back(page);
  }
}

void PageIo::read(PageJob& job) {
  const std::optional<Location> location = store_.find(job.page);
  job.sectors = job.asked();
  if (location && !dispatcher_.packer().serve(job, *location)) {
    return read_flash(job, *location);
  }
  if (job.origin == Origin::host) ++(location ? stats_.buffered_reads : stats_.unmapped_reads);
  if (!location) zero_tags(job);
  finish_(job);
}

void PageIo::read_flash(PageJob& job, const Location& location) {
  job.slc = store_.bank(location.bank).is_slc(location.block);
  dispatcher_.reader().read(job, location);
}

void PageIo::trim(PageJob& job) {
  stats_.trims += job.owner == PageJob::Owner::port ? 1 : 0;
  store_.unmap(job.page);
  finish_(job);
}

void PageIo::write(PageJob& job) {
  writing_[job.page].write = &job;
  if (job.origin == Origin::mapping) job.tenant = store_.owner_of(job.page);
  job.held = job.asked();
  job.sectors = layout_.whole_unit() & ~job.held;
  job.more_follow = false;
  if (job.sectors == 0 || !layout_.packed || job.origin != Origin::host) return merge(job);
  job.lingering = true;
  job.deadline = dispatcher_.now() + dispatcher_.patience();
  lingering_.push_back(job);
  dispatcher_.wake_at(job.deadline);
}

// Completes the unit with its old data.
void PageIo::merge(PageJob& job) {
  if (std::exchange(job.lingering, false)) {
    lingering_.erase(lingering_.iterator_to(job));
    job.stopwatch.lap(Stage::buffer_wait, dispatcher_.now());
  }
  if (job.sectors == 0) return place(job);
  const std::optional<Location> location = store_.find(job.page);
  if (!location) {
    zero_tags(job);
  } else if (!dispatcher_.packer().serve(job, *location)) {
    job.origin = origin_of(job, Origin::merge);
    return read_flash(job, *location);
  }
  place(job);
}

// The old copy is garbage from here on. That keeps a bank from filling up with pages that are only
// waiting to leave it, and no job can ask for them while the write holds the page.
void PageIo::place(PageJob& job) {
  store_.settle();
  const BankId bank = allocator_.place(job.tenant, job.page, store_.unmap(job.page));
  job.bank = bank;
  job.held = layout_.whole_unit();
  job.origin = origin_of(job, Origin::host);
  store_.promise(bank);
  const bool admitted = dispatcher_.stalled(bank).empty() && collector_.admit(job, stream_of(job));
  admitted ? program(job) : stall(job);
  collector_.advance(bank);
}

// It has all its sectors by now, so the reads that lacked some need not wait for space.
void PageIo::stall(PageJob& job) {
  ++stats_.stalled_writes;
  ++stats_.timeline.at(dispatcher_.now()).stalled_writes;
  dispatcher_.stall(job);
  for (;;) {
    flash::List<PageJob>& waiting = writing_.at(job.page).waiting;
    if (waiting.empty() || !can_join(job, waiting.front())) return;
    PageJob& next = waiting.front();
    waiting.pop_front();
    next.stopwatch.lap(Stage::page_wait, dispatcher_.now(), job.stopwatch.spent());
    join(job, next);
  }
}

// Nobody waits for a packed translation page to reach flash.
void PageIo::program(PageJob& job) {
  BlockPool& pool = store_.bank(job.bank);
  const bool waits = !layout_.packed || job.origin == Origin::host;
  job.slot = pool.allocate(stream_of(job), job.page);
  stats_.slc_writes += job.slot.block->stream == Stream::slc ? 1 : 0;
  dispatcher_.packer().add(job, pool, waits);
  if (!layout_.packed) return;
  store_.assign(job.page, job.bank, job.slot);
  release(job);
  if (!waits) finish_(job);
}

// Starts the jobs that waited for a write, up to the next write, which takes the page over.
void PageIo::release(const PageJob& write) {
  for (;;) {
    const auto held = writing_.find(write.page);
    flash::List<PageJob>& waiting = held->second.waiting;
    if (waiting.empty()) {
      writing_.erase(held);
      return;
    }
    PageJob& job = waiting.front();
    waiting.pop_front();
    job.stopwatch.lap(Stage::page_wait, dispatcher_.now(), write.stopwatch.spent());
    if (job.kind == PageJob::Kind::write) return this->write(job);
    job.kind == PageJob::Kind::read ? read(job) : trim(job);
  }
}

Stream PageIo::stream_of(const PageJob& job) const {
  if (layout_.is_translation(job.page)) return Stream::translation;
  return store_.bank(job.bank).slc_has_room() ? Stream::slc : Stream::host;
}

Origin PageIo::origin_of(const PageJob& job, Origin for_host) const {
  return layout_.is_translation(job.page) ? Origin::mapping : for_host;
}

}  // namespace ssdvp::ftl
