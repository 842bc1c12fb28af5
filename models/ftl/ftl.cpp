#include "ssdvp/models/ftl/ftl.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ssdvp/models/base/text.h"

namespace ssdvp::ftl {

Ftl::Ftl(const flash::Geometry& geometry, const FtlConfig& config, const Options& options,
         Port& port)
    : port_(port),
      store_(geometry, config, options),
      dispatcher_(store_.layout(), port, config.write_buffer.coalesce),
      allocator_(config, options.tenants, store_, dispatcher_, stats_),
      collector_(config, options.seed, options.check_data, store_, dispatcher_, stats_,
                 {.page_moved =
                      [this](Lpn page) {
                        if (mapper_) mapper_->page_moved(page);
                      },
                  .block_freed = [this](BankId bank) { io_.resume(bank); }}),
      io_(store_, allocator_, dispatcher_, collector_, stats_,
          [this](PageJob& job) { finish(job); }) {
  if (config.mapping == Mapping::dftl) mapper_.emplace(config, store_.layout(), io_, port, stats_);
  if (config.slc_cache.bytes > 0) idle_after_ = config.slc_cache.idle;
  if (config.write_buffer.bytes > 0) {
    buffer_.emplace(config.write_buffer, store_.layout(), options.tenants.size(), dispatcher_,
                    stats_, [this](PageJob& job) { finish(job); });
  }
}

void Ftl::submit(PageJob& job) {
  ++jobs_;
  last_job_ = port_.now();
  collector_.set_idle(false);
  job.owner = PageJob::Owner::port;
  job.awaited = true;
  job.from_flash = false;
  if (job.kind == PageJob::Kind::flush) {
    buffer_ ? buffer_->flush(job) : finish(job);
  } else if (job.kind == PageJob::Kind::trim && job.range_pages > 0) {
    trim_range(job);
  } else {
    prefetch(job.page);
    translate(buffer_ && job.kind == PageJob::Kind::write ? buffer_->take(job) : job);
  }
  wind_up();
}

void Ftl::translate(PageJob& job) { mapper_ ? mapper_->submit(job) : io_.submit(job); }

// A unit with jobs under way gets a trim of its own, which takes its turn behind them.
void Ftl::trim_range(PageJob& job) {
  const Lpn end = job.page + job.range_pages;
  std::vector<Lpn> busy;
  io_.list_held(job.page, end, busy);
  if (mapper_) mapper_->list_waiting(job.page, end, busy);
  std::ranges::sort(busy);

  stats_.trims += job.range_pages;
  Lpn next = job.page;
  for (const Lpn page : busy) {
    if (page < next) continue;
    store_.discard(next, page);
    next = page + 1;
    PageJob& trim = trims_.acquire();
    trim.kind = PageJob::Kind::trim;
    trim.owner = PageJob::Owner::ftl;
    trim.tenant = job.tenant;
    trim.page = page;
    translate(trim);
  }
  store_.discard(next, end);
  if (mapper_) mapper_->discard(job.page, end);
  finish(job);
}

// Most of the time goes in waiting for the two maps. A lone page is looked up in the page map once
// its translation page has been read; a run of pages shows which ones come next.
void Ftl::prefetch(Lpn page) {
  if (std::exchange(last_page_, page) + 1 != page) return store_.prefetch(page);
  const Lpn ahead = page + keys_per_line;
  if (ahead >= store_.layout().logical_pages) return;
  store_.prefetch(ahead);
  if (mapper_) mapper_->prefetch(ahead);
}

void Ftl::complete(flash::FlashOp& op) {
  const std::uint32_t die = op.channel * store_.layout().geometry.ways() + op.way;
  dispatcher_.retire(op);
  flash::List<PageJob> done;
  switch (op.command) {
    case flash::Command::read:
      dispatcher_.reader().complete(op, done);
      break;
    case flash::Command::program:
      dispatcher_.packer().complete(op, done);
      break;
    case flash::Command::erase:
      collector_.complete(op);
      break;
  }
  while (!done.empty()) {
    PageJob& job = done.front();
    done.pop_front();
    flash::is_housekeeping(job.origin) ? collector_.complete(job) : io_.complete(job);
  }
  collector_.advance_die(die);
  wind_up();
}

void Ftl::wake() {
  dispatcher_.reader().release();
  if (mapper_) mapper_->wake();
  io_.wake();
  dispatcher_.packer().wake();
  wind_up();
}

// A read that is held back for its neighbours goes within the instant, even if none comes.
void Ftl::wind_up() {
  if (buffer_) buffer_->advance();
  if (dispatcher_.reader().holding()) port_.wake_at(port_.now());
  if (const std::optional<Time> when = mapper_ ? mapper_->next_arrival() : std::nullopt) {
    port_.wake_at(*when);
  }
  if (!idle_after_) return;
  const Time idle_from = last_job_ + *idle_after_;
  port_.now() < idle_from ? port_.wake_at(idle_from) : collector_.set_idle(jobs_ == 0);
}

void Ftl::finish(PageJob& job) {
  switch (job.owner) {
    case PageJob::Owner::buffer:
      return buffer_->drained(job);
    case PageJob::Owner::mapper:
      return mapper_->complete(job);
    case PageJob::Owner::ftl:
      return trims_.release(job);
    case PageJob::Owner::port:
      --jobs_;
      return port_.finish(job);
  }
}

Outlook Ftl::outlook(TenantId tenant, Lpn page) const {
  const BankId bank = allocator_.preference(tenant, page);
  return {dispatcher_.channel_of(bank), store_.layout().die_of(bank), dispatcher_.load(bank)};
}

std::string Ftl::unfinished() const {
  std::vector<std::string> parts;
  const auto mention = [&parts](std::size_t count, std::string_view what) {
    if (count > 0) parts.push_back(fmt::format("{} {}", count, what));
  };
  mention(jobs_, "page operations");
  mention(dispatcher_.stalled_writes(), "writes stalled for space");
  mention(mapper_ ? mapper_->in_flight() : 0, "operations on translation pages");
  mention(collector_.in_flight(), "operations of garbage collection");
  return join(parts);
}

}  // namespace ssdvp::ftl
