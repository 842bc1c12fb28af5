// One flash channel: it queues operations for its dies, gives the shared wires to one die at a
// time, and streams page data between them and DRAM.
//
// The wires are free while an array works, so dies interleave. A read costs two kernel events and a
// program one, and either one more if it has to wait for the wires.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "ssdvp/models/base/random.h"
#include "ssdvp/tlm/bus/interconnect.h"
#include "ssdvp/tlm/flash/way.h"

namespace ssdvp::hw {

class ChannelController : public sc_core::sc_module {
 public:
  // Attaches its DMA port to the bus. `stats` has an entry for each way.
  ChannelController(const sc_core::sc_module_name& name, const flash::FlashConfig& config,
                    Interconnect& bus, flash::ChannelStats& stats, const WaveScope& waves);

  // An operation comes back through `done`, never inside the call that brought it.
  LinkIn<flash::FlashOp> requests;
  LinkOut<flash::FlashOp> done;
  InitiatorSocket& die_socket(std::uint32_t way) { return ways_[way]->link.socket; }

  // Operations taken and not yet given back.
  [[nodiscard]] std::size_t pending() const { return pending_; }

 private:
  enum class Use : std::uint8_t { idle, command, data_in, data_out };  // a pulse ends in 0, idle
  using Line = boost::intrusive::list<Way, boost::intrusive::constant_time_size<false>>;

  void accept(flash::FlashOp& op);
  void line_up(Way& way);
  void arbitrate();
  Line* next_line();
  void grant(Way& way);

  void admit(Way& way, const flash::Batch& batch);
  void start_read(Way& way);
  std::uint32_t draw_retries(const flash::Batch& batch);
  void start_erase(Way& way);
  void load_program(Way& way);
  void start_program(Way& way);
  void start_array(Way& way, DieCommand::Kind kind, Time lead);
  void send_data_out(Way& way);
  void suspend(Way& way);
  void resume(Way& way);
  void occupy(Way& way, const flash::FlashOp& op, Use use, Time on_wires, Time held_by_bus = {});

  void die_ready(Way& way);
  static void take_sensed(Way& way);
  void finish_data_out(Way& way);
  void finish_array(Way& way);
  void give_back(flash::FlashOp& op);

  flash::FlashConfig config_;
  flash::ChannelStats& stats_;
  AxiPort dma_;
  std::array<Line, 3> lines_;  // for the wires, most pressing first
  std::vector<std::unique_ptr<Way>> ways_;
  std::uint32_t data_in_overtakes_ = 0;
  std::size_t pending_ = 0;

  Random retry_random_;

  Time free_at_{};
  BusyTime on_gc_;               // the wires' work for garbage collection
  bool will_arbitrate_ = false;  // something is sure to call arbitrate() once the wires are free
  Alarm wires_free_;
  TimedQueue<flash::FlashOp*> decoder_;
  Probe use_probe_;
};

}  // namespace ssdvp::hw
