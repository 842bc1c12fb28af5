#include "ssdvp/tlm/host/data_mover.h"

#include "ssdvp/models/regs/host.h"

namespace ssdvp::hw {
namespace {

using Kind = PageRequest::Kind;

std::uint32_t first_of(SectorMask sectors) {
  return static_cast<std::uint32_t>(std::countr_zero(sectors));
}

}  // namespace

DataMover::DataMover(const nvme::HostConfig& config, Wiring wiring, QueueEngine& queues,
                     AxiPort& port, Interconnect& bus)
    : config_(config),
      wiring_(std::move(wiring)),
      queues_(queues),
      port_(port),
      completions_("completions", [this](Piece& piece) { returned(piece); }),
      on_link_("on_link", [this](Piece* piece) { store(*piece); }),
      on_bus_("on_bus", [this](Piece* piece) { post(*piece); }) {
  bus.map(regs::host::completion_mailbox, mailbox_size, completions_.socket);
}

void DataMover::start(HostCommand& command) {
  const nvme::Opcode opcode = command.entry.opcode;
  if (command.status != nvme::Status::success) return start_pages(command, Kind::read, 0, 0);
  if (opcode == nvme::Opcode::dataset) return start_trim(command);
  if (opcode == nvme::Opcode::flush) {
    command.pages_left = 1;
    return post(make_piece(command, Kind::flush, 0, 1));
  }
  start_pages(command, opcode == nvme::Opcode::read ? Kind::read : Kind::write,
              command.first_sector, command.first_sector + command.sectors);
}

// A long trim is one descriptor, as is one of mapping units that are larger than a page.
void DataMover::start_trim(HostCommand& command) {
  constexpr std::uint64_t most_single_pages = 32;
  const std::uint32_t grain = config_.trim_sectors();
  const std::uint64_t first = (command.first_sector + grain - 1) / grain * grain;
  const std::uint64_t end =
      std::max(first, (command.first_sector + command.sectors) / grain * grain);
  const std::uint64_t pages = (end - first) / config_.sectors_per_page;
  if (pages == 0 || (pages <= most_single_pages && grain == config_.sectors_per_page)) {
    return start_pages(command, Kind::trim, first, end);
  }
  command.pages_left = 1;
  Piece& piece = make_piece(command, Kind::trim, first, config_.sectors_per_page);
  piece.range_pages = pages;
  receive(piece);
}

void DataMover::start_pages(HostCommand& command, Kind kind, std::uint64_t sector,
                            std::uint64_t end) {
  if (sector == end) {
    command.spent = {};
    command.finish = now() + command.lag;
    return wiring_.done(command);
  }
  const std::uint32_t per_page = config_.sectors_per_page;
  const auto pages = static_cast<std::uint32_t>((end - 1) / per_page - sector / per_page + 1);
  command.pages_left = pages;
  while (sector < end) {
    const auto count =
        static_cast<std::uint32_t>(std::min(end - sector, per_page - sector % per_page));
    Piece& piece = make_piece(command, kind, sector, count);
    sector += count;
    piece.command_pages = pages;
    piece.more_follow = kind == Kind::read && sector < end;
    kind == Kind::read ? post(piece) : receive(piece);
  }
}

DataMover::Piece& DataMover::make_piece(HostCommand& command, Kind kind, std::uint64_t first_sector,
                                        std::uint32_t sectors) {
  const std::uint32_t per_page = config_.sectors_per_page;
  Piece& piece = pieces_.acquire();
  piece.command = &command;
  piece.host_address = command.entry.data + (first_sector - command.first_sector) * sector_bytes;
  piece.lag = {};
  piece.reply_to = regs::host::completion_mailbox;
  piece.kind = kind;
  piece.force_unit_access = (command.entry.dword12 & nvme::Command::force_unit_access) != 0;
  piece.tenant = command.tenant;
  piece.page = wiring_.namespaces[command.tenant].first_page + first_sector / per_page;
  piece.sectors = sector_run(static_cast<std::uint32_t>(first_sector % per_page), sectors);
  piece.spent = {};
  piece.range_pages = 0;
  piece.more_follow = false;
  if (wiring_.check_data) {
    piece.tag_store.assign(per_page, 0);
    piece.tags = piece.tag_store;
  }
  return piece;
}

// Pulls a write's data over the link. A trim has none, but keeps its place behind earlier writes.
void DataMover::receive(Piece& piece) {
  Time link{};
  if (piece.kind == Kind::write) {
    link = queues_.transfer(tlm::TLM_READ_COMMAND, piece.host_address, data_.data(),
                            bytes_in(piece.sectors));
    if (wiring_.check_data) {
      for_each_sector(piece.sectors, [&](std::uint32_t i) {
        piece.tags[i] = load_tag(data_.data(), i - first_of(piece.sectors));
      });
    }
  }
  last_off_link_ = std::max(last_off_link_, now() + link);
  piece.spent[Stage::link] = last_off_link_ - now();
  on_link_.push(last_off_link_, &piece);
}

// The cache hears of a page only once it is in DRAM, where a channel may come for it.
void DataMover::store(Piece& piece) {
  Time dram{};
  if (piece.kind == Kind::write) {
    dram = port_.move(tlm::TLM_WRITE_COMMAND, bytes_in(piece.sectors), piece.tenant);
  }
  last_off_bus_ = std::max(last_off_bus_, now() + dram);
  piece.spent[Stage::dram] = last_off_bus_ - now();
  on_bus_.push(last_off_bus_, &piece);
}

// Data streams from DRAM onto the link, so the slower of the two sets the time.
Time DataMover::send_to_host(Piece& piece) {
  if (wiring_.check_data) {
    for_each_sector(piece.sectors, [&](std::uint32_t i) {
      store_tag(data_.data(), i - first_of(piece.sectors), piece.tags[i]);
    });
  }
  const std::uint32_t bytes = bytes_in(piece.sectors);
  const Time dram = port_.move(tlm::TLM_READ_COMMAND, bytes, piece.tenant);
  const Time link =
      queues_.transfer(tlm::TLM_WRITE_COMMAND, piece.host_address, data_.data(), bytes);
  piece.spent[dram > link ? Stage::dram : Stage::link] += std::max(dram, link);
  return std::max(dram, link);
}

void DataMover::returned(Piece& piece) {
  if (config_.stream_reads || piece.kind != Kind::read) return finish(piece);
  std::vector<Piece*>& held = piece.command->held;
  held.push_back(&piece);
  if (held.size() < piece.command_pages) return;
  const LatencyBreakdown slowest = piece.spent;  // the others have waited for what it did
  for (Piece* each : held) {
    each->spent = slowest;
    finish(*each);
  }
  held.clear();
}

void DataMover::finish(Piece& piece) {
  HostCommand& command = *piece.command;
  piece.spent[Stage::controller] += piece.lag;
  const Time end =
      now() + command.lag + piece.lag + (piece.kind == Kind::read ? send_to_host(piece) : Time{});
  if (end >= command.finish) {
    command.finish = end;
    command.spent = piece.spent;
  }
  pieces_.release(piece);
  if (--command.pages_left == 0) wiring_.done(command);
}

}  // namespace ssdvp::hw
