// A tenant's latest commands, in DRAM, for the classifier and for re-evaluating the cache.
#pragma once

#include <cstdint>

#include "ssdvp/sw/hal/hal.h"
#include "ssdvp/sw/techniques/rc_rnn/models.h"

namespace ssdvp::sw::rc_rnn {

class Journal {
 public:
  struct Entry {
    Features features{};
    std::uint64_t first_page = 0;
    std::uint32_t pages = 0;
  };

  Journal() = default;
  Journal(Address ring, std::uint32_t length) : ring_(ring), length_(length) {}

  // Commands are numbered from 0. Those from begin() to end() are there.
  std::uint64_t begin() const { return end_ > length_ ? end_ - length_ : 0; }
  std::uint64_t end() const { return end_; }

  void append(Hal& hal, const Entry& entry) {
    hal.write(address_of(end_++), std::as_bytes(std::span(&entry, 1)));
  }
  Entry at(Hal& hal, std::uint64_t number) const { return hal.load<Entry>(address_of(number)); }

 private:
  Address address_of(std::uint64_t number) const {
    return static_cast<Address>(ring_ + number % length_ * sizeof(Entry));
  }

  Address ring_ = 0;
  std::uint32_t length_ = 1;
  std::uint64_t end_ = 0;
};

}  // namespace ssdvp::sw::rc_rnn
