#include "ssdvp/models/workload/trace/block_events.h"

#include <fmt/core.h>

#include <algorithm>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/workload/limits.h"
#include "ssdvp/models/workload/text/words.h"
#include "ssdvp/models/workload/trace/numbers.h"
#include "ssdvp/models/workload/trace/op_names.h"

namespace ssdvp::workload {

std::optional<BlockAction> block_action(std::string_view letter) {
  constexpr std::string_view letters = "dqicrmf";
  if (letter.size() != 1) return std::nullopt;
  const auto* found = std::ranges::find(letters, to_lower(letter.front()));
  if (found == letters.end()) return std::nullopt;
  return static_cast<BlockAction>(found - letters.begin());
}

bool is_device_number(std::string_view text) {
  return text.size() >= 3 && is_digit(text.front()) && is_digit(text.back()) &&
         std::count(text.begin(), text.end(), ',') == 1;
}

RowKind parse_block_request(std::string_view flags, std::string_view sector,
                            std::string_view sectors, Row& row) {
  const std::optional<RowKind> kind = parse_op_name(flags, row);
  if (!kind) throw RowError(fmt::format("the flags {} are not the block layer's", excerpt(flags)));
  row.bytes = sector.empty() ? 0 : parse_bytes(sectors, sector_bytes, "size");
  // With no length, the sector may be -1.
  row.offset = row.bytes == 0 ? 0 : parse_bytes(sector, sector_bytes, "sector");
  // The rest without a range are commands passed straight to the device.
  return row.bytes != 0 || row.flush_first || row.op == Operation::flush ? *kind : RowKind::untyped;
}

RowKind BlockEvents::add(BlockAction action, RowKind kind, Row& row) {
  Stage& stage = stage_of(row);
  if (action == BlockAction::back_merge || action == BlockAction::front_merge) {
    if (stage.best == BlockAction::queue) merge(action, row, stage);
    return RowKind::other;
  }
  if (kind == RowKind::request && is_repeat(action, {&stage, row.offset, row.bytes, row.op})) {
    return RowKind::other;
  }
  // A command that is passed straight to the device says nothing of the stages of requests.
  if (action < stage.best && !stage.fixed && kind == RowKind::request) stage.best = action;
  if (action != stage.best) return RowKind::other;
  if (held_.empty() && action == BlockAction::dispatch) return kind;
  held_.push_back({row, kind, action, &stage});
  return release(row, false);
}

// Also makes the row's device a name that lasts.
BlockEvents::Stage& BlockEvents::stage_of(Row& row) {
  if (last_ == nullptr || last_->first != row.device) {
    last_ = &*stages_.try_emplace(std::string(row.device)).first;
    if (stages_.size() > max_trace_devices) {
      throw RowError(fmt::format("the trace has more than {} devices", max_trace_devices));
    }
  }
  row.device = last_->first;
  return last_->second;
}

// A busy driver hands a request back, before its dispatch or after it, and gets it again later.
bool BlockEvents::is_repeat(BlockAction action, const Request& request) {
  if (action == BlockAction::queue || action == BlockAction::insert) return false;
  bool repeat = false;
  if (action == BlockAction::requeue) {
    for (std::size_t back = 1; back <= std::min(passed_, reach); ++back) {
      const Passage& passage = passages_[(passed_ - back) % reach];
      if (passage.request != request) continue;
      if (passage.in_flight) requeued_.push_back(request);
      break;
    }
    if (requeued_.size() > reach) requeued_.pop_front();
  } else if (!requeued_.empty()) {
    const auto found = std::ranges::find(requeued_, request);
    repeat = found != requeued_.end() && action == BlockAction::dispatch;
    if (found != requeued_.end()) requeued_.erase(found);
  }
  passages_[passed_++ % reach] = {request, action == BlockAction::dispatch};
  return repeat;
}

// What was queued a moment ago joins the request that it touches.
void BlockEvents::merge(BlockAction action, const Row& row, const Stage& stage) {
  const auto last = held_.rbegin() + static_cast<std::ptrdiff_t>(std::min(held_.size(), reach));
  const auto find = [&](auto from, auto fits) {
    return std::find_if(from, last, [&](const Held& held) {
      return held.stage == &stage && held.action == BlockAction::queue &&
             held.kind == RowKind::request && held.row.op == row.op && fits(held.row);
    });
  };
  const auto part = find(held_.rbegin(), [&](const Row& other) {
    return other.offset == row.offset && other.bytes == row.bytes;
  });
  if (part == last) return;
  const auto whole = find(part + 1, [&](const Row& other) {
    return action == BlockAction::back_merge ? other.offset + other.bytes == row.offset
                                             : other.offset == row.offset + row.bytes;
  });
  if (whole == last || whole->row.bytes + row.bytes > max_transfer_bytes) return;
  whole->row.offset = std::min(whole->row.offset, row.offset);
  whole->row.bytes += row.bytes;
  held_.erase(std::next(part).base());
}

RowKind BlockEvents::release(Row& row, bool at_end) {
  while (!held_.empty() && held_.front().action != held_.front().stage->best) held_.pop_front();
  if (held_.empty()) return RowKind::other;
  const Held first = held_.front();
  if (first.action != BlockAction::dispatch && !at_end && held_.size() <= most_held) {
    return RowKind::other;
  }
  // A request that was given at an early stage must not come again at a later one.
  if (first.action != BlockAction::complete) first.stage->fixed = true;
  held_.pop_front();
  row = first.row;
  return first.kind;
}

}  // namespace ssdvp::workload
