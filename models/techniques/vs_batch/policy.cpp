// VS-Batch (Sha et al., DATE 2022): a hit also promotes the pages that it sees in a visibility
// graph of access counts, lists are demoted whole, and dirty victims leave in batches.

#include <algorithm>
#include <bit>

#include "ssdvp/models/cache/replacement/lists.h"
#include "ssdvp/models/techniques/vs_batch/visibility_graph.h"

namespace ssdvp::cache {
namespace {

struct Parameters {
  std::uint32_t batch;
  std::uint32_t lookahead;
  Time list_time;
  Time edge_time;
};

// The four lists, in the order in which pages reach their eviction.
enum Level : std::uint8_t { eviction_list, adjacent_list, hot_list, hit_list, levels };

constexpr std::uint32_t no_node = ~0U;
constexpr std::uint32_t max_count = (1U << 30) - 1;

// A line's state.
struct Page {
  std::uint32_t node;
  std::uint32_t count : 30;
  std::uint32_t list : 2;  // which of the four it is on; their levels rotate
};

Page page_of(const Line& line) { return std::bit_cast<Page>(line.policy_state); }

template <class Change>
void update(Line& line, Change change) {
  Page page = page_of(line);
  change(page);
  line.policy_state = std::bit_cast<std::uint64_t>(page);
}

class VsBatch final : public ReplacementPolicy {
 public:
  explicit VsBatch(const Parameters& parameters) : parameters_(parameters) {}

  void attach(PolicyHost& host, std::uint32_t sectors_per_page) override {
    host_ = &host;
    sectors_per_page_ = sectors_per_page;
  }
  void resize(std::uint32_t pages) override { capacity_ = pages; }

  Line& evict() override {
    // Batch demotion: every list becomes the one below it.
    while (list_at(eviction_list).empty()) lowest_ = (lowest_ + 1) % levels;
    Line& victim = list_at(eviction_list).back();
    remove(victim);
    has_evicted_ = true;
    ++since_batch_;
    if (victim.dirty != 0 && since_batch_ * rescans >= parameters_.lookahead) {
      batch_channel_ = host_->site_of(victim).channel;
    }
    return victim;
  }

  void insert(Line& line, const PageRequest& request) override {
    line.policy_state = std::bit_cast<std::uint64_t>(Page{no_node, 1, 0});
    file(line, has_evicted_ ? hot_list : eviction_list);
    finish_access(request);
  }

  void adopt(Line& line, const PageRequest& /*as_request*/) override {
    update(line, [](Page& page) { page.node = no_node; });
    file(line, eviction_list);
  }

  // Algorithm 1.
  void hit(Line& line, const PageRequest& request) override {
    update(line, [](Page& page) { page.count = std::min(page.count + 1U, max_count) & max_count; });
    promote(line, hit_list);
    if (const std::uint32_t node = page_of(line).node; node != no_node) {
      graph_.for_each_edge(node, [this](std::uint32_t other, VisibilityGraph::Edge edge) {
        if (Line* seen = nodes_[other].line) {
          promote(*seen, edge == VisibilityGraph::adjacent ? adjacent_list : hot_list);
        }
      });
    }
    finish_access(request);
  }

  void remove(Line& line) override {
    const Page page = page_of(line);
    unlink(lists_[page.list], line);
    if (page.node != no_node) nodes_[page.node].line = nullptr;
    work_ += parameters_.list_time;
  }

  [[nodiscard]] bool cleans() const override { return parameters_.batch > 0; }

  // Batch eviction: a dirty victim is joined by the next dirty pages in line whose dies are idle.
  void clean(const CleaningChance& chance) override {
    if (!batch_channel_) return;
    std::ranges::fill(batch_sizes_, 0);
    ++batch_size(*std::exchange(batch_channel_, std::nullopt));
    since_batch_ = 0;

    PolicyList& next = list_at(eviction_list);
    std::uint32_t room = chance.room;
    std::uint32_t looked = 0;
    for (auto line = next.rbegin(); line != next.rend() && room > 0; ++line) {
      if (++looked > parameters_.lookahead) break;
      work_ += parameters_.edge_time;
      if (line->dirty == 0) continue;
      const FlashSite site = host_->site_of(*line);
      if (site.load > 0 || batch_size(site.channel) == parameters_.batch) continue;
      ++batch_size(site.channel);
      --room;
      chance.write_back(*line);
    }
  }

