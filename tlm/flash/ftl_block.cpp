#include "ssdvp/tlm/flash/ftl_block.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/regs/ftl.h"

namespace ssdvp::hw {
namespace {

using Kind = ftl::PageJob::Kind;

static_assert(static_cast<int>(Kind::read) == static_cast<int>(PageOp::Kind::read) &&
              static_cast<int>(Kind::write) == static_cast<int>(PageOp::Kind::write) &&
              static_cast<int>(Kind::trim) == static_cast<int>(PageOp::Kind::trim) &&
              static_cast<int>(Kind::flush) == static_cast<int>(PageOp::Kind::flush));

// Namespaces come in logical pages, and the FTL wants them in mapping units.
ftl::Options in_units(ftl::Options options, const ftl::FtlConfig& config,
                      const flash::Geometry& geometry) {
  for (ftl::TenantSetup& tenant : options.tenants) {
    for (std::uint64_t* count : {&tenant.first_page, &tenant.pages}) {
      *count = *count * config.slot_bytes(geometry) / config.unit_bytes(geometry);
    }
  }
  return options;
}

static_assert(static_cast<int>(ftl::PlacementMode::by_address) ==
                  regs::ftl::placement_mode_by_address &&
              static_cast<int>(ftl::PlacementMode::by_load) == regs::ftl::placement_mode_by_load);

ftl::PlacementMode mode_in(std::uint32_t word) {
  const std::uint32_t mode = regs::ftl::placement_mode.get(word);
  return mode <= regs::ftl::placement_mode_by_load ? static_cast<ftl::PlacementMode>(mode)
                                                   : ftl::PlacementMode::configured;
}

}  // namespace

FtlBlock::FtlBlock(const sc_core::sc_module_name& name, const flash::Geometry& geometry,
                   const ftl::FtlConfig& config, const ftl::Options& options, Interconnect& bus,
                   const WaveScope& waves)
    : sc_module(name),
      ftl_(geometry, config, in_units(options, config, geometry), *this),
      tenants_(options.tenants.size()),
      page_sectors_(config.slot_bytes(geometry) / sector_bytes),
      unit_sectors_(config.unit_bytes(geometry) / sector_bytes),
      port_("port"),
      mailbox_("mailbox", [this](PageOp& op) { accept(op); }),
      registers_("registers"),
      replies_("replies", [this](Job* job) { reply(*job); }),
      alarm_("alarm", [this] { wake(); }),
      waves_(waves),
      pending_probe_(waves.probe("pending")),
      collecting_probe_(waves.probe("collecting")),
      stalls_probe_(waves.probe("stalled_writes")),
      misses_probe_(waves.probe("map_misses")),
      buffered_probe_(ftl_.buffer() != nullptr ? waves.probe("buffered") : Probe{}),
      throttled_probe_(ftl_.buffer() != nullptr ? waves.probe("throttled") : Probe{}),
      slc_probe_(config.slc_cache.bytes > 0 ? waves.probe("slc_blocks") : Probe{}) {
  for (std::uint32_t channel = 0; channel < geometry.channels; ++channel) {
    requests_.emplace_back(fmt::format("requests{}", channel).c_str());
    done_.emplace_back(fmt::format("done{}", channel).c_str(),
                       [this](flash::FlashOp& op, sc_core::sc_time& /*delay*/) { complete(op); });
  }
  add_registers(options.tenants);
  bus.attach(port_);
  bus.map(regs::ftl::base, regs::ftl::size, registers_.socket);
  bus.map(regs::ftl::command_mailbox, mailbox_size, mailbox_.socket);
}

void FtlBlock::add_registers(std::span<const ftl::TenantSetup> setups) {
  namespace reg = regs::ftl;
  const auto tenants = static_cast<std::uint32_t>(setups.size());
  registers_.add(reg::channel_count);
  registers_.value(reg::channel_count) = ftl_.store().layout().geometry.channels;
  registers_.add(reg::pending,
                 {.read = [this](std::uint32_t) { return static_cast<std::uint32_t>(pending()); }});
  registers_.add(reg::collecting,
                 {.read = [this](std::uint32_t) { return ftl_.collecting_banks(); }});
  add_counter(reg::operations, activity_.operations);
  add_counter(reg::latency, activity_.latency_ns, 1us / 1ns);
  add_counter(reg::reads, activity_.reads);
  add_counter(reg::old_reads, activity_.old_reads);

  const auto set_channels = [this](std::uint32_t tenant, std::uint32_t /*value*/) {
    const ftl::ChannelMask high = registers_.value(reg::channels_high, tenant);
    ftl_.allocator().set_channels(static_cast<TenantId>(tenant),
                                  high << 32 | registers_.value(reg::channels, tenant));
  };
  const auto set_mode = [this](std::uint32_t tenant, std::uint32_t value) {
    ftl_.allocator().set_mode(static_cast<TenantId>(tenant), mode_in(value));
  };
  registers_.add(reg::channels, {.written = set_channels, .count = tenants});
  registers_.add(reg::channels_high, {.written = set_channels, .count = tenants});
  registers_.add(reg::placement, {.written = set_mode, .count = tenants});
  for (std::uint32_t id = 0; id < tenants; ++id) {
    registers_.value(reg::channels, id) = static_cast<std::uint32_t>(setups[id].channels);
    registers_.value(reg::channels_high, id) =
        static_cast<std::uint32_t>(setups[id].channels >> 32);
    registers_.value(reg::placement, id) = static_cast<std::uint32_t>(setups[id].mode);
  }
}

void FtlBlock::add_counter(const regs::Register& reg, std::uint64_t& count, std::uint64_t unit) {
  const auto read_and_clear = [this, &count, unit](std::uint32_t /*index*/) {
    classify_last_read();
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(
        std::exchange(count, 0) / unit, std::numeric_limits<std::uint32_t>::max()));
  };
  registers_.add(reg, {.read = read_and_clear});
}

