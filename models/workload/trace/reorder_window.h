// Puts records that are slightly out of order in order, in constant memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <limits>
#include <map>

#include "ssdvp/models/workload/trace/record.h"

namespace ssdvp::workload {

class ReorderWindow {
 public:
  // How many rows late a record may be.
  static constexpr std::size_t rows = 65536;

  bool empty() const { return ordered_.empty(); }
  bool full() const { return ordered_.size() + late_.size() > rows; }

  // Whether a record of this time can still take its place.
  bool admits(std::int64_t time_ns) const { return time_ns >= released_ns_; }

  void push(const Record& record) {
    if (ordered_.empty() || record.time_ns >= ordered_.back().time_ns) {
      ordered_.push_back(record);
    } else {
      late_.emplace(record.time_ns, record);
    }
  }

  // Takes `gap_ns` out of the time after `start_ns`, unless a record from there has left already.
  bool close_gap(std::int64_t start_ns, std::int64_t gap_ns) {
    if (!admits(start_ns)) return false;
    const std::int64_t middle_ns = start_ns + gap_ns / 2;
    std::deque<Record> moved;
    for (; !ordered_.empty() && ordered_.back().time_ns > middle_ns; ordered_.pop_back()) {
      moved.push_front(ordered_.back());
    }
    for (auto late = late_.upper_bound(middle_ns); late != late_.end(); late = late_.erase(late)) {
      moved.push_back(late->second);
    }
    for (Record& record : moved) {
      record.time_ns = std::max(record.time_ns - gap_ns, released_ns_);
      push(record);
    }
    return true;
  }

  // The earliest record. Those of one time keep the order of the file.
  Record pop() {
    Record record = ordered_.front();
    if (!late_.empty() && late_.begin()->first < record.time_ns) {
      record = late_.begin()->second;
      late_.erase(late_.begin());
    } else {
      ordered_.pop_front();
    }
    released_ns_ = record.time_ns;
    return record;
  }

 private:
  std::deque<Record> ordered_;
  std::multimap<std::int64_t, Record> late_;  // each earlier than the last of ordered_
  std::int64_t released_ns_ = std::numeric_limits<std::int64_t>::min();
};

}  // namespace ssdvp::workload
