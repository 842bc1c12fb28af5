// Job files drawn at random, through fio's null engine and through ours. SSDVP_FIO_JOBS sets how
// many.
#include <cstdlib>

#include "ssdvp/models/base/random.h"
#include "ssdvp/tests/models/workload/fio_support.h"

namespace ssdvp::workload {
namespace {

struct DrawnJob {
  std::string options;
  bool in_order = true;  // nothing about it is random
  bool one_size = true;
  bool one_length = true;  // chance has no say in how many requests it has
};

class JobDrawer {
 public:
  explicit JobDrawer(std::uint64_t seed) : random_(seed) {}

  DrawnJob draw() {
    const std::string rw = pick(
        {"read", "write", "write", "trim", "rw", "randread", "randwrite", "randtrim", "randrw"});
    const bool random = rw.starts_with("rand");
    job_.one_size = random_.chance(0.65);
    job_.in_order = job_.one_size && !random && rw != "rw";
    job_.one_length = job_.one_size && rw != "rw";
    // A job that is random needs enough requests to be judged by.
    block_ = 512 * random_.between(1, 16);
    blocks_ = job_.in_order ? random_.between(4, 40) : random_.between(6000, 9000);

    const bool skips = job_.in_order && random_.chance(0.3);
    add("rw", skips ? fmt::format("{}:{}{}", rw, pick({"", "-"}), 2 * block_) : rw);
    if (rw.ends_with("rw")) maybe(0.7, pick({"rwmixread", "rwmixwrite"}), random_.between(10, 90));
    draw_sizes();
    draw_extent(skips);
    if (random) draw_randomness();
    if (rw == "write" || rw == "randwrite") draw_flushes();
    return job_;
  }

 private:
  void draw_sizes() {
    add("bs", block_);
    if (job_.one_size) return;
    const std::uint64_t larger = block_ + 512 * random_.between(1, block_ / 256);
    const std::uint64_t share = random_.between(20, 80);
    if (random_.chance(0.5)) {
      add("bsrange", fmt::format("{}-{}", block_, larger));
    } else {
      add("bssplit", fmt::format("{}/{}:{}/{}{}", block_, share, larger,
                                 pick({"", std::to_string(100 - share)}), pick({"", ","})));
    }
  }

  void draw_extent(bool skips) {
    const std::uint64_t bytes = block_ * blocks_ + (skips ? 0 : 512 * random_.below(2));
    if (!skips) maybe(0.3, "offset", block_ * random_.between(1, 3));
    if (skips || random_.chance(0.7)) {
      add("size", bytes);
    } else {
      add("filesize", 4 * block_ * blocks_);  // fio 3.33 would run past the end of an odd one
      maybe(0.8, "size", pick({std::to_string(bytes), "25%", "40%"}));
    }
    maybe(0.3, "io_size", bytes * random_.between(2, 12) / 4 / 512 * 512);
    maybe(0.3, "loops", random_.between(2, 3));
    maybe(0.2, "number_ios", random_.between(blocks_ / 2, 2 * blocks_));
  }

  void draw_randomness() {
    maybe(0.4, "norandommap", 1);
    maybe(0.2, "randrepeat", 0);
    if (job_.one_size) maybe(0.2, "random_generator", "lfsr");
  }

  void draw_flushes() {
    maybe(0.3, "fsync", random_.below(6));
    maybe(0.3, "fdatasync", random_.below(6));
    maybe(0.2, "end_fsync", 1);
  }

  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_.below(choices.size())];
  }
  void add(std::string_view option, const auto& value) {
    job_.options += fmt::format("{}={}\n", option, value);
  }
  void maybe(double chance, std::string_view option, const auto& value) {
    if (random_.chance(chance)) add(option, value);
  }

  Random random_;
  DrawnJob job_;
  std::uint64_t block_ = 0;
  std::uint64_t blocks_ = 0;
};

// fio may flush twice in a row between two loops.
std::vector<std::string> steps_of(const std::vector<IoRequest>& requests) {
  std::vector<std::string> steps;
  for (const IoRequest& request : requests) {
    const bool flush = request.operation == Operation::flush;
    if (flush && !steps.empty() && steps.back() == "F") continue;
    steps.push_back(flush ? "F"
                          : fmt::format("{}{}+{}", "RWT"[static_cast<int>(request.operation)],
                                        request.offset, request.bytes));
  }
  return steps;
}

struct Reach {
  double requests = 0;
  double bytes = 0;
  double lowest = 1e18;
  double highest = 0;
  double covered = 0;  // distinct sectors

  explicit Reach(const std::vector<IoRequest>& all) {
    std::vector<bool> seen;
    for (const IoRequest& request : all) {
      if (request.operation == Operation::flush) continue;
      ++requests;
      bytes += static_cast<double>(request.bytes);
      lowest = std::min(lowest, static_cast<double>(request.offset));
      highest = std::max(highest, static_cast<double>(request.offset + request.bytes));
      seen.resize(static_cast<std::size_t>(highest) / 512);
      std::fill_n(seen.begin() + static_cast<std::ptrdiff_t>(request.offset / 512),
                  request.bytes / 512, true);
    }
    covered = static_cast<double>(std::count(seen.begin(), seen.end(), true));
  }
};

TEST_F(Fio, AgreesWithFioOnJobsDrawnAtRandom) {
  const char* asked = std::getenv("SSDVP_FIO_JOBS");
  const std::uint64_t count = asked != nullptr ? std::stoull(asked) : 100;
  // One run of fio takes many jobs, since it needs a third of a second to start.
  constexpr std::uint64_t batch = 25;
  for (std::uint64_t first = 0; first < count; first += batch) {
    std::vector<DrawnJob> jobs;
    std::string text = "[global]\nioengine=null\nthread\n";
    for (std::uint64_t seed = first; seed < first + batch; ++seed) {
      jobs.push_back(JobDrawer(seed).draw());
      text += fmt::format("[j{0}]\nwrite_iolog={1}/log{0}\n{2}", seed, scratch.path().string(),
                          jobs.back().options);
    }
    const test::Outcome outcome = test::run_program({"fio", scratch.write("j.fio", text)});
    ASSERT_EQ(outcome.status, 0) << outcome.err;

    for (std::uint64_t seed = first; seed < first + batch; ++seed) {
      const DrawnJob& job = jobs[seed - first];
      SCOPED_TRACE(fmt::format("seed {}:\n{}", seed, job.options));
      const auto ours = requests(fmt::format("fio: {{path: j.fio, job: j{}}}", seed));
      const auto theirs = requests(fmt::format("trace: {{path: log{}, iodepth: 1}}", seed));
      if (job.in_order) {
        EXPECT_EQ(steps_of(ours), steps_of(theirs));
        continue;
      }
      const Reach our(ours);
      const Reach their(theirs);
      EXPECT_NEAR(our.requests, their.requests, job.one_length ? 0 : 0.04 * their.requests);
      EXPECT_NEAR(our.bytes, their.bytes, 0.04 * their.bytes);
      EXPECT_NEAR(our.lowest, their.lowest, 0.01 * their.highest);
      EXPECT_NEAR(our.highest, their.highest, 0.08 * their.highest);
      EXPECT_NEAR(our.covered, their.covered, 0.08 * their.covered);
      auto difference = mix(ours);
      for (const auto& [kind, share] : mix(theirs)) difference[kind] -= share;
      for (const auto& [kind, share] : difference) EXPECT_NEAR(share, 0, 0.05) << kind.second;
    }
  }
}

}  // namespace
}  // namespace ssdvp::workload