void FtlBlock::accept(PageOp& op) {
  check(op);
  classify_last_read();
  Request& request = requests_in_.acquire();
  request = {&op, now(), 0};
  if (op.kind == PageOp::Kind::read) {
    ++activity_.reads;
    last_read_ = unit_of(op.page);
  }
  if (op.kind == PageOp::Kind::flush || op.range_pages > 0) {
    submit(request, 0, 0, false);
  } else {
    const std::uint32_t step = std::min(page_sectors_, unit_sectors_);
    SectorMask left = op.kind == PageOp::Kind::trim ? sector_run(0, page_sectors_) : op.sectors;
    for (std::uint32_t from = 0; left != 0; from += step) {
      const SectorMask part = left & sector_run(from, step);
      left &= ~part;
      if (part != 0) submit(request, from, part >> from, left != 0 || op.more_follow);
    }
  }
  for (Job* finished : finished_) reply_later(*finished);
  finished_.clear();
  show();
}

void FtlBlock::submit(Request& request, std::uint32_t page_sector, SectorMask sectors,
                      bool more_follow) {
  const PageOp& op = *request.op;
  const std::uint64_t sector = op.page * page_sectors_ + page_sector;
  Job& job = jobs_.acquire();
  ++request.jobs;
  job.request = &request;
  job.page_sector = page_sector;
  job.kind = static_cast<Kind>(op.kind);
  job.tenant = op.tenant;
  job.page = sector / unit_sectors_;
  job.first_sector = static_cast<std::uint32_t>(sector % unit_sectors_);
  job.wanted = sectors;
  job.range_pages = unit_of(op.range_pages);
  job.force_unit_access = op.force_unit_access;
  job.more_follow = more_follow;
  job.tags.assign(op.tags.empty() ? 0 : unit_sectors_, 0);
  if (job.kind == Kind::write) {
    job.fill_tags(job.asked(),
                  [&](std::uint32_t i) { return op.tags[i - job.first_sector + page_sector]; });
  }
  // Part of a unit can only be trimmed by writing zeros.
  if (job.kind == Kind::trim && op.range_pages == 0 && page_sectors_ < unit_sectors_) {
    job.kind = Kind::write;
  }
  job.start_timing(now());
  ftl_.submit(job);
}

