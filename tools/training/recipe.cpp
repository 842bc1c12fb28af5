#include "ssdvp/tools/training/recipe.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/tools/cli/verb.h"

namespace ssdvp::training {
namespace {

struct Options {
  std::filesystem::path labels;
  std::filesystem::path out;
  std::optional<std::filesystem::path> test;
  std::vector<std::string> only;
  std::vector<std::string> held_out;
  std::optional<Time> until;
  std::optional<std::string> from;
};

void declare(cli::Arguments& arguments, Options& options, Recipe& recipe) {
  arguments.about(
      "Trains an allocator's network on labels, and quantises it for the accelerator. Writes "
      "DIR/ROLE.safetensors, the float model beside it for PyTorch, and a card, DIR/ROLE.md, "
      "with the command, the data and the errors.\n\n"
      "It is tested on --test, or else on what --hold-out or --until keeps back.");
  arguments.positional("LABELS", options.labels, "a folder that `ssdvp label` wrote");
  arguments.option("out", "DIR", options.out, "where to write").required();
  arguments.option("test", "LABELS", options.test, "labels of other workloads");
  arguments.option("only", "NAME", options.only, "train on this workload alone");
  arguments.option("hold-out", "NAME", options.held_out, "do not train on this workload");
  arguments.custom(
      "until", "TIME",
      [&](const std::string& text) {
        options.until = parse_time(text);
        if (!options.until) throw InputError("must be a time, such as 30min");
      },
      "train only on each workload's first TIME");
  arguments.option("from", "FILE", options.from,
                   "fine-tune this model; `default` is the shipped one");
  recipe.schedule.declare(arguments);
  arguments.example("ssdvp train out/labels --test out/test-labels --out out/model");
  arguments.example("ssdvp train out/labels --only web --from default --out out/web");
}

bool is_among(const Recording& recording, const std::vector<std::string>& names) {
  return std::ranges::count(names, recording.name) + std::ranges::count(names, recording.source) >
         0;
}

void check_names(const Labels& labels, const char* flag, const std::vector<std::string>& names) {
  std::vector<std::string> known;
  for (const Recording& recording : labels.recordings) known.push_back(recording.name);
  for (const std::string& name : names) {
    const auto matches = [&](const Recording& each) { return is_among(each, {name}); };
    if (std::ranges::any_of(labels.recordings, matches)) continue;
    throw InputError(
        fmt::format("{} {}: the labels have no such workload, only {}", flag, name, join(known)));
  }
}

void choose_data(const Options& options, const Labels& labels, Recipe& recipe) {
  check_names(labels, "--only", options.only);
  check_names(labels, "--hold-out", options.held_out);
  const auto held_out = [&](const Recording& each) { return is_among(each, options.held_out); };
  const auto wanted = [&options, held_out](const Recording& each) {
    return (options.only.empty() || is_among(each, options.only)) && !held_out(each);
  };
  recipe.training = {&labels, {.wanted = wanted, .to = options.until.value_or(max_time)}};
  if (options.until) recipe.test = {&labels, {.wanted = wanted, .from = *options.until}};
  if (!options.held_out.empty()) recipe.test = {&labels, {.wanted = held_out}};
}

std::string sources_of(const LabelledData& data) {
  std::map<std::string, int> counts;
  for (const Recording& recording : data.labels->recordings) {
    if (data.selection.wanted(recording)) ++counts[recording.source];
  }
  std::vector<std::string> names;
  for (const auto& [source, count] : counts) {
    names.push_back(count == 1 ? fmt::format("`{}`", source)
                               : fmt::format("`{}` ×{}", source, count));
  }
  return join(names);
}

}  // namespace

std::span<const sw::Sample> LabelledData::samples_of(const Recording& recording) const {
  const auto period = [&](Time time) {
    return std::min(static_cast<std::size_t>(time / labels->sampling_period),
                    recording.samples.size());
  };
  const std::size_t first = period(selection.from);
  const std::size_t end = period(selection.to);
  if (!selection.wanted(recording) || first >= end) return {};
  return std::span(recording.samples).subspan(first, end - first);
}

int train_on_labels(cli::Arguments& arguments, const sw::ModelRole& role,
                    Trained (*train)(const Recipe&)) {
  Options options;
  Recipe recipe{};
  declare(arguments, options, recipe);
  if (!arguments.parse()) return cli::exit_done;

  const Labels labels = Labels::load(options.labels);
  const Labels test = options.test ? Labels::load(*options.test) : Labels{};
  choose_data(options, labels, recipe);
  if (options.test) recipe.test = {&test};
  if (options.from) {
    const std::filesystem::path file =
        options.from == "default" ? default_model(role) : std::filesystem::path(*options.from);
    recipe.start = load_model_for(role, file).network;
  }
  const std::string name(role.name.text());
  Delivery delivery(options.out, name, arguments);

  Trained trained = train(recipe);
  trained.report += fmt::format("\nTrained on: {}.\n", sources_of(recipe.training));
  if (recipe.test) trained.report += fmt::format("\nTested on: {}.\n", sources_of(*recipe.test));
  const std::filesystem::path file = delivery.save(trained, name);
  fmt::print("{}\nUse it with --set firmware.{}.model={}\n", trained.report, name, file.string());
  return cli::exit_done;
}

}  // namespace ssdvp::training
