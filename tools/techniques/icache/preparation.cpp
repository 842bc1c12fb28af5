#include "ssdvp/tools/techniques/icache/preparation.h"

#include <fmt/core.h>

#include <set>

#include "ssdvp/platforms/firmware/models.h"
#include "ssdvp/tools/cli/table.h"
#include "ssdvp/tools/techniques/icache/scores.h"
#include "ssdvp/tools/techniques/icache/training.h"
#include "ssdvp/tools/training/fit.h"
#include "ssdvp/tools/training/measure.h"

namespace ssdvp::techniques::icache {
namespace {

constexpr std::size_t retraining_updates = 600;

nn::Network shipped_network() {
  return load_model_for(sw::icache::role, default_model(sw::icache::role)).network;
}

}  // namespace

Labels label_tenants(const experiment::StudyContext& context, std::span<const corpus::Mix> mixes,
                     const Document& scenario) {
  std::vector<corpus::LabelledWorkload> workloads;
  std::set<std::string> names;
  for (const corpus::Mix& mix : mixes) {
    for (Document& tenant : corpus::tenants_of(mix, context.library())) {
      const std::string name = tenant["name"].text;
      if (!names.insert(name).second) continue;
      workloads.push_back({name, name, corpus::with_tenants(scenario, {tenant})});
    }
  }
  return training::measure(workloads, context.runner);
}

Labels label_training_set(const experiment::StudyContext& context, corpus::Corpus corpus,
                          const Document& scenario) {
  corpus.traces = {context.library().training_folder()};
  return training::measure(corpus.subjects(scenario), context.runner);
}

void retrain(const Labels& training, const std::filesystem::path& file) {
  const training::Trained trained =
      train_icache({.training = {&training},
                    .start = shipped_network(),
                    .schedule = {.updates = retraining_updates, .learning_rate = 3e-3F}});
  nn::save_model(file, trained.model.quantised, trained.model.metadata);
}

TenantModels fine_tune(const Labels& labels, Time until, const std::filesystem::path& folder) {
  const nn::Network shipped = shipped_network();
  const auto needed =
      static_cast<std::size_t>(until / labels.sampling_period) + labels.samples_per_interval;
  cli::Table table({"Workload", "MSE, shipped", "MSE, its own", "MSE, last label"});
  TenantModels models;
  for (const Recording& recording : labels.recordings) {
    if (recording.samples.size() < needed) continue;
    const auto itself = [&](const Recording& each) { return &each == &recording; };
    const nn::Model model =
        train_icache({.training = {&labels, {.wanted = itself, .to = until}}, .start = shipped})
            .model;
    const std::filesystem::path file = folder / (recording.name + ".safetensors");
    nn::save_model(file, model.quantised, model.metadata);
    models.files[recording.name] = file;

    const Windows later = test_windows({&labels, {.wanted = itself, .from = until}});
    const auto mse = [&](const learn::Matrix& predictions) {
      return fmt::format("{:.4f}", Score::of(predictions, later).mse);
    };
    table.add_row({recording.name, mse(learn::predict(shipped, later.examples())),
                   mse(training::predict_quantised(model.quantised, later.examples())),
                   mse(repeat_the_last_label(later))});
  }
  models.markdown =
      fmt::format("Models fine-tuned on each workload's first {}, and tested on the rest:\n\n{}",
                  format_time(until), table.markdown());
  return models;
}

}  // namespace ssdvp::techniques::icache
