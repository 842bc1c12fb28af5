#include "ssdvp/models/techniques/rc_rnn/admission_queue.h"

#include <limits>

namespace ssdvp::cache {
namespace {

namespace reg = regs::advisor;
using Kind = PageRequest::Kind;

Hint hint_of(Verdict verdict) { return static_cast<Hint>(verdict); }

}  // namespace

AdmissionQueue::AdmissionQueue(Cache& cache, std::size_t tenants, std::uint32_t sectors_per_page)
    : cache_(cache), sectors_per_page_(sectors_per_page), tenants_(tenants) {}

void AdmissionQueue::announce(const Command& command) {
  const Lpn first = command.first_page(sectors_per_page_);
  const std::uint32_t pages = command.pages(sectors_per_page_);
  for (Lpn page = first; page < first + pages; ++page) {
    Expectation& expectation = expected_[page];
    expectation.serial = decided_ + undecided_.size();
    expectation.verdict = Verdict::undecided;
    ++expectation.coming;
  }

  Past& past = tenants_[command.tenant];
  const Time::rep gap = (command.at - std::exchange(past.last_command, command.at)) / 1us;
  const Query about{.command = command,
                    .gap_us = static_cast<std::uint32_t>(
                        std::min<Time::rep>(gap, std::numeric_limits<std::uint32_t>::max())),
                    .clock = cache_.has_own_partition(command.tenant) ? past.accesses : accesses_,
                    .capacity = cache_.tenant(command.tenant).partition->quota};
  undecided_.push_back({about, {}});
  past.accesses += pages;
  accesses_ += pages;
}

bool AdmissionQueue::needs_verdict(const PageRequest& request) const {
  const Tenant& tenant = cache_.tenant(request.tenant);
  const bool cacheable = (request.kind == Kind::read && tenant.caches_reads) ||
                         (request.kind == Kind::write && tenant.caches_writes);
  const Partition& partition = *tenant.partition;
  return cacheable && partition.quota > 0 && partition.residents >= partition.quota &&
         request.sectors == sector_run(0, sectors_per_page_) && !cache_.holds(request.page);
}

void AdmissionQueue::arrive(PageRequest& request, std::optional<Time> now) {
  const bool one_page = request.kind != Kind::flush && request.range_pages == 0;
  const auto found = one_page ? expected_.find(request.page) : expected_.end();
  if (found == expected_.end()) return cache_.access(request, hint_of(Verdict::undecided));

  Expectation& expectation = found->second;
  if (request.kind != Kind::trim) --expectation.coming;
  const Verdict verdict = expectation.verdict;
  if (verdict != Verdict::undecided) {
    if (expectation.coming == 0) expected_.erase(found);
  } else if (expectation.held > 0 || undecided_.size() > reg::backlog || needs_verdict(request)) {
    ++expectation.held;
    ++stats_.held_pages;
    return undecided_[expectation.serial - decided_].held.push_back({&request, now});
  }
  cache_.access(request, hint_of(verdict));
}

void AdmissionQueue::list_held(Lpn first, Lpn end, std::vector<Lpn>& pages) const {
  for (const auto& [page, expectation] : expected_) {
    if (expectation.held > 0 && page >= first && page < end) pages.push_back(page);
  }
}

void AdmissionQueue::decide(Verdict verdict, Time now) {
  if (taken_ == 0) return;
  const Pending pending = std::move(undecided_.front());
  const Command& command = pending.about.command;
  undecided_.pop_front();
  --taken_;
  ++stats_.verdicts.at(hint_of(verdict));
  stats_.verdict_time += now - command.at;

  for (const Held& held : pending.held) --expected_.at(held.request->page).held;
  const Lpn first = command.first_page(sectors_per_page_);
  for (Lpn page = first; page < first + command.pages(sectors_per_page_); ++page) {
    const auto found = expected_.find(page);
    if (found->second.serial != decided_) continue;
    found->second.verdict = verdict;
    if (found->second.coming > 0) continue;
    expected_.erase(found);
    cache_.advise(page, hint_of(verdict));
  }
  ++decided_;
  for (const Held& held : pending.held) {
    held.request->spent[Stage::controller] += now - held.since.value_or(now);
    cache_.access(*held.request, hint_of(verdict));
  }
}

std::uint32_t AdmissionQueue::take() {
  if (taken_ == undecided_.size()) return 0;
  shown_ = undecided_[taken_++].about;
  return reg::take_valid.make(1) | reg::take_write.make(shown_.command.kind == Kind::write) |
         reg::take_tenant.make(shown_.command.tenant);
}

std::uint32_t AdmissionQueue::read(std::uint32_t offset) {
  const std::uint64_t sector = shown_.command.first_sector;
  // clang-format off
  switch (offset) {
    case reg::take.offset:        return take();
    case reg::sector_low.offset:  return static_cast<std::uint32_t>(sector);
    case reg::sector_high.offset: return static_cast<std::uint32_t>(sector >> 32);
    case reg::sectors.offset:     return shown_.command.sectors;
    case reg::gap.offset:         return shown_.gap_us;
    case reg::clock.offset:       return shown_.clock;
    case reg::capacity.offset:    return shown_.capacity;
    default:                      return 0;
  }
  // clang-format on
}

void AdmissionQueue::write(std::uint32_t offset, std::uint32_t value, Time now) {
  if (offset == reg::verdict.offset) {
    decide(static_cast<Verdict>(reg::verdict_queue.get(value)), now);
  } else if (offset == reg::revise.offset) {
    const Lpn first = Lpn{revise_high_} << 32 | revise_low_;
    for (Lpn page = first; page < first + reg::revise_pages.get(value); ++page) {
      cache_.advise(page, reg::revise_queue.get(value));
    }
  } else if (offset == reg::revise_low.offset) {
    revise_low_ = value;
  } else if (offset == reg::revise_high.offset) {
    revise_high_ = value;
  } else if (offset == reg::recall.offset) {
    recall_ = value != 0;
  }
}

}  // namespace ssdvp::cache
