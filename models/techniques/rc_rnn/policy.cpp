// RC-RNN's queues (Ebrahimi et al., IEEE TETC 2021). The verdicts come from firmware.

#include <array>
#include <cmath>

#include "ssdvp/models/cache/replacement/lists.h"
#include "ssdvp/models/techniques/rc_rnn/verdict.h"

namespace ssdvp::cache {
namespace {

struct Parameters {
  double demote_after;
  double protected_share;
};

// A line's state is its queue, and above that the clock when it joined the queue.
class RcRnn final : public ReplacementPolicy {
 public:
  explicit RcRnn(const Parameters& parameters) : parameters_(parameters) {}

  void attach(PolicyHost& /*host*/, std::uint32_t sectors_per_page) override {
    whole_page_ = sector_run(0, sectors_per_page);
  }
  void resize(std::uint32_t pages) override {
    capacity_ = pages;
    lifetime_ = static_cast<std::uint64_t>(parameters_.demote_after * pages);
  }
  void foretell(Hint hint) override {
    verdict_ = static_cast<Verdict>(hint);
    if (++clock_ - last_sweep_ > lifetime_ / sweeps_per_lifetime) demote();
  }

  // The rest of a page is usually asked for next, so a part of one is never turned away.
  bool admit(const PageRequest& request) override {
    const std::size_t held = queues_[soon].size() + queues_[mean].size() + queues_[late].size();
    return verdict_ != Verdict::bypass || held < capacity_ || request.sectors != whole_page_;
  }
  Line& evict() override {
    return take_back(*std::ranges::find(queues_, false, &PolicyList::empty));
  }
  void insert(Line& line, const PageRequest& /*request*/) override {
    file(line, queue_for(verdict_));
  }
  void adopt(Line& line, const PageRequest& /*as_request*/) override { file(line, queue_of(line)); }
  void hit(Line& line, const PageRequest& /*request*/) override {
    move(line, verdict_ == Verdict::undecided ? queue_of(line) : queue_for(verdict_));
  }
  void advise(Line& line, Hint hint) override { move(line, queue_for(static_cast<Verdict>(hint))); }
  void remove(Line& line) override { unlink(queues_[queue_of(line)], line); }

 private:
  enum Queue : std::uint8_t { soon, mean, late };
  static constexpr int queue_bits = 2;
  // So a page is demoted at most this fraction of its lifetime late.
  static constexpr std::uint64_t sweeps_per_lifetime = 16;

  static Queue queue_for(Verdict verdict) {
    return verdict == Verdict::late ? late : verdict == Verdict::mean ? mean : soon;
  }
  static Queue queue_of(const Line& line) {
    return static_cast<Queue>(line.policy_state % (1U << queue_bits));
  }

  void file(Line& line, Queue queue) {
    line.policy_state = clock_ << queue_bits | queue;
    queues_[queue].push_front(line);
  }
  void move(Line& line, Queue queue) {
    remove(line);
    file(line, queue);
  }

  void demote() {
    last_sweep_ = clock_;
    for (const auto& [from, to] : {std::pair{mean, soon}, std::pair{late, mean}}) {
      PolicyList& queue = queues_[from];
      const double top = std::ceil(parameters_.protected_share * static_cast<double>(queue.size()));
      auto passed = queue.end();  // the newest page that has been left where it is
      for (std::size_t left = queue.size() - static_cast<std::size_t>(top); left > 0; --left) {
        Line& line = *std::prev(passed);
        if (clock_ - (line.policy_state >> queue_bits) < lifetime_) {
          --passed;
        } else {
          move(line, to);
        }
      }
    }
  }

  Parameters parameters_;
  SectorMask whole_page_ = 0;
  std::uint32_t capacity_ = 0;
  std::uint64_t lifetime_ = 0;

  std::array<PolicyList, 3> queues_;
  Verdict verdict_ = Verdict::undecided;
  std::uint64_t clock_ = 0;  // in page accesses
  std::uint64_t last_sweep_ = 0;
};

ReplacementRegistry::Factory configure(Settings settings) {
  const Parameters parameters{
      settings.number("demote_after", "2", {0.1, 1e6},
                      "Page accesses, for each slot, until a page is demoted; the paper has 5"),
      settings.fraction("protected", "20%", {0, 1},
                        "The most recently used share of a queue, which is not demoted")};
  return [parameters] { return std::make_unique<RcRnn>(parameters); };
}

}  // namespace

ReplacementRegistry::Entry rc_rnn_replacement() {
  return {"rc-rnn", "An LSTM on the accelerator decides what is cached, and for how long",
          configure};
}

}  // namespace ssdvp::cache
