// The study of kind `predictors`: kinds of model and sets of features, by their error on the test
// traces. Each is trained afresh on the same windows.
#include <fmt/core.h>

#include "ssdvp/models/learn/forest.h"
#include "ssdvp/models/nn/image.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/techniques/icache/preparation.h"
#include "ssdvp/tools/techniques/icache/scores.h"
#include "ssdvp/tools/techniques/icache/technique.h"
#include "ssdvp/tools/techniques/icache/training.h"
#include "ssdvp/tools/training/fit.h"
#include "ssdvp/tools/training/measure.h"

namespace ssdvp::techniques::icache {
namespace {

enum class Family { lstm, mlp, forest };

struct Predictor {
  std::string name;
  Family family;
  Presentation presentation;
};

struct PredictorsSpec {
  experiment::Study study;
  corpus::Corpus training;
  std::size_t updates;
  std::vector<Predictor> predictors;
};

struct Trial {
  learn::Matrix predictions;
  std::size_t bytes;
};

learn::Matrix inputs_of(const learn::Examples& examples) {
  learn::Matrix inputs;
  inputs.reshape(examples.count, examples.input_size());
  std::vector<float> target(examples.target_size());
  for (std::size_t i = 0; i < examples.count; ++i) examples.get(i, inputs.row(i), target);
  return inputs;
}

Trial try_forest(const learn::Examples& training, const learn::Examples& test) {
  const auto forest =
      learn::Forest::fit(inputs_of(training), learn::targets_of(training),
                         {.max_depth = 10, .column_share = 0.33, .min_leaf_rows = 20});
  return {forest.predict(inputs_of(test)), forest.to_bytes().size()};
}

// About as many weights as the LSTM has.
nn::Network mlp_network(const learn::Examples& examples) {
  constexpr std::size_t width = 224;
  nn::Network network{{nn::Layer::dense(examples.inputs, width, nn::Activation::relu),
                       nn::Layer::dense(width, width, nn::Activation::relu),
                       nn::Layer::dense(width, examples.outputs, nn::Activation::sigmoid)}};
  learn::initialise(network, 1);
  return network;
}

Trial try_out(const Predictor& predictor, std::size_t updates, const learn::Examples& training,
              const learn::Examples& test) {
  if (predictor.family == Family::forest) return try_forest(training, test);
  const nn::Model model = training::fit(
      predictor.family == Family::lstm ? icache_network(1) : mlp_network(training), training,
      icache_training({.training = {}, .schedule = {.updates = updates}}), predictor.name);
  return {training::predict_quantised(model.quantised, test),
          nn::make_image(model.quantised).size()};
}

experiment::Findings run(const PredictorsSpec& spec, const experiment::StudyContext& context) {
  const Document drive = context.scenario(spec.study.scenario);
  const Labels training_labels = label_training_set(context, spec.training, drive);
  corpus::Corpus corpus;
  for (const std::string& workload : context.library().workloads()) {
    corpus.traces.push_back(context.library().path_of(workload));
  }
  const Labels test_labels = training::measure(corpus.subjects(drive), context.runner);
  const Windows training = training_windows({&training_labels});
  const Windows test = test_windows({&test_labels});

  std::vector<std::string> headings = Score::headings();
  headings.emplace_back("Size");
  cli::Table table(headings);
  for (std::size_t i = 0; i < spec.predictors.size(); ++i) {
    const Predictor& predictor = spec.predictors[i];
    if (!context.wants_row(predictor.name, i)) continue;
    const Trial trial = try_out(predictor, spec.updates, training.examples(predictor.presentation),
                                test.examples(predictor.presentation));
    std::vector<std::string> row = Score::of(trial.predictions, test).row(predictor.name);
    row.push_back(format_size(trial.bytes));
    table.add_row(row);
  }
  table.add_row(Score::of(guess_the_mean(training, test), test).row("Always the training mean"));
  table.add_row(Score::of(repeat_the_last_label(test), test).row("The last interval's true label"));
  return {fmt::format("Trained on {} windows and tested on {}. Networks are quantised.\n\n{}",
                      training.all().size(), test.all().size(), table.markdown())};
}

Predictor read_predictor(Settings settings) {
  Predictor predictor{
      settings.text("name", Settings::required, "The row's heading"),
      settings.choice<Family>("model", "lstm", {"lstm", "mlp", "forest"}, "Its kind"),
      {}};
  predictor.presentation.pooled = predictor.family != Family::lstm;
  const std::string used = settings.text(
      "features", "1111", "Which of intensity, write ratio, size and unique ratio it sees");
  auto& features = predictor.presentation.features;
  settings.require(
      used.size() == features.size() && used.find_first_not_of("01") == std::string::npos,
      "features", "must be four digits, each 0 or 1");
  for (std::size_t i = 0; i < features.size(); ++i) features[i] = used[i] == '1';
  return predictor;
}

}  // namespace

experiment::Experiment read_predictors(const experiment::Study& study, Settings settings) {
  Settings training = settings.section("training");
  PredictorsSpec spec{study,
                      experiment::read_corpus(training),
                      training.count("updates", "1000", {1, 100'000'000}, "For each network"),
                      {}};
  for (const Settings& row : settings.sections("rows")) {
    spec.predictors.push_back(read_predictor(row));
  }
  return [spec](const experiment::StudyContext& context) { return run(spec, context); };
}

}  // namespace ssdvp::techniques::icache
