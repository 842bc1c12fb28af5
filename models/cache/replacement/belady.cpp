// Belady's optimum. Each request's hint, from BeladyAdvisor, says when its page is next used.

#include <map>

#include "ssdvp/models/cache/replacement.h"

namespace ssdvp::cache {
namespace {

// A line's state is its latest hint.
class Belady final : public ReplacementPolicy {
 public:
  explicit Belady(bool bypass) : bypass_(bypass) {}

  void foretell(Hint hint) override { next_use_ = hint; }
  bool admit(const PageRequest& /*request*/) override {
    return !bypass_ || lines_.size() < capacity_ || next_use_ <= furthest().policy_state;
  }
  Line& evict() override {
    Line& victim = furthest();
    lines_.erase(std::prev(lines_.end()));
    return victim;
  }
  void insert(Line& line, const PageRequest& request) override {
    line.policy_state = next_use_;
    adopt(line, request);
  }
  void adopt(Line& line, const PageRequest& /*as_request*/) override {
    lines_.emplace(key_of(line), &line);
  }
  void hit(Line& line, const PageRequest& request) override {
    remove(line);
    insert(line, request);
  }
  void remove(Line& line) override { lines_.erase(key_of(line)); }
  void resize(std::uint32_t pages) override { capacity_ = pages; }

 private:
  using Key = std::pair<std::uint64_t, Lpn>;

  static Key key_of(const Line& line) { return {line.policy_state, line.page}; }
  Line& furthest() { return *lines_.rbegin()->second; }

  bool bypass_;
  Hint next_use_ = 0;
  std::uint32_t capacity_ = 0;
  std::map<Key, Line*> lines_;
};

}  // namespace

ReplacementRegistry::Entry belady_replacement() {
  return {"belady", "Offline: evicts the page whose next access is furthest off",
          [](Settings parameters) {
            const bool bypass = parameters.flag(
                "bypass", true, "A miss needed later than every resident page takes no slot");
            return [bypass] { return std::make_unique<Belady>(bypass); };
          }};
}

}  // namespace ssdvp::cache
