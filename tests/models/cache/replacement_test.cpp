// The baseline replacement policies, against textbook cases and plain restatements of their papers.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <list>

#include "policy_bench.h"
#include "ssdvp/models/base/random.h"
#include "ssdvp/models/cache/belady_advisor.h"

namespace ssdvp::cache {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// The reference string of Silberschatz's Operating System Concepts.
const Pages textbook{7, 0, 1, 2, 0, 3, 0, 4, 2, 3, 0, 3, 2, 1, 2, 0, 1, 7, 0, 1};

std::uint64_t hits(std::string_view policy, std::size_t slots, const Pages& pages) {
  PolicyBench bench(policy, slots);
  bench.read_all(pages);
  return bench.cache.tenant(0).stats.page_hits;
}

std::uint64_t belady_hits(std::string_view policy, std::size_t slots, const Pages& pages) {
  std::vector<Command> commands;
  for (const Lpn page : pages) commands.push_back({.first_sector = 4 * page, .sectors = 4});
  PolicyBench bench(policy, slots);
  BeladyAdvisor advisor(commands, 4, bench.cache);
  for (const Lpn page : pages) {
    advisor.arrive(bench.make(PageRequest::Kind::read, page));
    bench.drain();
  }
  return bench.cache.tenant(0).stats.page_hits;
}

// Low pages are the popular ones.
Pages skewed(Random& random, std::size_t count, std::uint64_t pages) {
  Pages drawn(count);
  for (Lpn& page : drawn) page = random.below(1 + random.below(pages));
  return drawn;
}

TEST(Replacement, TheTextbookStringFaultsAsTheTextbookSays) {
  EXPECT_EQ(20 - hits("fifo", 3, textbook), 15);
  EXPECT_EQ(20 - hits("lru", 3, textbook), 12);
  EXPECT_EQ(20 - belady_hits("belady, belady: {bypass: false}", 3, textbook), 9);
}

// Tries every choice of victim, or of none, with the cache's content as a bit a page.
std::uint64_t most_hits(std::size_t slots, const Pages& pages) {
  std::map<unsigned, std::uint64_t> best{{0, 0}};
  for (const Lpn page : pages) {
    std::map<unsigned, std::uint64_t> next;
    const auto reach = [&](unsigned content, std::uint64_t count) {
      if (std::cmp_greater(std::popcount(content), slots)) return;
      next[content] = std::max(next[content], count);
    };
    for (const auto& [content, count] : best) {
      reach(content, count + (content >> page & 1));
      for (int victim = 0; victim < 8; ++victim) {
        reach((content & ~(1U << victim)) | 1U << page, count);
      }
    }
    best = next;
  }
  return std::ranges::max_element(best, {}, [](const auto& each) { return each.second; })->second;
}

TEST(Replacement, BeladyHitsAsOftenAsTheBestOfAllChoices) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const std::size_t slots = random.between(1, 4);
    const Pages pages = skewed(random, 60, 7);
    EXPECT_EQ(belady_hits("belady", slots, pages), most_hits(slots, pages)) << "seed " << seed;
  }
}

// Figure 4 of the ARC paper, case by case.
std::uint64_t paper_arc_hits(std::size_t c, const Pages& pages) {
  std::list<Lpn> t1;
  std::list<Lpn> t2;
  std::list<Lpn> b1;
  std::list<Lpn> b2;
  double p = 0;
  const auto length = [](const std::list<Lpn>& list) { return static_cast<double>(list.size()); };
  const auto replace = [&](bool in_b2) {
    const bool first = !t1.empty() && (length(t1) > p || (in_b2 && length(t1) == p));
    std::list<Lpn>& from = first ? t1 : t2;
    (first ? b1 : b2).push_front(from.back());
    from.pop_back();
  };
  std::uint64_t count = 0;
  for (const Lpn x : pages) {
    if (t1.remove(x) + t2.remove(x) > 0) {
      ++count;
    } else if (std::ranges::count(b1, x) > 0) {
      p = std::min(p + std::max(length(b2) / length(b1), 1.0), static_cast<double>(c));
      replace(false);
      b1.remove(x);
    } else if (std::ranges::count(b2, x) > 0) {
      p = std::max(p - std::max(length(b1) / length(b2), 1.0), 0.0);
      replace(true);
      b2.remove(x);
    } else {
      const std::size_t all = t1.size() + t2.size() + b1.size() + b2.size();
      if (t1.size() == c) {
        t1.pop_back();
      } else if (t1.size() + b1.size() == c) {
        b1.pop_back();
        replace(false);
      } else if (all >= c) {
        if (all == 2 * c) b2.pop_back();
        replace(false);
      }
      t1.push_front(x);
      continue;
    }
    t2.push_front(x);
  }
  return count;
}

