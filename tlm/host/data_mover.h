// Splits commands into pages, posts those to the cache, and moves their data between link and DRAM.
#pragma once

#include <functional>

#include "ssdvp/models/host/config.h"
#include "ssdvp/tlm/bus/interconnect.h"
#include "ssdvp/tlm/common/mailbox.h"
#include "ssdvp/tlm/common/timed_queue.h"
#include "ssdvp/tlm/host/host_command.h"
#include "ssdvp/tlm/host/queue_engine.h"

namespace ssdvp::hw {

class DataMover {
 public:
  struct Wiring {
    const std::vector<nvme::Namespace>& namespaces;
    Address cache_mailbox;
    bool check_data;
    std::function<void(HostCommand&)> done;  // once its `finish` and `spent` are known
  };

  // Maps its mailbox on the bus.
  DataMover(const nvme::HostConfig& config, Wiring wiring, QueueEngine& queues, AxiPort& port,
            Interconnect& bus);

  void start(HostCommand& command);

 private:
  using Piece = HostCommand::Piece;

  void start_trim(HostCommand& command);
  void start_pages(HostCommand& command, PageRequest::Kind kind, std::uint64_t sector,
                   std::uint64_t end);
  Piece& make_piece(HostCommand& command, PageRequest::Kind kind, std::uint64_t first_sector,
                    std::uint32_t sectors);
  void receive(Piece& piece);
  void store(Piece& piece);
  void post(Piece& piece) { port_.post(wiring_.cache_mailbox, piece, piece.tenant); }
  void returned(Piece& piece);
  void finish(Piece& piece);
  Time send_to_host(Piece& piece);

  const nvme::HostConfig& config_;
  Wiring wiring_;
  QueueEngine& queues_;
  AxiPort& port_;
  Mailbox<Piece> completions_;
  TimedQueue<Piece*> on_link_;  // writes and trims pass these two in order
  TimedQueue<Piece*> on_bus_;
  Time last_off_link_{};
  Time last_off_bus_{};
  Pool<Piece> pieces_;
  std::vector<unsigned char> data_ = std::vector<unsigned char>(max_page_bytes);
};

}  // namespace ssdvp::hw
