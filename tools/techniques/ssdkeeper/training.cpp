// The SSDKeeper network: the paper's four ways of training it, and the one that is delivered.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "ssdvp/models/base/error.h"
#include "ssdvp/platforms/techniques/ssdkeeper/keys.h"
#include "ssdvp/sw/techniques/ssdkeeper/features.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/cli/verb.h"
#include "ssdvp/tools/techniques/ssdkeeper/channel_labels.h"
#include "ssdvp/tools/techniques/ssdkeeper/strategy_examples.h"
#include "ssdvp/tools/techniques/ssdkeeper/technique.h"
#include "ssdvp/tools/training/delivery.h"
#include "ssdvp/tools/training/fit.h"

namespace ssdvp::techniques::ssdkeeper {
namespace {

using learn::Method;
using nn::Activation;

constexpr std::size_t hidden_units = 64;
constexpr std::size_t least_mixes = 10;
constexpr std::size_t usual_updates = 20'000;
constexpr std::size_t paper_epochs = 200;
constexpr std::size_t paper_batch = 200;

struct Setting {
  const char* name;
  Method method;
  float momentum;
  float learning_rate;
  Activation activation;
};

// Section V-B of the paper.
constexpr auto paper_settings = std::to_array<Setting>({
    {"SGD", Method::sgd, 0, 0.2F, Activation::relu},
    {"SGD-momentum", Method::sgd, 0.9F, 0.2F, Activation::relu},
    {"Adam-ReLU", Method::adam, 0.9F, 0.02F, Activation::relu},
    {"Adam-logistic", Method::adam, 0.9F, 0.02F, Activation::sigmoid},
});

class Training {
 public:
  // Mixes are drawn independently, so their order is already a shuffle.
  Training(const ChannelLabels& labels, const training::Schedule& schedule)
      : labels_(labels),
        schedule_(schedule),
        training_(std::span(labels.mixes).first(labels.mixes.size() * 7 / 10)),
        test_(std::span(labels.mixes).subspan(training_.size())),
        strategies_(list_of(labels.strategies())) {}

  training::Trained run() {
    add_rule("Always Shared", [](const Ranking&) { return sw::Strategies::shared; });
    const learn::Examples plain = plain_examples(training_);
    for (const Setting& setting : paper_settings) {
      learn::TrainingConfig config = config_of(setting);
      config.batch = std::min(paper_batch, plain.count);
      config.updates = paper_epochs * plain.count / config.batch;
      config.anneal = false;
      add_network(setting.name,
                  training::fit(untrained(setting, plain), plain, config, setting.name));
    }
    nn::Model model = train_for_use();
    add_network("**This model**", model);
    add_rule("The same, hysteresis 2",
             [&](const Ranking& each) { return choose(model.quantised, each.mix, 2); });
    add_rule("The best strategy", [](const Ranking& mix) { return mix.best(); });
    model.metadata[trained_flash_key] = labels_.flash;
    return {std::move(model), report()};
  }

 private:
  [[nodiscard]] learn::TrainingConfig config_of(const Setting& setting) const {
    return {.loss = learn::Loss::cross_entropy,
            .optimiser = {.method = setting.method,
                          .momentum = setting.momentum,
                          .max_gradient_norm = std::numeric_limits<float>::infinity()},
            .learning_rate = setting.learning_rate,
            .seed = schedule_.seed};
  }

  [[nodiscard]] nn::Network untrained(const Setting& setting,
                                      const learn::Examples& examples) const {
    nn::Network network{{nn::Layer::dense(examples.inputs, hidden_units, setting.activation),
                         nn::Layer::dense(hidden_units, examples.outputs, Activation::none)}};
    learn::initialise(network, schedule_.seed);
    return network;
  }

  // Cross-entropy finds the likely winners, but counts a near miss and an overloaded channel alike.
  // Expected cost tells them apart, but from random weights it would never try the rarer winners.
  [[nodiscard]] nn::Model train_for_use() const {
    const Setting& setting = paper_settings.back();
    learn::TrainingConfig config = config_of(setting);
    config.batch = 128;
    config.updates = usual_updates;
    config = schedule_.over(config);
    const learn::Examples odds = enriched_examples(training_, strategies_, config.loss);
    const nn::Network start =
        training::fit(untrained(setting, odds), odds, config, "train").network;

    config.loss = learn::Loss::expected_cost;
    config.learning_rate /= 4;
    config.quantised_share = 0.1;
    return training::fit(start, enriched_examples(training_, strategies_, config.loss), config,
                         "refine");
  }

  void add_network(const std::string& name, const nn::Model& model) {
    add_rule(name, [&](const Ranking& each) { return choose(model.quantised, each.mix); });
  }

  template <class Rule>
  void add_rule(const std::string& name, Rule rule) {
    std::vector<std::uint32_t> choices(test_.size());
    std::ranges::transform(test_, choices.begin(), rule);
    table_.add_row(ChoiceScore::of(test_, choices).row(name));
  }

  [[nodiscard]] std::string report() const {
    return fmt::format(
        R"(From a mix's intensity and each of {} tenants' character and share, it scores the {} strategies
for this flash:

    {}

Its labels come from simulation, with each tenant's data on its channels:

    {}

It learnt from {} mixes, each also with its tenants in other orders, in the paper's Adam-logistic
setting with a falling rate: {} updates on cross-entropy, and as many on the expected latency
of its choice. The four rows above it are the paper's settings as they are, for {} epochs.

On the other {} mixes, with every network quantised:

{}
"Above the best" is the chosen strategy's mean excess latency. "Gain by channels" is the mean saving
over Shared with hybrid placement on both sides; `shared` has the drive's own placement.
)",
        labels_.tenants, strategies_.size(), labels_.flash, labels_.command, training_.size(),
        schedule_.updates.value_or(usual_updates), paper_epochs, test_.size(), table_.markdown());
  }

  const ChannelLabels& labels_;
  training::Schedule schedule_;
  std::span<const Ranking> training_;
  std::span<const Ranking> test_;
  std::vector<sw::Strategy> strategies_;
  cli::Table table_{ChoiceScore::headings("Choice")};
};

}  // namespace

int train_command(cli::Arguments& arguments) {
  std::filesystem::path folder;
  std::filesystem::path out;
  training::Schedule schedule;
  arguments.about(
      "Trains the SSDKeeper network on 70% of the labelled mixes and tests it on the others, "
      "beside the paper's four optimiser settings.\n\n"
      "Writes DIR/ssdkeeper.safetensors, the float model for PyTorch and a card. A model for N "
      "tenants other than four is called ssdkeeper-N.");
  arguments.positional("LABELS", folder, "a folder that `ssdvp label --role ssdkeeper` wrote");
  arguments.option("out", "DIR", out, "where to write").required();
  schedule.declare(arguments);
  arguments.example("ssdvp train --role ssdkeeper out/keeper --out out/keeper");
  if (!arguments.parse()) return cli::exit_done;

  const auto labels = ChannelLabels::load(folder);
  if (labels.mixes.size() < least_mixes) {
    throw InputError(fmt::format("{}: has {} mixes, and training needs at least {}",
                                 folder.string(), labels.mixes.size(), least_mixes));
  }
  training::Delivery delivery(out, ssdkeeper_model_name(labels.tenants), arguments);
  const training::Trained trained = Training(labels, schedule).run();
  fmt::print("{}\nUse it with --set firmware.ssdkeeper.model={}\n", trained.report,
             delivery.save(trained, sw::ssdkeeper::role_name.text()).string());
  return cli::exit_done;
}

}  // namespace ssdvp::techniques::ssdkeeper
