#include "ssdvp/tools/techniques/rc_rnn/training.h"

#include <fmt/core.h>

#include <set>

#include "ssdvp/models/base/error.h"
#include "ssdvp/models/base/text.h"
#include "ssdvp/platforms/techniques/rc_rnn/keys.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/techniques/rc_rnn/sequences.h"
#include "ssdvp/tools/techniques/rc_rnn/technique.h"
#include "ssdvp/tools/training/delivery.h"

namespace ssdvp::techniques::rc_rnn {
namespace {

constexpr std::size_t most_sequences = 1000;  // from each run
constexpr std::size_t test_sequences = 200;
constexpr std::size_t classifier_units = 50;

learn::TrainingConfig training_config(const training::Schedule& schedule) {
  return schedule.over({.loss = learn::Loss::cross_entropy,
                        .optimiser = {.weight_decay = 0.01F},
                        .updates = 2000,
                        .batch = 32,
                        .learning_rate = 1e-2F});
}

// No more than the updates will draw, since quantising runs the network on some of them.
std::vector<Sequence> training_sequences(const TaggedRuns& data, const training::Schedule& schedule,
                                         std::uint32_t workload_class = sw::rc_rnn::general) {
  const learn::TrainingConfig config = training_config(schedule);
  const std::size_t drawn =
      config.updates * config.batch / std::max<std::size_t>(data.runs.size(), 1);
  return sample_sequences(data, std::clamp<std::size_t>(drawn, 1, most_sequences), workload_class);
}

std::string names_of(const TaggedRuns& data, std::string TaggedRun::*name) {
  std::set<std::string> distinct;
  for (const TaggedRun& run : data.runs) distinct.insert(fmt::format("`{}`", run.*name));
  return join(std::vector(distinct.begin(), distinct.end()));
}

struct Training {
  TaggedRuns training;
  std::optional<TaggedRuns> test;
  training::Schedule schedule;

  [[nodiscard]] std::string method(std::size_t sequences,
                                   const learn::TrainingConfig& config) const {
    return fmt::format(
        "It was trained on {} sequences of 100 commands, in {} updates of {} (cross-entropy, Adam)."
        "\n\nTrained on: {}.\n{}",
        sequences, config.updates, config.batch, names_of(training, &TaggedRun::trace),
        test ? fmt::format("\nTested on: {}.\n\n", names_of(*test, &TaggedRun::trace)) : "");
  }

  [[nodiscard]] std::string caching_report(std::uint32_t model, const learn::TrainingConfig& config,
                                           const std::vector<NamedNetwork>& networks) const {
    return fmt::format(
        "It gives the odds of each verdict on a command. Its labels are the oracle's tags, from "
        "simulation with caches of {}. {}\n\n{}{}",
        names_of(training, &TaggedRun::size), training.tiers,
        method(training_sequences(training, schedule, model).size(), config),
        test ? caching_scores(networks, sample_sequences(*test, test_sequences, model)) : "");
  }

  [[nodiscard]] training::Trained general(const nn::Network& network) const {
    nn::Model model = train_general_model(network, training, schedule);
    std::string report = caching_report(sw::rc_rnn::general, training_config(schedule),
                                        {{"This model, quantised", &model.quantised}});
    return {std::move(model), std::move(report)};
  }

  // A class has too few traces to learn from alone, so its model starts from the general one.
  [[nodiscard]] training::Trained specialist(std::uint32_t workload_class,
                                             const nn::Model& general) const {
    const std::vector<Sequence> sequences = training_sequences(training, schedule, workload_class);
    if (sequences.empty()) return {general, "No trace has this class: it is the general model.\n"};
    learn::TrainingConfig config = training_config(schedule);
    config.updates = (config.updates + 7) / 8;
    config.learning_rate /= 5;
    nn::Model model = training::fit(general.network, caching_examples(sequences), config,
                                    rc_rnn_model_name(workload_class));
    std::string report = caching_report(
        workload_class, config,
        {{"This model, quantised", &model.quantised}, {"The general model", &general.quantised}});
    return {std::move(model),
            "It is the general model, fine-tuned and tested on its class alone. " + report};
  }

