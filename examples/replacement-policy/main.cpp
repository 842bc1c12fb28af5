// The whole ssdvp command, with one more replacement policy.
//
//   ssdvp-mru sweep scan.yaml --vary device.cache.replacement=lru,mru --out scan

#include <algorithm>
#include <systemc>

#include "ssdvp/models/cache/replacement.h"
#include "ssdvp/tools/verbs/verbs.h"

namespace {

using ssdvp::PageRequest;
using ssdvp::cache::Line;

// Evicts the page used last. Under a scan that is larger than the cache, LRU never hits, while
// this keeps most of a cacheful for the next round.
class Mru final : public ssdvp::cache::ReplacementPolicy {
 public:
  explicit Mru(std::uint32_t spared) : spared_(spared) {}

  void insert(Line& line, const PageRequest& /*request*/) override { lines_.push_front(line); }
  void hit(Line& line, const PageRequest& request) override {
    remove(line);
    insert(line, request);
  }
  void remove(Line& line) override { unlink(lines_, line); }

  Line& evict() override {
    const std::size_t depth = std::min<std::size_t>(spared_, lines_.size() - 1);
    Line& victim = *std::next(lines_.begin(), static_cast<std::ptrdiff_t>(depth));
    remove(victim);
    return victim;
  }

 private:
  std::uint32_t spared_;
  ssdvp::cache::PolicyList lines_;  // most recent first
};

// Reading a parameter declares it: a scenario sets this one as device.cache.mru.spared.
auto configure_mru(ssdvp::Settings parameters) {
  const std::uint32_t spared =
      parameters.count("spared", "0", {0, 1024}, "The most recent pages that are passed over");
  return [spared] { return std::make_unique<Mru>(spared); };
}

}  // namespace

int sc_main(int argc, char** argv) {
  ssdvp::cache::replacement_policies().add(
      {"mru", "Evicts the most recently used page", configure_mru});

  sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
  const std::vector<std::string> words(argv + 1, argv + argc);
  return ssdvp::cli::dispatch(ssdvp::cli::builtin_verbs(), words);
}
