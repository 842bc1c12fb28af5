#include "untimed_drive.h"

#include <gtest/gtest.h>

#include <numeric>
#include <stdexcept>

namespace ssdvp::test {
namespace {

template <class T>
T take_any(std::vector<T>& items, Random& random) {
  std::swap(items[random.below(items.size())], items.back());
  const T item = items.back();
  items.pop_back();
  return item;
}

Settings overlaid(std::string_view device, std::string_view changes) {
  Document document = parse_yaml(device);
  document.merge(parse_yaml(changes));
  return Settings(document);
}

}  // namespace

UntimedDrive::UntimedDrive(std::string_view device, std::string_view changes,
                           const ftl::Options& options)
    : UntimedDrive(overlaid(device, changes), options) {}

UntimedDrive::UntimedDrive(Settings device, const ftl::Options& options)
    : flash_(flash::FlashConfig::read(device.section("flash"))),
      ftl_(flash_.geometry, ftl::FtlConfig::read(device.section("ftl"), flash_.geometry), options,
           *this),
      check_data_(options.check_data),
      always_paced_(ftl::FtlConfig::read(device.section("ftl"), flash_.geometry).pacing ==
                    ftl::Pacing::always),
      random_(options.seed) {
  device.finish();
  for (std::uint32_t die = 0; die < flash_.geometry.total_dies(); ++die) {
    dies_.push_back({{flash_.scheduling, flash_.geometry.planes},
                     {"die", flash_.geometry, ftl_.store().initial_content(die)}});
  }
}

void UntimedDrive::submit(const Request& request, std::size_t depth) {
  while (jobs_.in_use() >= depth) {
    if (!step()) throw std::runtime_error("deadlock: " + ftl_.unfinished());
  }
  Job& job = jobs_.acquire();
  job.kind = request.kind;
  job.page = request.page;
  job.tenant = request.tenant;
  job.wanted = request.sectors != 0 ? request.sectors : whole_page();
  job.range_pages = request.range_pages;
  job.force_unit_access = request.force_unit_access;
  job.expected = request.expected;
  if (check_data_) job.tags.assign(layout().unit_sectors, request.tag);
  ftl_.submit(job);
}

void UntimedDrive::settle() {
  while (step()) {
  }
  EXPECT_EQ(ftl_.unfinished(), "");
}

double UntimedDrive::write(std::uint64_t count, const std::function<Lpn()>& next) {
  const std::uint64_t before = programs();
  for (std::uint64_t i = 0; i < count; ++i) submit({.page = next()}, 4);
  settle();
  return static_cast<double>(programs() - before) / static_cast<double>(count);
}

double UntimedDrive::write_uniformly(std::uint64_t count) {
  return write(count, [this] { return random_.below(pages()); });
}

void UntimedDrive::issue(flash::FlashOp& op) {
  Die& die = dies_[op.channel * flash_.geometry.ways() + op.way];
  if (die.queue.empty()) busy_dies_.push_back(&die);
  die.queue.push(op);
  operations_[op.command][op.origin] += op.pages;
}

void UntimedDrive::finish(ftl::PageJob& finished) {
  Job& job = static_cast<Job&>(finished);
  if (!job.expected.empty()) {
    for_each_sector(job.wanted, [&job](std::uint32_t sector) {
      if (job.tags[sector] == job.expected[sector]) return;
      throw std::runtime_error("wrong data in page " + std::to_string(job.page));
    });
  }
  jobs_.release(job);
}

bool UntimedDrive::step() {
  ++steps_;
  const bool idle = executed_.empty() && busy_dies_.empty();
  if (wake_at_ <= now() || (idle && wake_at_ != Time::max())) {
    steps_ = std::max(steps_, std::exchange(wake_at_, Time::max()) / 1us + 1);
    ftl_.wake();
    return true;
  }
  if (!executed_.empty() && (busy_dies_.empty() || random_.chance(0.7))) {
    ftl_.complete(*take_any(executed_, random_));
    return true;
  }
  if (busy_dies_.empty()) return false;
  Die& die = *take_any(busy_dies_, random_);
  flash::Batch batch;
  die.queue.take(die.queue.next(), batch);
  die.array.execute(batch);
  for (flash::FlashOp* op : batch) executed_.push_back(op);
  if (!die.queue.empty()) busy_dies_.push_back(&die);
  return true;
}

void UntimedDrive::audit() const {
  const ftl::PageStore& store = ftl_.store();
  const std::uint32_t blocks = layout().geometry.blocks;
  std::vector<std::uint32_t> valid(std::size_t{layout().banks} * blocks);
  std::vector<std::uint64_t> residents(layout().banks);
  for (Lpn page = 0; page < layout().stored_per_bank * layout().banks; ++page) {
    if (const auto location = store.find(page)) {
      ++valid[location->bank * blocks + location->block];
      ++residents[location->bank];
    }
  }
  for (ftl::BankId bank = 0; bank < layout().banks; ++bank) {
    ASSERT_EQ(store.residents(bank), residents[bank]);
    ASSERT_LE(residents[bank], layout().capacity_per_bank);
    // A victim that is half collected has borrowed from the reserve.
    ASSERT_GE(store.bank(bank).free_blocks() + (always_paced_ ? 1 : 0), layout().reserve_blocks);
    for (const ftl::Block& block : store.bank(bank).known_blocks()) {
      ASSERT_EQ(block.valid, valid[bank * blocks + block.id]);
    }
  }
}

std::uint64_t UntimedDrive::programs() const {
  const auto& by_origin = operations_[flash::Command::program];
  return std::accumulate(by_origin.begin(), by_origin.end(), std::uint64_t{0});
}

std::uint32_t UntimedDrive::channel_of(Lpn page) const {
  return layout().die_of(ftl_.store().find(page).value().bank) / flash_.geometry.ways();
}

}  // namespace ssdvp::test
