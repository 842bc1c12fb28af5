#include "ssdvp/tlm/flash/channel_controller.h"

#include <algorithm>
#include <string>
#include <utility>

namespace ssdvp::hw {
namespace {

using flash::Command;
using flash::FlashOp;
using State = Way::State;

void lap(const flash::Batch& batch, Stage stage, Time until) {
  for (FlashOp* op : batch) op->stopwatch.lap(stage, until);
}

// A command is brief and sets an array to work, so by default it goes first. A program's data goes
// last, except that in arrival order there is only one line.
std::size_t line_for(Need need, const flash::Scheduling& scheduling) {
  if (scheduling.order == flash::Order::fifo) return 0;
  if (need == Need::data_in) return 2;
  const bool commands_first = scheduling.arbitration == flash::Arbitration::commands_first;
  return (need == Need::command) == commands_first ? 0 : 1;
}

}  // namespace

ChannelController::ChannelController(const sc_core::sc_module_name& name,
                                     const flash::FlashConfig& config, Interconnect& bus,
                                     flash::ChannelStats& stats, const WaveScope& waves)
    : sc_module(name),
      requests("requests", [this](FlashOp& op, sc_core::sc_time& /*delay*/) { accept(op); }),
      done("done"),
      config_(config),
      stats_(stats),
      dma_("dma"),
      retry_random_(config.timing.retry.seed),
      wires_free_("wires_free",
                  [this] {
                    will_arbitrate_ = false;
                    arbitrate();
                  }),
      decoder_("decoder", [this](FlashOp* op) { give_back(*op); }),
      use_probe_(waves.state("state", {"idle", "command", "data_in", "data_out"})) {
  bus.attach(dma_);
  for (std::uint32_t way = 0; way < config.geometry.ways(); ++way) {
    const std::string die = "die" + std::to_string(way);
    ways_.push_back(std::make_unique<Way>(die, config_, stats.dies.at(way), waves.scope(die),
                                          [this, way] { die_ready(*ways_[way]); }));
  }
}

void ChannelController::accept(FlashOp& op) {
  Way& way = *ways_[op.way];
  ++pending_;
  op.gc_before = way.on_gc.before(now());
  way.queue.push(op);
  way.queue_probe.set(way.queue.size());
  if (op.more_follow) return;
  line_up(way);
  arbitrate();
}

// A die keeps its place in a line for as long as its need stays the same.
inline void ChannelController::line_up(Way& way) {
  const Need need = way.need();
  if (need == way.asked) return;
  if (way.asked == Need::nothing) way.wires_gc_before = on_gc_.before(now());
  way.asked = need;
  way.unlink();
  if (need != Need::nothing) lines_[line_for(need, config_.scheduling)].push_back(way);
}

void ChannelController::arbitrate() {
  while (!will_arbitrate_) {
    Line* line = next_line();
    if (line == nullptr) return;
    if (now() < free_at_) {
      will_arbitrate_ = true;
      return wires_free_.set(free_at_);
    }
    const bool passes_data_in = line != &lines_.back() && !lines_.back().empty();
    data_in_overtakes_ = passes_data_in ? data_in_overtakes_ + 1 : 0;
    Way& way = line->front();
    line->pop_front();
    way.asked = Need::nothing;
    grant(way);
    line_up(way);
  }
}

inline ChannelController::Line* ChannelController::next_line() {
  if (data_in_overtakes_ >= config_.scheduling.max_overtakes && !lines_.back().empty()) {
    return &lines_.back();
  }
  for (Line& line : lines_) {
    if (!line.empty()) return &line;
  }
  return nullptr;
}

void ChannelController::grant(Way& way) {
  const Need need = way.need();
  if (need == Need::nothing) return;
  if (need == Need::data_out) return send_data_out(way);
  if (need == Need::data_in) return load_program(way);
  switch (way.state) {
    case State::idle:
      return way.queue.next() == Command::read ? start_read(way) : start_erase(way);
    case State::suspended:
      return way.read_may_pass() ? start_read(way) : resume(way);
    case State::program:
    case State::erase:
      return suspend(way);
    default:
      return start_read(way);
  }
}

// The operations have left their queue. They waited for garbage collection for as long as that had
// their die, or the wires that their die stood in line for.
void ChannelController::admit(Way& way, const flash::Batch& batch) {
  const Time time = now();
  way.queue_probe.set(way.queue.size());
  const Time behind_gc = way.on_gc.before(time) + on_gc_.before(time) - way.wires_gc_before;
  for (FlashOp* op : batch) {
    stats_.count(*op);
    op->stopwatch.lap(Stage::flash_queue, time, behind_gc - op->gc_before);
  }
  if (batch.size() > 1) {
    stats_.multi_plane_operations[batch.command()] += std::uint64_t{batch.size()} * batch[0].pages;
  }
}

void ChannelController::start_read(Way& way) {
  const Time time = now();
  flash::ReadPipeline::Read read;
  way.queue.take_read(way.readable(), read.batch);
  admit(way, read.batch);
  way.reads_let_in += way.set_aside.empty() ? 0U : 1U;

  const Time lead = config_.timing.command * read.batch.size();
  occupy(way, read.batch[0], Use::command, lead);
  read.retries = draw_retries(read.batch);
  DieCommand message{DieCommand::Kind::start, read.batch, read.retries};
  read.sensed_at = time + way.link.send(message, lead);
  lap(read.batch, Stage::channel, time + lead);
  lap(read.batch, Stage::flash_array, read.sensed_at);
  if (read.batch.is_housekeeping()) way.on_gc.add(time, read.sensed_at);

  way.reads.add(read);
  if (way.state == State::data_ready) return;
  way.enter(State::read);
  way.busy_until(way.reads.front().sensed_at);
}

// A command is repeated until all its pages have been decoded.
std::uint32_t ChannelController::draw_retries(const flash::Batch& batch) {
  const flash::ReadRetry& retry = config_.timing.retry;
  std::uint32_t most = 0;
  for (std::uint32_t page = 0; retry.rate > 0 && page < batch.size(); ++page) {
    std::uint32_t count = 0;
    while (count < retry.limit && retry_random_.chance(count == 0 ? retry.rate : retry.repeat)) {
      ++count;
    }
    most = std::max(most, count);
  }
  stats_.read_retries += std::uint64_t{most} * batch.size();
  return most;
}

void ChannelController::send_data_out(Way& way) {
  const Time time = now();
  FlashOp& op = way.current[way.sent];
  const std::uint32_t bytes = bytes_in(op.sectors) * config_.geometry.codeword_sectors();
  const Time on_wires = config_.timing.channel_rate.time_for(bytes) * (1 + way.retries);
  const Time duration = std::max(on_wires, dma_.move(tlm::TLM_WRITE_COMMAND, bytes, op.tenant));
  op.stopwatch.lap(Stage::flash_queue, time, on_gc_.before(time) - way.wires_gc_before);
  op.stopwatch.lap(Stage::channel, time + on_wires);
  op.stopwatch.lap(Stage::dram, time + duration);
  occupy(way, op, Use::data_out, on_wires, duration - on_wires);
  if (flash::is_housekeeping(op.origin)) way.on_gc.add(time, time + duration);
  way.enter(State::data_out);
  way.busy_until(time + duration);
  will_arbitrate_ = true;
}

void ChannelController::start_erase(Way& way) {
  way.queue.take(Command::erase, way.current);
  admit(way, way.current);
  occupy(way, way.current[0], Use::command, config_.timing.command * way.current.size());
  lap(way.current, Stage::channel, free_at_);
  way.enter(State::erase);
  start_array(way, DieCommand::Kind::start, free_at_ - now());
}

// Data streams through the controller, so the slower of the channel and the bus sets the pace.
void ChannelController::load_program(Way& way) {
  const Time time = now();
  flash::Batch& batch = way.loaded;
  way.queue.take(Command::program, batch);
  admit(way, batch);

  const std::uint32_t passes = batch[0].slc ? 1 : config_.timing.program_passes;
  const std::uint32_t bytes = config_.geometry.page_bytes * batch[0].pages * passes;
  const Time on_wires =
      (config_.timing.command + config_.timing.channel_rate.time_for(bytes)) * batch.size();
  Time duration = on_wires;
  for (const FlashOp* op : batch) {
    duration = std::max(duration, dma_.move(tlm::TLM_READ_COMMAND, bytes, op->tenant));
  }
  way.loaded_at = time + duration + config_.timing.ecc_encode;
  lap(batch, Stage::channel, time + on_wires);
  lap(batch, Stage::dram, time + duration);
  lap(batch, Stage::channel, way.loaded_at);
  occupy(way, batch[0], Use::data_in, on_wires, duration - on_wires);
  for (FlashOp* op : batch) op->gc_before = way.on_gc.before(time);
  if (way.state == State::idle) start_program(way);
}

// As soon as its data is in, which with a cache register it may be already.
void ChannelController::start_program(Way& way) {
  const Time time = now();
  const Time start = std::max(time, way.loaded_at);
  way.current = way.loaded;
  way.loaded.clear();
  for (FlashOp* op : way.current) {
    op->stopwatch.lap(Stage::flash_queue, start, way.on_gc.before(time) - op->gc_before);
  }
  way.state = State::program;
  if (start > time) way.state_probe.set(State::data_in);
  way.state_probe.set_at(start, State::program);
  start_array(way, DieCommand::Kind::start, start - time);
}

// Starts or resumes the current program or erase, `lead` from now.
void ChannelController::start_array(Way& way, DieCommand::Kind kind, Time lead) {
  if (kind == DieCommand::Kind::start) way.reads_let_in = way.suspensions = 0;
  way.array_from = now() + lead;
  DieCommand message{kind, way.current};
  way.busy_until(now() + way.link.send(message, lead));
  if (way.current.is_housekeeping()) way.on_gc.add(now(), way.ready_at);
}

void ChannelController::suspend(Way& way) {
  ++stats_.suspensions[way.current.command()];
  ++way.suspensions;
  way.set_aside = way.current;
  occupy(way, way.current[0], Use::command, config_.timing.command);
  // An array that has yet to start is suspended as it does.
  const Time at = std::max(way.next_pause(), way.array_from);
  lap(way.current, Stage::flash_array, at);
  way.enter(State::suspending);
  way.alarm.cancel();
  DieCommand message{DieCommand::Kind::suspend, way.set_aside};
  way.busy_until(now() + way.link.send(message, at - now()));
  way.on_gc.stop(way.ready_at);
}

void ChannelController::resume(Way& way) {
  way.current = way.set_aside;
  way.set_aside.clear();
  occupy(way, way.current[0], Use::command, config_.timing.command);
  lap(way.current, Stage::flash_queue, free_at_);
  way.enter(way.current.command() == Command::erase ? State::erase : State::program);
  start_array(way, DieCommand::Kind::resume, config_.timing.command);
}

inline void ChannelController::occupy(Way& way, const FlashOp& op, Use use, Time on_wires,
                                      Time held_by_bus) {
  const Time time = now();
  free_at_ = time + on_wires + held_by_bus;
  stats_.busy += stats_.spans.add(time, time + on_wires);
  way.stats.work(time, time + on_wires);
  if (flash::is_housekeeping(op.origin)) on_gc_.add(time, free_at_);
  use_probe_.pulse(time, free_at_, use);
}

// Giving an operation back may bring new ones. All of them queue before the wires are granted, so
// that they can pair up.
void ChannelController::die_ready(Way& way) {
  const bool held_wires = way.state == State::data_out;
  const bool alarm_pending = std::exchange(will_arbitrate_, true) && !held_wires;
  switch (way.state) {
    case State::read:
      take_sensed(way);
      break;
    case State::data_out:
      finish_data_out(way);
      break;
    case State::suspending:
      way.enter(State::suspended);
      break;
    default:
      finish_array(way);
  }
  line_up(way);
  will_arbitrate_ = alarm_pending;
  arbitrate();
}

// Moves on to the next read's data, or waits for it.
void ChannelController::take_sensed(Way& way) {
  if (way.reads.empty()) return way.release();
  const flash::ReadPipeline::Read& read = way.reads.front();
  if (read.sensed_at > now()) {
    way.enter(State::read);
    return way.busy_until(read.sensed_at);
  }
  way.current = read.batch;
  way.retries = read.retries;
  way.sent = 0;
  way.reads.pop_front();
  way.enter(State::data_ready);
}

void ChannelController::finish_data_out(Way& way) {
  FlashOp& op = way.current[way.sent++];
  way.sent < way.current.size() ? way.enter(State::data_ready) : take_sensed(way);
  const Time decoded = now() + config_.timing.ecc_decode;
  op.stopwatch.lap(Stage::channel, decoded);
  config_.timing.ecc_decode == Time{} ? give_back(op) : decoder_.push(decoded, &op);
}

void ChannelController::finish_array(Way& way) {
  const flash::Batch finished = way.current;
  lap(finished, Stage::flash_array, now());
  way.loaded.empty() ? way.release() : start_program(way);
  for (FlashOp* op : finished) give_back(*op);
}

inline void ChannelController::give_back(FlashOp& op) {
  --pending_;
  done.send(op);
}

}  // namespace ssdvp::hw