std::uint64_t paper_larc_hits(std::size_t slots, const Pages& pages) {
  const auto c = static_cast<double>(slots);
  std::list<Lpn> cached;
  std::list<Lpn> ghosts;
  double g = 0.1 * c;
  std::uint64_t count = 0;
  for (const Lpn x : pages) {
    const bool hit = cached.remove(x) > 0;
    count += hit ? 1 : 0;
    g = hit ? std::max(0.1 * c, g - c / (c - g)) : std::min(0.9 * c, g + c / g);
    if (hit || ghosts.remove(x) > 0) {
      cached.push_front(x);
      if (cached.size() > slots) cached.pop_back();
    } else {
      ghosts.push_front(x);
      while (static_cast<double>(ghosts.size()) > g) ghosts.pop_back();
    }
  }
  return count;
}

TEST(Replacement, ArcAndLarcHitAsTheirPapersAlgorithmsDo) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const std::size_t slots = random.between(10, 30);
    const Pages pages = skewed(random, 2000, 90);
    EXPECT_EQ(hits("arc", slots, pages), paper_arc_hits(slots, pages)) << "seed " << seed;
    EXPECT_EQ(hits("larc", slots, pages), paper_larc_hits(slots, pages)) << "seed " << seed;
  }
}

TEST(Replacement, LfuEvictsTheOldestOfTheLeastUsed) {
  PolicyBench bench("lfu", 3);
  bench.read_all({1, 1, 1, 2, 2, 3, 3, 4});
  EXPECT_THAT(bench.resident(), ElementsAre(1, 3, 4));
  bench.read_all({5});
  EXPECT_THAT(bench.resident(), ElementsAre(1, 3, 5));
}

TEST(Replacement, CflruPassesOverDirtyPagesWithinItsWindowOnly) {
  const auto after = [](const char* window) {
    PolicyBench bench(fmt::format("cflru, cflru: {{window: {}}}", window), 4);
    bench.write_all({1, 2});
    bench.read_all({3, 4, 5});
    return bench.resident();
  };
  EXPECT_THAT(after("75%"), ElementsAre(1, 2, 4, 5));
  EXPECT_THAT(after("50%"), ElementsAre(2, 3, 4, 5));
}

TEST(Replacement, CoActiveCleansColdPagesOnIdleDiesAndEvictsThemFirst) {
  PolicyBench bench("co-active, co-active: {cold: 50%}", 4);
  bench.busy_pages = {1};
  for (const Lpn page : {1, 2, 3, 4}) bench.write(page);
  EXPECT_THAT(bench.pending_pages(), ElementsAre(2));
  bench.drain();
  EXPECT_TRUE(bench.write(5).done);
  EXPECT_THAT(bench.resident(), ElementsAre(1, 3, 4, 5));
}

TEST(Replacement, CoActiveCleansNothingInABurst) {
  const auto cleaned = [](int burst) {
    PolicyBench bench(fmt::format("co-active, co-active: {{cold: 75%, burst: {}}}", burst), 8);
    for (const Lpn page : {10, 11}) bench.read(page);
    for (const Lpn page : {1, 2, 3}) bench.write(page);
    return bench.cache.tenant(0).stats.write_backs;
  };
  EXPECT_EQ(cleaned(2), 0);
  EXPECT_EQ(cleaned(3), 1);
}

TEST(Replacement, VbbmsRefreshesAndWritesBackWholeRandomBlocks) {
  PolicyBench bench("vbbms, vbbms: {random_block: 2}", 4);
  bench.write_all({0, 1, 2, 3, 0});
  bench.write(8);
  EXPECT_THAT(bench.pending_pages(), ElementsAre(2, 3));
  bench.drain();
  EXPECT_TRUE(bench.write(9).done);
  EXPECT_THAT(bench.resident(), ElementsAre(0, 1, 8, 9));
}

TEST(Replacement, VbbmsKeepsAScanToTheSequentialRegion) {
  const auto after_scan = [](const char* parameters) {
    PolicyBench bench(fmt::format("vbbms, vbbms: {{random_block: 1, {}}}", parameters), 6);
    bench.read_all({0, 1, 2});
    bench.command_pages = 8;
    bench.read_all({16, 17, 18, 19, 20, 21, 22, 23});
    return bench.resident();
  };
  EXPECT_THAT(after_scan("sequential_block: 1"), ElementsAre(0, 1, 2, 21, 22, 23));
  EXPECT_THAT(after_scan("random_share: 20%"), ElementsAre(2, 19, 20, 21, 22, 23));
  EXPECT_THAT(after_scan("sequential_from: 9"), ElementsAre(18, 19, 20, 21, 22, 23));
}

TEST(Replacement, VbbmsWritesBackASequentialBlockTogether) {
  for (const unsigned block : {2U, 4U}) {
    PolicyBench bench(fmt::format("vbbms, vbbms: {{sequential_block: {}}}", block), 4);
    bench.command_pages = 8;
    bench.write_all({0, 1, 2, 3});
    EXPECT_THAT(bench.pending_pages(), IsEmpty());
    bench.write(4);
    EXPECT_EQ(bench.pending.size(), block);
  }
}

}  // namespace
}  // namespace ssdvp::cache
