#include "ssdvp/models/flash/nand_array.h"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "ssdvp/models/base/error.h"

namespace ssdvp::flash {

NandArray::NandArray(std::string name, const Geometry& geometry, std::uint32_t full_blocks)
    : NandArray(std::move(name), geometry, InitialContent{.full_blocks = full_blocks}) {}

NandArray::NandArray(std::string name, const Geometry& geometry, InitialContent initial)
    : name_(std::move(name)), geometry_(geometry), initial_(std::move(initial)) {}

void NandArray::execute(const Batch& batch) {
  const FlashOp& first = batch[0];
  if (batch.size() > 1 && std::cmp_not_equal(std::popcount(batch.plane_mask()), batch.size())) {
    refuse(first, "a multi-plane command names one plane twice");
  }
  for (FlashOp* op : batch) {
    const PageAddress& address = op->address;
    if (address.plane >= geometry_.planes || address.block >= geometry_.blocks ||
        address.page + op->pages > geometry_.pages) {
      refuse(*op, "there is no such page");
    }
    if (op->command != first.command || address.page != first.address.page) {
      refuse(*op, "the planes of one command must do the same thing at the same page offset");
    }
    switch (op->command) {
      case Command::read:
        read(*op);
        break;
      case Command::program:
        program(*op);
        break;
      case Command::erase:
        erase(*op);
        break;
    }
  }
}

// A block that started full cannot change until it has been erased.
const NandArray::Block* NandArray::find(const PageAddress& address) const {
  if (address.block < initial_.full_blocks && !erased_any_) return nullptr;
  const auto found = changed_.find(key(address));
  return found == changed_.end() ? nullptr : &found->second;
}

void NandArray::read(FlashOp& op) const {
  const Block* block = find(op.address);
  if (op.address.page >= (block != nullptr ? block->next_page : initial_pages(op.address))) {
    refuse(op, "the page is erased");
  }
  if (op.tags.empty()) return;
  const std::size_t first = std::size_t{op.address.page} * op.tags.size();
  const bool tagged = block != nullptr && first < block->tags.size();
  const bool initial = initial_.tag && (block == nullptr || op.address.page < block->initial_pages);
  const std::uint32_t width = geometry_.codeword_sectors();
  for_each_sector(op.sectors, [&](std::uint32_t codeword) {
    for (std::uint32_t sector = codeword * width; sector < (codeword + 1) * width; ++sector) {
      op.tags[sector] = initial  ? initial_.tag(op.address, sector)
                        : tagged ? block->tags[first + sector]
                                 : 0;
    }
  });
}

void NandArray::program(const FlashOp& op) {
  const auto [place, fresh] = changed_.try_emplace(key(op.address));
  Block& block = place->second;
  if (fresh) block.next_page = block.initial_pages = initial_pages(op.address);
  if (op.address.page < block.next_page) refuse(op, "the page has not been erased");
  if (op.address.page > block.next_page) {
    refuse(op, fmt::format("page {} must be programmed first", block.next_page));
  }
  block.next_page += op.pages;
  if (!op.tags.empty()) {
    block.tags.resize(std::size_t{op.address.page} * geometry_.page_sectors());
    block.tags.insert(block.tags.end(), op.tags.begin(), op.tags.end());
  }
}

void NandArray::erase(const FlashOp& op) {
  Block& block = changed_[key(op.address)];
  block.next_page = block.initial_pages = 0;
  block.tags.clear();
  erased_any_ = true;
}

void NandArray::refuse(const FlashOp& op, std::string_view reason) const {
  throw CheckError(fmt::format("{}: cannot {} plane {}, block {}, page {}: {}", name_,
                               command_names.at(static_cast<std::size_t>(op.command)),
                               op.address.plane, op.address.block, op.address.page, reason));
}

}  // namespace ssdvp::flash
