#include "ssdvp/models/ftl/packer.h"

#include <algorithm>
#include <optional>

#include "ssdvp/models/ftl/dispatcher.h"

namespace ssdvp::ftl {

Packer::Packer(const Layout& layout, Dispatcher& dispatcher, Time patience)
    : layout_(layout), dispatcher_(dispatcher), patience_(patience), banks_(layout.banks) {}

Packer::Pack& Packer::pack_for(const PageJob& job, BlockPool& pool) {
  const ProgramUnit unit = layout_.program_unit_at(job.slot.index);
  const std::uint64_t key = key_of(job.bank, job.slot.block->id, unit.first_slot);
  if (job.slot.index > unit.first_slot) return *unprogrammed_.at(key);

  Pack& pack = packs_.acquire();
  pack.bank = job.bank;
  pack.pool = &pool;
  pack.block = job.slot.block;
  pack.unit = unit;
  pack.filled = 0;
  pack.origins = {};
  pack.due = false;
  pack.tenants.clear();
  pack.tags.clear();
  if (layout_.packed) unprogrammed_[key] = &pack;
  return pack;
}

void Packer::add(PageJob& job, BlockPool& pool, bool waits) {
  Pack& pack = pack_for(job, pool);
  const std::uint32_t first = pack.filled++ * layout_.unit_sectors;
  const std::uint32_t last_page =
      (first + layout_.unit_sectors - 1) / layout_.geometry.page_sectors();
  pack.tenants.resize(last_page + 1, job.tenant);
  if (!job.tags.empty()) {
    pack.tags.resize(std::size_t{pack.unit.slots} * layout_.unit_sectors);
    std::ranges::copy(job.tags, pack.tags.begin() + first);
  }
  ++pack.origins[job.origin];
  job.command = flash::Command::program;
  if (waits) pack.waiting.push_back(job);
  if (pack.filled == pack.unit.slots) return program(pack);
  if (waits) park(pack, job);
}

void Packer::park(Pack& pack, const PageJob& job) {
  if (pack.parked++ == 0) with_parked_.push_back(pack);
  ++banks_[pack.bank].parked;
  ++parked_;
  if (!job.awaited || std::exchange(pack.due, true)) return;
  deadlines_.emplace_back(dispatcher_.now() + patience_, key_of(pack));
  dispatcher_.wake_at(deadlines_.front().first);
}

// Pads whatever is missing.
void Packer::program(Pack& pack) {
  const ProgramUnit& unit = pack.unit;
  if (pack.filled < unit.slots) pack.pool->pad(*pack.block, unit.slots - pack.filled);
  if (pack.parked > 0) with_parked_.erase(with_parked_.iterator_to(pack));
  banks_[pack.bank].parked -= pack.parked;
  parked_ -= std::exchange(pack.parked, 0);
  banks_[pack.bank].moving += pack.moved();
  for (PageJob& job : pack.waiting) job.stopwatch.lap(Stage::buffer_wait, dispatcher_.now());

  const flash::Origin origin = origin_of(pack);
  std::uint32_t end = unit.first_plane + unit.planes;
  if (end == layout_.data_planes) end = layout_.bank_dies * layout_.bank_planes;
  for (std::uint32_t depth = 0; depth < layout_.row_depth;
       depth += layout_.geometry.program_pages) {
    for (std::uint32_t plane = unit.first_plane; plane < end; ++plane) {
      Program& op = new_program(pack, plane, depth, origin);
      op.more_follow = plane + 1 < end && (plane + 1) % layout_.bank_planes != 0;
      dispatcher_.issue(op, flash::Command::program,
                        layout_.site_of(pack.bank, pack.block->id, plane, unit.first_page + depth));
    }
  }
}

// Where streams share a block, a program unit holds data of several origins. Each then has such
// units counted as its own in proportion to its slots in them.
flash::Origin Packer::origin_of(const Pack& pack) {
  std::optional<std::size_t> chosen;
  for (std::size_t origin = 0; origin < pack.origins.size(); ++origin) {
    const std::uint32_t slots = pack.origins.at(origin);
    if (slots == pack.filled) return static_cast<flash::Origin>(origin);
    if (slots == 0) continue;
    uncounted_.at(origin) += static_cast<double>(slots) / pack.filled;
    if (!chosen || uncounted_.at(origin) > uncounted_.at(*chosen)) chosen = origin;
  }
  uncounted_.at(chosen.value()) -= 1;
  return static_cast<flash::Origin>(*chosen);
}

Packer::Program& Packer::new_program(Pack& pack, std::uint32_t plane, std::uint32_t depth,
                                     flash::Origin origin) {
  const flash::Geometry& geometry = layout_.geometry;
  const bool parity = plane >= layout_.data_planes;
  const std::size_t first_page = depth * pack.unit.planes + plane - pack.unit.first_plane;
  const bool has_data = !parity && first_page < pack.tenants.size();
  Program& op = programs_.acquire();
  ++pack.programs;
  op.pack = &pack;
  op.slc = pack.block->stream == Stream::slc;
  op.pages = geometry.program_pages;
  op.sectors = geometry.whole_page();
  op.tenant = pack.tenants[has_data ? first_page : 0];
  op.origin = has_data ? origin : parity ? flash::Origin::parity : flash::Origin::padding;
  op.spent = {};
  op.stopwatch.start(dispatcher_.now(), op.spent);
  op.tags.clear();
  for (std::size_t i = 0; has_data && !pack.tags.empty() && i < op.pages; ++i) {
    const Tag* first = &pack.tags[(first_page + i * pack.unit.planes) * geometry.page_sectors()];
    op.tags.insert(op.tags.end(), first, first + geometry.page_sectors());
  }
  return op;
}

void Packer::complete(flash::FlashOp& op, flash::List<PageJob>& done) {
  auto& program = static_cast<Program&>(op);
  Pack& pack = *program.pack;
  programs_.release(program);
  if (--pack.programs > 0) return;
  for (PageJob& job : pack.waiting) job.stopwatch.adopt(program.stopwatch);
  done.splice(done.end(), pack.waiting);
  banks_[pack.bank].moving -= pack.moved();
  if (layout_.packed) {
    for (std::uint32_t i = 0; i < pack.unit.slots; ++i) pack.pool->programmed(*pack.block);
    unprogrammed_.erase(key_of(pack));
  }
  packs_.release(pack);
}

bool Packer::serve(PageJob& job, const Location& location) const {
  if (unprogrammed_.empty()) return false;
  const std::uint32_t first_slot = layout_.program_unit_at(location.slot).first_slot;
  const auto found = unprogrammed_.find(key_of(location.bank, location.block, first_slot));
  if (found == unprogrammed_.end()) return false;
  const std::vector<Tag>& tags = found->second->tags;
  const std::uint32_t first = (location.slot - first_slot) * layout_.unit_sectors;
  job.fill_tags(job.sectors,
                [&](std::uint32_t sector) { return tags.empty() ? 0 : tags[first + sector]; });
  return true;
}

void Packer::pad_fullest() { program(*std::ranges::max_element(with_parked_, {}, &Pack::parked)); }

void Packer::pad_awaited() {
  for (auto next = with_parked_.begin(); next != with_parked_.end();) {
    Pack& pack = *next++;
    if (std::ranges::any_of(pack.waiting, &PageJob::awaited)) program(pack);
  }
}

void Packer::wake() {
  for (; !deadlines_.empty(); deadlines_.pop_front()) {
    const auto [deadline, key] = deadlines_.front();
    if (deadline > dispatcher_.now()) return dispatcher_.wake_at(deadline);
    const auto found = unprogrammed_.find(key);
    if (found != unprogrammed_.end() && found->second->parked > 0) program(*found->second);
  }
}

}  // namespace ssdvp::ftl
