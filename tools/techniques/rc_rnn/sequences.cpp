#include "ssdvp/tools/techniques/rc_rnn/sequences.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ssdvp/models/nn/reference.h"
#include "ssdvp/tools/cli/table.h"

namespace ssdvp::techniques::rc_rnn {
namespace {

namespace rc_rnn = sw::rc_rnn;
using ClassShares = std::array<double, 4>;

void put_features(Sequence commands, std::size_t width, std::span<float> input) {
  auto next = input.begin();
  for (const TaggedCommand& command : commands) {
    next = std::transform(command.features.begin(), command.features.begin() + width, next,
                          [](float value) { return value / sw::one; });
  }
}

ClassShares shares_of(const TaggedCommand& command) {
  const double total = std::accumulate(command.tags.begin(), command.tags.end(), 0);
  ClassShares shares{};
  std::ranges::transform(command.tags, shares.begin(), [total](int tag) { return tag / total; });
  return shares;
}

template <class Values>
std::size_t largest(const Values& values, std::size_t from = 0) {
  return std::max_element(values.begin() + from, values.end()) - values.begin();
}

std::string percent(double part, double whole) {
  return whole == 0 ? "-" : fmt::format("{:.1f}%", 100 * part / whole);
}

// How many commands get the oracle's `cached` tag, and how many cached ones its duration.
std::pair<double, double> agreement(const nn::QuantisedNetwork& network,
                                    std::span<const Sequence> sequences) {
  nn::Reference reference(network);
  std::vector<float> input(sw::rc_rnn::feature_count);
  double cached = 0;
  double duration = 0;
  for (const Sequence sequence : sequences) {
    reference.reset();
    for (const TaggedCommand& command : sequence) {
      put_features({&command, 1}, input.size(), input);
      const std::vector<float> odds = nn::to_float(
          reference.step(nn::to_fixed(input, network.input_fraction)), network.output_fraction());
      const ClassShares shares = shares_of(command);
      const bool bypass =
          std::exp(odds[0]) > std::exp(odds[1]) + std::exp(odds[2]) + std::exp(odds[3]);
      cached += bypass ? shares[0] : 1 - shares[0];
      duration += shares.at(largest(odds, 1));
    }
  }
  return {cached, duration};
}

// Counts over whole stretches.
struct ClassScore {
  void add(nn::Reference& reference, Sequence stretch) {
    const std::size_t truth = stretch.front().stretch_class;
    std::vector<float> input(std::size_t{sw::rc_rnn::sequence} *
                             sw::rc_rnn::classifier_role.inputs);
    std::array<int, sw::rc_rnn::class_count> votes{};
    for (; !stretch.empty(); stretch = stretch.subspan(sw::rc_rnn::sequence)) {
      put_features(stretch.first(sw::rc_rnn::sequence), sw::rc_rnn::classifier_role.inputs, input);
      ++votes.at(largest(reference.infer(std::span<const float>(input))));
      by_rule += stretch.front().sequence_class == truth ? 1 : 0;
    }
    ++classes.at(truth);
    by_sequence += votes.at(truth);
    by_vote += largest(votes) == truth ? 1 : 0;
    followers += previous ? 1 : 0;
    foretold += previous == truth ? 1 : 0;
    previous = largest(votes);
  }