// Left until just before the FTL next changes, by when the page's entry has come from memory.
void FtlBlock::classify_last_read() {
  if (last_read_ && ftl_.store().holds_old_data(*last_read_)) ++activity_.old_reads;
  last_read_.reset();
}

void FtlBlock::check(const PageOp& op) const {
  const std::uint64_t pages = ftl_.store().layout().logical_pages * unit_sectors_ / page_sectors_;
  const bool whole_units = (op.page | op.range_pages) * page_sectors_ % unit_sectors_ == 0;
  bool sound = op.sectors != 0 && (op.sectors & ~sector_run(0, page_sectors_)) == 0;
  if (op.kind == PageOp::Kind::trim) sound = op.range_pages == 0 || whole_units;
  if (op.kind == PageOp::Kind::flush) sound = ftl_.buffer() != nullptr;
  if (sound && op.tenant < tenants_ && op.page < pages && op.range_pages <= pages - op.page &&
      (op.tags.empty() || op.tags.size() == page_sectors_)) {
    return;
  }
  throw CheckError(
      fmt::format("{}: tenant {}, page {}, sectors {:#x} is no read, write or trim of "
                  "one of the drive's {} pages",
                  name(), op.tenant, op.page, op.sectors, pages));
}

void FtlBlock::complete(flash::FlashOp& op) {
  classify_last_read();
  ftl_.complete(op);
  reply_to_finished();
}

void FtlBlock::wake() {
  classify_last_read();
  ftl_.wake();
  reply_to_finished();
}

// A reply may post new operations, so replies wait until the FTL has returned.
void FtlBlock::reply_to_finished() {
  replying_.swap(finished_);
  for (Job* job : replying_) job->from_flash ? reply(*job) : reply_later(*job);
  replying_.clear();
  show();
}

// A read that flash had no part in takes the time of writing its data, or zeros, to DRAM.
void FtlBlock::reply_later(Job& job) {
  Time when = now();
  if (job.kind == Kind::read) {
    when += port_.move(tlm::TLM_WRITE_COMMAND, bytes_in(job.wanted), job.tenant);
    job.stopwatch.lap(Stage::dram, when);
  }
  replies_.push(when, &job);
}

// The job that ends last accounts for the operation's time.
void FtlBlock::reply(Job& job) {
  Request& request = *job.request;
  PageOp& op = *request.op;
  if (job.kind == Kind::read && !op.tags.empty()) {
    for_each_sector(job.wanted, [&](std::uint32_t i) {
      op.tags[job.page_sector + i] = job.tags[job.first_sector + i];
    });
  }
  jobs_.release(job);
  if (--request.jobs > 0) return;
  op.spent += job.spent;
  ++activity_.operations;
  activity_.latency_ns += static_cast<std::uint64_t>((now() - request.taken) / 1ns);
  requests_in_.release(request);
  pending_probe_.set(pending());
  port_.post(op.reply_to, op, op.tenant);
}

void FtlBlock::show() {
  if (waves_.recorder() == nullptr) return;
  const ftl::FtlStats& stats = ftl_.stats();
  pending_probe_.set(pending());
  collecting_probe_.set(ftl_.collecting_banks());
  stalls_probe_.set(stats.stalled_writes);
  misses_probe_.set(stats.map_misses);
  if (slc_probe_) slc_probe_.set(ftl_.store().occupancy().slc_blocks);
  if (const ftl::WriteBuffer* buffer = ftl_.buffer()) {
    buffered_probe_.set(buffer->occupancy());
    throttled_probe_.set(buffer->waiting());
  }
  for (; collections_shown_ < stats.collections(); ++collections_shown_) {
    waves_.notify(Trigger::garbage_collection);
  }
}

}  // namespace ssdvp::hw
