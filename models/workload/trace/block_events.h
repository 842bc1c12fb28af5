// The requests behind the events of Linux's block layer, which reports each at several stages.
// blktrace, blkparse, perf and ftrace all show these events.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ssdvp/models/workload/trace/row.h"

namespace ssdvp::workload {

// The first four are stages, from the one that says most about what a drive sees.
enum class BlockAction : std::uint8_t {
  dispatch,
  queue,
  insert,
  complete,
  requeue,
  back_merge,
  front_merge
};

// By blkparse's letter; nothing for an action that has no bearing on the requests.
std::optional<BlockAction> block_action(std::string_view letter);

// "8,16".
bool is_device_number(std::string_view text);

// Sets the op, flags and range of `row` from an RWBS string and "sector + sectors". An event with
// no range has empty texts.
RowKind parse_block_request(std::string_view flags, std::string_view sector,
                            std::string_view sectors, Row& row);

// Each device is read at the best stage that it has: md and dm dispatch nothing, and a capture may
// be filtered. Rows are held back until that stage is known.
class BlockEvents {
 public:
  // Takes an event in `row`, and leaves there the next row that is ready, unless it gives `other`.
  RowKind add(BlockAction action, RowKind kind, Row& row);
  RowKind drain(Row& row) { return release(row, true); }

  // Whether the device is known to dispatch. Of its other events add() then needs only the ranges
  // of completions and requeues. It may miss a device that does.
  [[nodiscard]] bool dispatches(std::string_view device) const {
    return last_ != nullptr && last_->second.best == BlockAction::dispatch &&
           last_->first == device;
  }

 private:
  static constexpr std::size_t most_held = 65536;
  static constexpr std::size_t reach = 4096;  // how far back a merge or a requeue looks

  struct Stage {
    BlockAction best = BlockAction::complete;
    bool fixed = false;
  };
  using Stages = std::unordered_map<std::string, Stage>;
  struct Held {
    Row row;
    RowKind kind;
    BlockAction action;
    Stage* stage;
  };
  struct Request {
    const Stage* device;
    std::uint64_t offset;
    std::uint64_t bytes;
    Operation op;
    bool operator==(const Request&) const = default;
  };
  struct Passage {
    Request request;
    bool in_flight;
  };

  Stage& stage_of(Row& row);
  bool is_repeat(BlockAction action, const Request& request);
  void merge(BlockAction action, const Row& row, const Stage& stage);
  RowKind release(Row& row, bool at_end);

  Stages stages_;
  Stages::value_type* last_ = nullptr;
  std::deque<Held> held_;
  std::vector<Passage> passages_{reach};  // a ring of the last dispatches and their ends
  std::size_t passed_ = 0;
  std::deque<Request> requeued_;
};

}  // namespace ssdvp::workload