  ClassShares classes{};
  double by_sequence = 0;
  double by_rule = 0;
  double by_vote = 0;
  double followers = 0;
  double foretold = 0;
  std::optional<std::size_t> previous;
};

}  // namespace

std::vector<Sequence> sample_sequences(const TaggedRuns& data, std::size_t per_run,
                                       std::uint32_t workload_class) {
  std::vector<Sequence> sequences;
  for (const TaggedRun& run : data.runs) {
    if (run.commands.size() < sw::rc_rnn::sequence) continue;
    const std::size_t starts = run.commands.size() - sw::rc_rnn::sequence + 1;
    for (std::size_t i = 0; i < per_run; ++i) {
      const Sequence sequence =
          Sequence(run.commands).subspan(i * starts / per_run, sw::rc_rnn::sequence);
      const std::uint32_t found = sequence[sw::rc_rnn::sequence / 2].stretch_class;
      if (workload_class == sw::rc_rnn::general || found == workload_class)
        sequences.push_back(sequence);
    }
  }
  return sequences;
}

learn::Examples caching_examples(std::span<const Sequence> sequences) {
  const auto get = [sequences](std::size_t index, std::span<float> input, std::span<float> target) {
    put_features(sequences[index], sw::rc_rnn::caching_role.inputs, input);
    auto next = target.begin();
    for (const TaggedCommand& command : sequences[index]) {
      for (const double share : shares_of(command)) *next++ = static_cast<float>(share);
    }
  };
  return {sequences.size(),
          sw::rc_rnn::sequence,
          sw::rc_rnn::caching_role.inputs,
          sw::rc_rnn::sequence,
          sw::rc_rnn::caching_role.outputs,
          get};
}

learn::Examples class_examples(std::span<const Sequence> sequences) {
  const auto get = [sequences](std::size_t index, std::span<float> input, std::span<float> target) {
    put_features(sequences[index], sw::rc_rnn::classifier_role.inputs, input);
    std::ranges::fill(target, 0);
    target[sequences[index][sw::rc_rnn::sequence / 2].stretch_class] = 1;
  };
  return {sequences.size(),
          sw::rc_rnn::sequence,
          sw::rc_rnn::classifier_role.inputs,
          1,
          sw::rc_rnn::class_count,
          get};
}

std::string caching_scores(std::span<const NamedNetwork> networks,
                           std::span<const Sequence> sequences) {
  ClassShares tags{};
  for (const Sequence sequence : sequences) {
    for (const TaggedCommand& command : sequence) {
      std::ranges::transform(tags, shares_of(command), tags.begin(), std::plus{});
    }
  }
  const double cached = tags[1] + tags[2] + tags[3];
  cli::Table table({"Agreement with the oracle", "Cached or not", "Duration, if cached"});
  for (const auto& [name, network] : networks) {
    const auto [on_cached, on_duration] = agreement(*network, sequences);
    table.add_row({name, percent(on_cached, tags[0] + cached), percent(on_duration, cached)});
  }
  table.add_row({"Always the commonest tag", percent(std::max(tags[0], cached), tags[0] + cached),
                 percent(tags.at(largest(tags, 1)), cached)});
  return table.markdown();
}

std::string classifier_scores(const nn::QuantisedNetwork& network, const TaggedRuns& data) {
  nn::Reference reference(network);
  ClassScore score;
  for (const TaggedRun& run : data.runs) {
    // What the classifier sees does not depend on the size of the cache.
    if (run.size != data.runs.front().size) continue;
    score.previous.reset();
    for (Sequence rest = run.commands; rest.size() >= stretch;) {
      score.add(reference, rest.first(stretch));
      rest = rest.subspan(stretch);
    }
  }
  const double stretches = std::accumulate(score.classes.begin(), score.classes.end(), 0.0);
  const double sequences = stretches * stretch / sw::rc_rnn::sequence;
  const std::size_t commonest = largest(score.classes);
  cli::Table table(
      {fmt::format("The class of {} stretches", cli::format_figure(stretches)), "Right"});
  table.add_row({"This model, from 100 of their commands", percent(score.by_sequence, sequences)});
  table.add_row({"This model, by ten votes, as in firmware", percent(score.by_vote, stretches)});
  table.add_row({"The votes on the stretch before", percent(score.foretold, score.followers)});
  table.add_row({"The classes' own rule, on 100 commands", percent(score.by_rule, sequences)});
  table.add_row(
      {fmt::format("Always the commonest class, {}", sw::rc_rnn::class_names.at(commonest).text()),
       percent(score.classes.at(commonest), stretches)});
  return table.markdown();
}

}  // namespace ssdvp::techniques::rc_rnn
