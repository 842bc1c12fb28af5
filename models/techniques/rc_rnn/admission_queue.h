// RC-RNN's advisor: it queues commands for firmware, and holds their misses until the verdict.
#pragma once

#include <deque>

#include "ssdvp/models/cache/advisor.h"
#include "ssdvp/models/techniques/rc_rnn/verdict.h"

namespace ssdvp::cache {

// Requests for one page reach the cache in the order that they came. A hit goes ahead of its
// verdict, as does a miss that will be admitted anyway, and the verdict then moves the page.
class AdmissionQueue final : public Advisor {
 public:
  static constexpr std::array registers{
      regs::advisor::take,        regs::advisor::sector_low, regs::advisor::sector_high,
      regs::advisor::sectors,     regs::advisor::gap,        regs::advisor::clock,
      regs::advisor::capacity,    regs::advisor::verdict,    regs::advisor::revise_low,
      regs::advisor::revise_high, regs::advisor::revise,     regs::advisor::recall};

  struct Stats {
    std::array<std::uint64_t, verdict_names.size()> verdicts{};
    Time verdict_time{};  // summed over commands, from announcement to verdict
    std::uint64_t held_pages = 0;
  };

  AdmissionQueue(Cache& cache, std::size_t tenants, std::uint32_t sectors_per_page);

  void announce(const Command& command) override;
  void arrive(PageRequest& request) override { arrive(request, {}); }
  // With the time, so that a wait for the verdict is booked to the controller.
  void arrive(PageRequest& request, std::optional<Time> now);
  void list_held(Lpn first, Lpn end, std::vector<Lpn>& pages) const override;

  // Firmware's accesses, by offset in regs::advisor.
  std::uint32_t read(std::uint32_t offset);
  void write(std::uint32_t offset, std::uint32_t value, Time now);
  [[nodiscard]] bool interrupting() const { return recall_ || taken_ < undecided_.size(); }

  // Whether the verdict decides if the request gets a slot.
  [[nodiscard]] bool needs_verdict(const PageRequest& request) const;
  [[nodiscard]] std::size_t undecided() const { return undecided_.size(); }
  [[nodiscard]] const Stats& stats() const { return stats_; }

 private:
  struct Query {
    Command command;
    std::uint32_t gap_us;
    std::uint32_t clock;
    std::uint32_t capacity;
  };
  // Of a page, from a command's announcement until its request and its verdict have both come.
  struct Expectation {
    std::uint64_t serial = 0;  // of the latest command that covers it
    Verdict verdict = Verdict::undecided;
    std::uint32_t coming = 0;
    std::uint32_t held = 0;
  };
  struct Held {
    PageRequest* request;
    std::optional<Time> since;
  };
  struct Pending {
    Query about;
    std::vector<Held> held;
  };
  struct Past {
    Time last_command{};
    std::uint32_t accesses = 0;
  };

  std::uint32_t take();
  void decide(Verdict verdict, Time now);

  Cache& cache_;
  std::uint32_t sectors_per_page_;
  std::vector<Past> tenants_;
  std::uint32_t accesses_ = 0;

  std::deque<Pending> undecided_;
  std::uint64_t decided_ = 0;  // and so the serial of the first of those
  std::size_t taken_ = 0;      // of those
  boost::unordered_flat_map<Lpn, Expectation> expected_;

  Query shown_{};
  std::uint32_t revise_low_ = 0;
  std::uint32_t revise_high_ = 0;
  bool recall_ = false;
  Stats stats_;
};

}  // namespace ssdvp::cache