  [[nodiscard]] training::Trained classifier() const {
    nn::Network network{
        {nn::Layer::lstm(sw::rc_rnn::classifier_role.inputs, classifier_units),
         nn::Layer::dense(classifier_units, sw::rc_rnn::class_count, nn::Activation::none)}};
    learn::initialise(network, schedule.seed);
    const std::vector<Sequence> sequences = training_sequences(training, schedule);
    const learn::TrainingConfig config = training_config(schedule);
    nn::Model model =
        training::fit(network, class_examples(sequences), config, rc_rnn_classifier_name);
    std::string report = fmt::format(
        "From 100 commands it gives the class of the stretch of 1,000 that they are in. A rule "
        "labels each stretch: most of its commands are writes or not, and they average 32 KiB or "
        "more or not.\n\n{}{}",
        method(sequences.size(), config), test ? classifier_scores(model.quantised, *test) : "");
    return {std::move(model), std::move(report)};
  }
};

}  // namespace

nn::Network caching_network(const std::string& shape) {
  const std::size_t x = shape.find('x');
  const auto layers = parse_integer(shape.substr(0, x));
  const auto units = x == std::string::npos ? std::nullopt : parse_integer(shape.substr(x + 1));
  if (!layers || !units || *layers < 1 || *layers > 3 || *units < 1 || *units > 256) {
    throw InputError("must be 1 to 3 layers by 1 to 256 units, such as 3x256");
  }
  nn::Network network;
  for (std::size_t layer = 0; layer < *layers; ++layer) {
    network.layers.push_back(
        nn::Layer::lstm(layer == 0 ? sw::rc_rnn::caching_role.inputs : *units, *units));
  }
  network.layers.push_back(
      nn::Layer::dense(*units, sw::rc_rnn::caching_role.outputs, nn::Activation::none));
  return network;
}

nn::Model train_general_model(nn::Network network, const TaggedRuns& data,
                              const training::Schedule& schedule) {
  const std::vector<Sequence> sequences = training_sequences(data, schedule);
  if (sequences.empty()) throw InputError("the labels hold no sequence of 100 commands");
  learn::initialise(network, schedule.seed);
  return training::fit(std::move(network), caching_examples(sequences), training_config(schedule),
                       rc_rnn_model_name(sw::rc_rnn::general));
}

int train_command(cli::Arguments& arguments) {
  std::filesystem::path labels;
  std::filesystem::path out;
  std::optional<std::filesystem::path> test;
  const std::string usual_shape = "1x16";
  nn::Network network = caching_network(usual_shape);
  bool only_general = false;
  Training models;
  arguments.about(
      "Trains RC-RNN's general caching model, one for each workload class, and the classifier. "
      "Each is quantised for the accelerator, and gets a card with its accuracy on --test.");
  arguments.positional("LABELS", labels, "a folder that `ssdvp label --role rc-rnn` wrote");
  arguments.option("out", "DIR", out, "where to write").required();
  arguments.option("test", "LABELS", test, "labels of other workloads");
  arguments
      .custom(
          "network", "LxU", [&](const std::string& text) { network = caching_network(text); },
          "the caching models' LSTM layers and units; the paper has 3x256")
      .shown_default(usual_shape);
  arguments.flag("general", only_general, "train the general caching model alone");
  models.schedule.declare(arguments);
  arguments.example(
      "ssdvp train --role rc-rnn out/tags/train --test out/tags/test --out out/models");
  if (!arguments.parse()) return cli::exit_done;

  models.training = TaggedRuns::load(labels);
  if (test) models.test = TaggedRuns::load(*test);
  const auto deliver = [&](const std::string& name, const sw::ModelRole& role, const auto& train) {
    training::Delivery delivery(out, name, arguments);
    const training::Trained trained = train();
    fmt::print("# {}\n\n{}\n", delivery.save(trained, role.name.text()).string(), trained.report);
    return trained.model;
  };
  const nn::Model general =
      deliver(rc_rnn_model_name(sw::rc_rnn::general), sw::rc_rnn::caching_role,
              [&] { return models.general(network); });
  if (only_general) {
    fmt::print("Use it with --set firmware.rc-rnn.general=FILE --set firmware.rc-rnn.swap=false\n");
    return cli::exit_done;
  }
  for (std::uint32_t each = 0; each < sw::rc_rnn::class_count; ++each) {
    deliver(rc_rnn_model_name(each), sw::rc_rnn::caching_role,
            [&] { return models.specialist(each, general); });
  }
  deliver(rc_rnn_classifier_name, sw::rc_rnn::classifier_role, [&] { return models.classifier(); });
  fmt::print("Use them with --set firmware.rc-rnn.models={}\n", out.string());
  return cli::exit_done;
}

}  // namespace ssdvp::techniques::rc_rnn
