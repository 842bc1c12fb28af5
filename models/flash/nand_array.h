// The cells of one die: what has been programmed, the rules that NAND imposes, and the version
// tags.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ssdvp/models/flash/flash_op.h"
#include "ssdvp/models/flash/geometry.h"

namespace ssdvp::flash {

// What a die holds before the run.
struct InitialContent {
  std::uint32_t full_blocks = 0;  // the first so many of each plane
  // By plane, how many pages of the next block are programmed; none if it is empty.
  std::vector<std::uint32_t> open_pages{};
  // The tag in a sector of one of those pages; 0 if there is no function.
  std::function<Tag(const PageAddress&, std::uint32_t sector)> tag{};
};

class NandArray {
 public:
  // The first `full_blocks` of each plane start programmed, with tag 0; the others start erased.
  NandArray(std::string name, const Geometry& geometry, std::uint32_t full_blocks);
  NandArray(std::string name, const Geometry& geometry, InitialContent initial);

  // Carries out a command. Throws CheckError if it breaks a rule: pages are programmed once, in
  // order, between erases; only programmed pages are read; and the operations of one command lie
  // at one page offset on different planes.
  void execute(const Batch& batch);

 private:
  struct Block {
    std::uint32_t next_page = 0;
    std::uint32_t initial_pages = 0;  // those that hold what they held before the run
    std::vector<Tag> tags;            // of the pages from 0 on; those past its end are 0
  };

  static std::uint64_t key(const PageAddress& address) {
    return std::uint64_t{address.block} * Geometry::max_planes + address.plane;
  }
  [[nodiscard]] std::uint32_t initial_pages(const PageAddress& address) const {
    if (address.block < initial_.full_blocks) return geometry_.pages;
    const bool open = address.block == initial_.full_blocks && !initial_.open_pages.empty();
    return open ? initial_.open_pages[address.plane] : 0;
  }

  [[nodiscard]] const Block* find(const PageAddress& address) const;
  void read(FlashOp& op) const;
  void program(const FlashOp& op);
  void erase(const FlashOp& op);
  [[noreturn]] void refuse(const FlashOp& op, std::string_view reason) const;

  std::string name_;
  Geometry geometry_;
  InitialContent initial_;
  bool erased_any_ = false;
  boost::unordered_flat_map<std::uint64_t, Block> changed_;
};

}  // namespace ssdvp::flash
