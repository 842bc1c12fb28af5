#include "ssdvp/models/cache/transfers.h"

namespace ssdvp::cache {

Transfers::Transfers(const CacheConfig& config, std::span<Tenant> tenants, Environment& environment)
    : config_(config), tenants_(tenants), environment_(environment) {
  if (const auto cleaning = config.cleaning.make()) idle_wait_ = cleaning->idle_wait();
}

void Transfers::bypass(PageRequest& request) {
  start({.purpose = Transfer::Purpose::bypass,
         .kind = request.kind,
         .background = false,
         .tenant = request.tenant,
         .page = request.page,
         .sectors = request.sectors,
         .origin = &request},
        request.tags);
}

void Transfers::fill(Line& line, PageRequest& request) {
  line.filling = true;
  start({.purpose = Transfer::Purpose::fill,
         .kind = PageRequest::Kind::read,
         .background = false,
         .tenant = line.tenant,
         .page = line.page,
         .sectors = sector_run(0, config_.sectors_per_page) & ~line.valid,
         .line = &line,
         .origin = &request},
        {});
}

// Every valid sector goes, clean or not: a whole page spares flash a read-modify-write.
void Transfers::write_back(Line& line, Transfer::Purpose purpose, bool background,
                           PageRequest* origin) {
  Tenant& tenant = tenants_[line.tenant];
  set_dirty(line, 0);
  ++line.write_backs;
  ++tenant.write_backs;
  ++tenant.stats.write_backs;
  Partition* cleaned = purpose == Transfer::Purpose::cleaning ? tenant.partition : nullptr;
  if (cleaned != nullptr) ++cleaned->cleaning_now;
  start({.purpose = purpose,
         .kind = PageRequest::Kind::write,
         .background = background,
         .tenant = line.tenant,
         .page = line.page,
         .sectors = line.valid,
         .line = &line,
         .origin = origin,
         .serial = write_backs_started_++,
         .cleaned = cleaned},
        line.tags);
}

void Transfers::start(const Transfer& transfer, std::span<const Tag> tags) {
  ++in_flight_;
  if (!transfer.background) ++foreground_;
  environment_.start(transfer, tags);
}

void Transfers::finish(const Transfer& transfer, const LatencyBreakdown& spent) {
  --in_flight_;
  if (!transfer.background && --foreground_ == 0) idle_since_ = environment_.now();
  if (transfer.origin != nullptr) transfer.origin->spent += spent;
  if (transfer.line != nullptr && transfer.purpose != Transfer::Purpose::fill) {
    finish_write_back(transfer, spent);
  }
}

void Transfers::finish_write_back(const Transfer& transfer, const LatencyBreakdown& spent) {
  Line& line = *transfer.line;
  Tenant& tenant = tenants_[line.tenant];
  --line.write_backs;
  --tenant.write_backs;
  if (transfer.cleaned != nullptr) --transfer.cleaned->cleaning_now;
  if (transfer.origin != nullptr) environment_.complete(*transfer.origin);

  for (Flush& flush : tenant.flushes) {
    if (transfer.serial >= flush.before_serial || --flush.remaining > 0) continue;
    const Time wait = environment_.now() - flush.since;
    flush.request->spent.add_wait(Stage::cache_wait, wait, spent.gc_part_of(wait));
    environment_.complete(*flush.request);
  }
  std::erase_if(tenant.flushes, [](const Flush& flush) { return flush.remaining == 0; });
}

void Transfers::set_dirty(Line& line, SectorMask dirty) {
  Tenant& tenant = tenants_[line.tenant];
  if (line.dirty == 0 && dirty != 0) {
    tenant.dirty.push_back(line);
    ++tenant.partition->dirty;
  } else if (line.dirty != 0 && dirty == 0) {
    unlink(tenant.dirty, line);
    --tenant.partition->dirty;
  }
  line.dirty = dirty;
}

void Transfers::flush(PageRequest& request) {
  Tenant& tenant = tenants_[request.tenant];
  while (!tenant.dirty.empty()) {
    write_back(tenant.dirty.front(), Transfer::Purpose::write_back, false, nullptr);
  }
  if (tenant.write_backs == 0) return environment_.complete(request);
  tenant.flushes.push_back({.request = &request,
                            .since = environment_.now(),
                            .before_serial = write_backs_started_,
                            .remaining = tenant.write_backs});
}

void Transfers::clean(Partition& partition) {
  if (partition.replacement_cleans) let_replacement_clean(partition);
  if (!partition.cleaning) return;

  CleaningView view{partition.quota, partition.dirty, std::nullopt};
  if (foreground_ == 0) view.idle_for = environment_.now() - idle_since_;
  while (partition.cleaning_now < config_.background_depth) {
    Line* line = partition.cleaning->next(view);
    if (line == nullptr) break;
    write_back(*line, Transfer::Purpose::cleaning, true, nullptr);
    view.dirty = partition.dirty;
  }
  if (idle_wait_) watch_for_idleness();
}

void Transfers::let_replacement_clean(Partition& partition) {
  partition.replacement->clean(
      {config_.background_depth - std::min(config_.background_depth, partition.cleaning_now),
       foreground_,
       [this](Line& line) { write_back(line, Transfer::Purpose::cleaning, true, nullptr); }});
}

// Each idle spell ends in one visit to every partition; within it, clean() keeps the work going.
void Transfers::watch_for_idleness() {
  if (wake_pending_ || foreground_ > 0 || tended_spell_ == idle_since_) return;
  wake_pending_ = true;
  environment_.wake_at(std::max(idle_since_ + *idle_wait_, environment_.now()));
}

void Transfers::woken() {
  wake_pending_ = false;
  if (idle_wait_ && environment_.now() >= idle_since_ + *idle_wait_) tended_spell_ = idle_since_;
}

}  // namespace ssdvp::cache
