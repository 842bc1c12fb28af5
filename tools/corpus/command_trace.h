// A scenario's commands, read once to be replayed under many policies and cache sizes.
#pragma once

#include <string>
#include <vector>

#include "ssdvp/platforms/cache_only/run.h"

namespace ssdvp::corpus {

// In bytes, or as a share of the working set.
class CacheSize {
 public:
  // "32MiB" or "20%". Throws InputError, saying what is allowed.
  explicit CacheSize(std::string text);

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::uint64_t bytes(std::uint64_t working_set_pages,
                                    std::uint32_t page_bytes) const;

 private:
  std::string text_;
  std::optional<double> share_;
  std::uint64_t bytes_ = 0;
};

// The key `sizes`, which may not be empty.
std::vector<CacheSize> read_sizes(Settings settings);

class CommandTrace {
 public:
  // Keeps the first `most` commands.
  explicit CommandTrace(Document scenario, std::size_t most = ~std::size_t{0});

  // Another's commands follow, after the last of these and beyond their highest address.
  void append(const CommandTrace& other);

  [[nodiscard]] std::span<const cache::Command> commands() const { return commands_; }
  [[nodiscard]] std::uint64_t working_set_bytes() const { return working_set_ * page_bytes_; }

  // The scenario with such a cache, ending after the commands that were kept.
  [[nodiscard]] Document scenario(const std::string& policy, const CacheSize& size) const;

 private:
  Document scenario_;
  std::uint32_t page_bytes_;
  std::vector<cache::Command> commands_;
  std::uint64_t working_set_;  // pages
};

}  // namespace ssdvp::corpus
