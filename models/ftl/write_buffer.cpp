#include "ssdvp/models/ftl/write_buffer.h"

#include <utility>

namespace ssdvp::ftl {

WriteBuffer::WriteBuffer(const WriteBufferConfig& config, const Layout& layout, std::size_t tenants,
                         Dispatcher& dispatcher, FtlStats& stats, Finish finish)
    : capacity_(config.bytes / layout.unit_bytes()),
      protected_(config.power_loss_protection),
      dispatcher_(dispatcher),
      stats_(stats),
      finish_(std::move(finish)),
      tenants_(tenants) {}

PageJob& WriteBuffer::take(PageJob& write) {
  Entry& entry = entries_.acquire();
  entry.kind = PageJob::Kind::write;
  entry.owner = PageJob::Owner::buffer;
  entry.page = write.page;
  entry.wanted = write.wanted;
  entry.first_sector = write.first_sector;
  entry.tenant = write.tenant;
  entry.tags = write.tags;
  entry.awaited = must_reach_flash(write);
  entry.write = &write;
  entry.taken = dispatcher_.now();
  entry.serial = serial_++;
  entry.admitted = entry.in_flash = false;
  entry.start_timing(entry.taken);

  Tenant& tenant = tenants_[write.tenant];
  ++tenant.entries;
  if (!protected_) tenant.unflushed.push_back(entry);
  waiting_.push_back(&entry);
  return entry;
}

void WriteBuffer::drained(PageJob& copy) {
  auto& entry = static_cast<Entry&>(copy);
  count_time();
  entry.in_flash = true;
  entry.unflushed.unlink();
  Tenant& tenant = tenants_[entry.tenant];
  --tenant.entries;
  std::erase_if(tenant.flushes, [&](Flush& flush) {
    if (entry.serial >= flush.before_serial || --flush.remaining > 0) return false;
    flush.job->stopwatch.lap(Stage::buffer_wait, dispatcher_.now(), entry.spent);
    finish_(*flush.job);
    return true;
  });
  measure(entry);
  if (!entry.admitted) return;
  --occupancy_;
  if (entry.write != nullptr) acknowledge(entry);
  entries_.release(entry);
}

void WriteBuffer::flush(PageJob& job) {
  Tenant& tenant = tenants_[job.tenant];
  if (protected_ || tenant.entries == 0) return finish_(job);
  tenant.flushes.push_back({&job, serial_, tenant.entries});
  tenant.unflushed.clear_and_dispose([](Entry* entry) { entry->awaited = true; });
  dispatcher_.packer().pad_awaited();
}

void WriteBuffer::advance() {
  // Program units that are not full may take half the room, so that the rest always drains.
  while (dispatcher_.packer().parked() > capacity_ / 2) dispatcher_.packer().pad_fullest();
  const Time now = dispatcher_.now();
  for (; !waiting_.empty() && occupancy_ < capacity_; waiting_.pop_front()) {
    if (const Time turn = last_admission_ + pause(); turn > now) return dispatcher_.wake_at(turn);
    count_time();
    Entry& entry = *waiting_.front();
    entry.admitted = true;
    last_admission_ = now;
    stats_.throttled_writes += now > entry.taken ? 1 : 0;
    if (entry.in_flash || !must_reach_flash(*entry.write)) acknowledge(entry);
    if (entry.in_flash) {
      entries_.release(entry);
    } else {
      ++occupancy_;
    }
  }
}

// A wait for room is garbage collection's as far as the waits of the entries that made it were.
void WriteBuffer::acknowledge(Entry& entry) {
  PageJob& write = *std::exchange(entry.write, nullptr);
  const Time now = dispatcher_.now();
  if (must_reach_flash(write)) write.stopwatch.adopt(entry.stopwatch);
  const Time wait = now - entry.taken - (must_reach_flash(write) ? entry.spent.total() : Time{});
  const double gc_share = drain_.gc_s > 0 ? drain_.gc_s / drain_.entry_s : 0;
  write.stopwatch.lap(Stage::buffer_wait, now, std::chrono::duration_cast<Time>(wait * gc_share));
  finish_(write);
}

void WriteBuffer::count_time() {
  const Time now = dispatcher_.now();
  const Time elapsed = now - std::exchange(counted_to_, now);
  if (2 * occupancy_ > capacity_) drain_.elapsed_s += to_seconds(elapsed);
}

void WriteBuffer::measure(const Entry& entry) {
  if (2 * occupancy_ <= capacity_) return;
  drain_.entry_s += to_seconds(entry.spent.total() - entry.spent[Stage::buffer_wait]);
  drain_.gc_s += to_seconds(entry.spent[Stage::gc_wait]);
  if (++drain_.units < 2 * static_cast<double>(capacity_)) return;
  drain_ = {drain_.elapsed_s / 2, drain_.units / 2, drain_.entry_s / 2, drain_.gc_s / 2};
}

Time WriteBuffer::pause() const {
  const double level = static_cast<double>(occupancy_) / static_cast<double>(capacity_);
  if (level <= 0.75 || drain_.units == 0) return {};
  return from_seconds(8 * (level - 0.75) * drain_.elapsed_s / drain_.units);
}

}  // namespace ssdvp::ftl
