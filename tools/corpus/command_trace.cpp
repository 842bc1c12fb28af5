#include "ssdvp/tools/corpus/command_trace.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"

namespace ssdvp::corpus {

CacheSize::CacheSize(std::string text) : text_(std::move(text)) {
  if (text_.ends_with('%')) share_ = parse_fraction(text_);
  const std::optional<std::uint64_t> bytes = parse_size(text_);
  if (share_ ? *share_ > 1 : !bytes) {
    throw InputError("must be a size, such as 32MiB, or up to 100% of the working set");
  }
  bytes_ = bytes.value_or(0);
}

std::uint64_t CacheSize::bytes(std::uint64_t working_set_pages, std::uint32_t page_bytes) const {
  if (!share_) return bytes_;
  return static_cast<std::uint64_t>(*share_ * static_cast<double>(working_set_pages)) * page_bytes;
}

std::vector<CacheSize> read_sizes(Settings settings) {
  std::vector<CacheSize> sizes;
  for (const std::string& text : settings.texts("sizes", "In bytes, or of the working set")) {
    try {
      sizes.emplace_back(text);
    } catch (const InputError& error) {
      settings.fail("sizes", fmt::format("{} {}", text, error.what()));
    }
  }
  settings.require(!sizes.empty(), "sizes", "expected at least one cache size");
  return sizes;
}

CommandTrace::CommandTrace(Document scenario, std::size_t most) : scenario_(std::move(scenario)) {
  const Scenario given = read_scenario(scenario_);
  page_bytes_ = given.device.page_bytes();
  commands_ = list_commands(given);
  if (commands_.size() > most) {
    const Time end = std::max<Time>(commands_[most].at, 1ns);
    scenario_.put("duration", Document::scalar(fmt::format("{}ns", end / 1ns)));
    commands_.resize(most);
  }
  working_set_ = working_set(commands_, page_bytes_ / sector_bytes);
}

void CommandTrace::append(const CommandTrace& other) {
  const Time start = commands_.empty() ? Time{} : commands_.back().at;
  std::uint64_t beyond = 0;
  for (const cache::Command& command : commands_) {
    beyond = std::max(beyond, command.first_sector + command.sectors);
  }
  for (cache::Command command : other.commands_) {
    command.at += start;
    command.first_sector += std::bit_ceil(beyond + page_bytes_);
    commands_.push_back(command);
  }
  working_set_ += other.working_set_;
}

Document CommandTrace::scenario(const std::string& policy, const CacheSize& size) const {
  Document chosen = scenario_;
  chosen.set("device.cache.replacement", Document::scalar(policy, true));
  Document bytes = Document::scalar(std::to_string(size.bytes(working_set_, page_bytes_)));
  bytes.origin.place = "a cache of " + size.text();
  chosen.set("device.cache.size", bytes);
  return chosen;
}

}  // namespace ssdvp::corpus