 private:
  // While dies are busy, no page is looked at for more batches than this.
  static constexpr std::uint64_t rescans = 8;

  struct Node {
    Lpn page;
    Line* line;  // null once it has left
  };

  PolicyList& list_at(Level level) { return lists_[(lowest_ + level) % levels]; }

  void file(Line& line, Level level) {
    update(line, [&](Page& page) { page.list = (lowest_ + level) % levels; });
    list_at(level).push_front(line);
    work_ += parameters_.list_time;
  }

  void promote(Line& line, Level level) {
    const std::uint32_t list = page_of(line).list;
    if ((list + levels - lowest_) % levels > level) return;
    unlink(lists_[list], line);
    file(line, level);
  }

  std::uint32_t& batch_size(std::uint32_t channel) {
    if (channel >= batch_sizes_.size()) batch_sizes_.resize(channel + 1);
    return batch_sizes_[channel];
  }

  void finish_access(const PageRequest& request) {
    if (request.kind == PageRequest::Kind::write) {
      written_ += bytes_in(request.sectors) / sector_bytes;
      if (written_ > std::uint64_t{capacity_} * sectors_per_page_) rebuild();
    }
    host_->spend(std::exchange(work_, {}));
  }

  void rebuild() {
    written_ = 0;
    nodes_.clear();
    for (PolicyList& list : lists_) {
      for (Line& line : list) nodes_.push_back({line.page, &line});
    }
    // Pages come in runs, which a merge sort makes short work of.
    std::ranges::stable_sort(nodes_, {}, &Node::page);
    heights_.resize(nodes_.size());
    for (std::uint32_t node = 0; node < nodes_.size(); ++node) {
      update(*nodes_[node].line, [&](Page& page) {
        page.node = node;
        heights_[node] = page.count;
      });
    }
    graph_.build(heights_);
    work_ += std::ssize(nodes_) * 2 * VisibilityGraph::reach * parameters_.edge_time;
  }

  Parameters parameters_;
  PolicyHost* host_ = nullptr;
  std::uint32_t sectors_per_page_ = 0;
  std::uint32_t capacity_ = 0;

  std::array<PolicyList, levels> lists_;
  std::uint32_t lowest_ = 0;  // which of them is the Eviction list
  bool has_evicted_ = false;

  VisibilityGraph graph_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> heights_;
  std::uint64_t written_ = 0;  // sectors, since the graph was built

  std::optional<std::uint32_t> batch_channel_;  // of the victim that has opened a batch
  std::vector<std::uint32_t> batch_sizes_;      // a channel
  std::uint64_t since_batch_ = no_node;         // evictions
  Time work_{};                                 // not yet charged
};

ReplacementRegistry::Factory configure(Settings settings) {
  const Parameters parameters{
      settings.count("batch", "8", {0, 1024},
                     "Dirty pages that a batch writes to each channel at most; 0 is no batches"),
      settings.count("lookahead", "64", {1, 65536},
                     "Pages at the head of the Eviction list from which a batch is picked"),
      settings.time("list_time", "100ns", {0s, 1ms}, "Controller time for a list operation"),
      settings.time("edge_time", "5ns", {0s, 1us},
                    "Controller time for an entry of the graph, or a look at a page for a batch")};
  return [parameters] { return std::make_unique<VsBatch>(parameters); };
}

}  // namespace

ReplacementRegistry::Entry vs_batch_replacement() {
  return {"vs-batch", "Promotes a hit's neighbours in a visibility graph, and evicts in batches",
          configure};
}

}  // namespace ssdvp::cache
