// RC-RNN's training data: commands with firmware's features, the oracle's tags and their class.
#pragma once

#include <array>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "ssdvp/models/cache/command.h"
#include "ssdvp/sw/techniques/rc_rnn/models.h"

namespace ssdvp::techniques::rc_rnn {

// A workload's class is that of a stretch of so many commands.
inline constexpr std::size_t stretch = 1000;

// An index into sw::rc_rnn::class_names. There is at least one command.
std::uint8_t class_of(std::span<const cache::Command> commands);

struct TaggedCommand {
  sw::rc_rnn::Features features;
  std::array<std::uint8_t, 4> tags;  // the share of its pages with each verdict, out of 255
  std::uint8_t stretch_class;
  std::uint8_t sequence_class;  // what the rule would say of its sequence alone
};

// One trace with one size of cache.
struct TaggedRun {
  std::string trace;
  std::string size;
  std::vector<TaggedCommand> commands;
};

struct TaggedRuns {
  std::string tiers;  // in words
  std::vector<TaggedRun> runs;

  // FOLDER/rc-rnn.json lists the runs, and FOLDER/rc-rnn.bin holds their commands.
  void save(const std::filesystem::path& folder) const;
  static TaggedRuns load(const std::filesystem::path& folder);
};

}  // namespace ssdvp::techniques::rc_rnn
