// One read, program or erase on its way from the FTL to a die and back.
#pragma once

#include <algorithm>
#include <array>
#include <boost/intrusive/list.hpp>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "ssdvp/models/base/ids.h"
#include "ssdvp/models/base/latency_breakdown.h"
#include "ssdvp/models/flash/geometry.h"

namespace ssdvp::flash {

enum class Command : std::uint8_t { read, program, erase };
inline constexpr std::array<std::string_view, 3> command_names{"read", "program", "erase"};

// Why an operation is done. merge is the read of a host write's read-modify-write.
enum class Origin : std::uint8_t { host, merge, mapping, gc, wear_levelling, parity, padding };
inline constexpr std::array<std::string_view, 7> origin_names{
    "host", "read_modify_write", "mapping", "gc", "wear_levelling", "parity", "padding"};

constexpr bool is_housekeeping(Origin origin) {
  return origin == Origin::gc || origin == Origin::wear_levelling;
}

// An array indexed by the first N values of an enumeration.
template <class Enum, class T, std::size_t N>
struct EnumArray : std::array<T, N> {
  T& operator[](Enum key) { return this->data()[static_cast<std::size_t>(key)]; }
  const T& operator[](Enum key) const { return this->data()[static_cast<std::size_t>(key)]; }
};
template <class T>
using PerCommand = EnumArray<Command, T, command_names.size()>;
template <class T>
using PerOrigin = EnumArray<Origin, T, origin_names.size()>;

// Splits an operation's life into laps, so that the parts always add up to the whole. The FTL's own
// operations, which nobody times, leave it unstarted.
class Stopwatch {
 public:
  void start(Time now, LatencyBreakdown& spent) {
    spent_ = &spent;
    mark_ = now;
  }
  // Charges the time from the end of the last lap up to `until`.
  void lap(Stage stage, Time until) {
    if (spent_ == nullptr) return;
    (*spent_)[stage] += until - mark_;
    mark_ = until;
  }
  // The same for a wait, of which garbage collection caused `for_gc`.
  void lap(Stage stage, Time until, Time for_gc) {
    if (spent_ == nullptr) return;
    spent_->add_wait(stage, until - mark_, std::min(for_gc, until - mark_));
    mark_ = until;
  }
  // The same for a wait behind other work, whose own waits for garbage collection it inherits.
  void lap(Stage stage, Time until, const LatencyBreakdown& blocker) {
    if (spent_ != nullptr) lap(stage, until, blocker.gc_part_of(until - mark_));
  }
  // Takes over the laps of an operation that was done on its behalf, from the end of the last lap.
  void adopt(const Stopwatch& operation) {
    if (spent_ == nullptr) return;
    *spent_ += *operation.spent_;
    mark_ = operation.mark_;
  }

  [[nodiscard]] bool running() const { return spent_ != nullptr; }
  // Nothing, if it is not running.
  [[nodiscard]] LatencyBreakdown spent() const { return running() ? *spent_ : LatencyBreakdown{}; }

 private:
  LatencyBreakdown* spent_ = nullptr;
  Time mark_{};
};

using ListHook =
    boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>>;
template <class T>
using List = boost::intrusive::list<T, boost::intrusive::base_hook<ListHook>,
                                    boost::intrusive::constant_time_size<false>>;

struct FlashOp : ListHook {
  Command command = Command::read;
  Origin origin = Origin::host;
  bool more_follow = false;  // the next op belongs with this one: queue both before starting either
  TenantId tenant{};         // who is charged for it
  std::uint32_t channel = 0;
  std::uint32_t way = 0;
  PageAddress address;
  SectorMask sectors = 0;     // the codewords that a read sends over the channel
  std::uint64_t arrival = 0;  // its number in its die's queue
  std::vector<Tag> tags;      // one a sector of its pages; empty unless data is checked
  Stopwatch stopwatch;
  std::uint32_t pages = 1;  // from `address` on; only a program has more than one
  Time gc_before{};         // how long its die had worked for garbage collection when it arrived
  bool slc = false;         // its block is used with one bit a cell
};

// The operations of one command: the same page offset on different planes of a die.
class Batch {
 public:
  void push_back(FlashOp& op) {
    ops_.at(size_++) = &op;
    planes_ |= 1U << op.address.plane;
  }
  void clear() { size_ = planes_ = 0; }

  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] std::uint32_t plane_mask() const { return planes_; }
  [[nodiscard]] FlashOp& operator[](std::uint32_t index) const { return *ops_[index]; }
  [[nodiscard]] FlashOp* const* begin() const { return ops_.data(); }
  [[nodiscard]] FlashOp* const* end() const { return ops_.data() + size_; }
  [[nodiscard]] Command command() const { return ops_[0]->command; }
  [[nodiscard]] bool is_housekeeping() const { return flash::is_housekeeping(ops_[0]->origin); }

 private:
  std::uint32_t size_ = 0;
  std::uint32_t planes_ = 0;
  std::array<FlashOp*, Geometry::max_planes> ops_{};
};

}  // namespace ssdvp::flash
