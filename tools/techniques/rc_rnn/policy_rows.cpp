#include "ssdvp/tools/techniques/rc_rnn/policy_rows.h"

#include <fmt/core.h>

#include "ssdvp/models/base/error.h"
#include "ssdvp/tools/techniques/rc_rnn/labelling.h"
#include "ssdvp/tools/techniques/rc_rnn/training.h"

namespace ssdvp::techniques::rc_rnn {
namespace {

PolicyRow read_policy_row(Settings settings) {
  std::vector<std::string> policies;
  for (const auto& entry : cache::replacement_policies().entries()) policies.push_back(entry.name);
  PolicyRow row;
  row.name = settings.text("name", Settings::required, "The row's");
  row.policy = policies[settings.choice("policy", row.name, policies, "By default, its name")];
  row.scenario = settings.raw("scenario", "Keys to change");
  if (!settings.has("network")) return row;

  row.network = settings.text("network", Settings::required, "A general RC-RNN model to train");
  row.updates = settings.count("updates", "2000", {1, 1'000'000'000}, "Steps of gradient descent");
  row.learning_rate = settings.number("learning_rate", "0.01", {1e-9, 1}, "At the start");
  try {
    caching_network(*row.network);
  } catch (const InputError& error) {
    settings.fail("network", error.what());
  }
  return row;
}

}  // namespace

Document PolicyRow::scenario_for(const experiment::StudyContext& context,
                                 const corpus::CommandTrace& trace,
                                 const corpus::CacheSize& size) const {
  return context.scenario(trace.scenario(policy, size), scenario);
}

std::vector<PolicyRow> read_policy_rows(Settings settings) {
  std::vector<PolicyRow> rows;
  for (const Settings& each : settings.sections("rows")) rows.push_back(read_policy_row(each));
  settings.require(!rows.empty(), "rows", "expected at least one row");
  return rows;
}

std::vector<PolicyRow> prepare(std::vector<PolicyRow> rows, const experiment::Study& study,
                               const experiment::StudyContext& context) {
  std::vector<PolicyRow> wanted;
  std::optional<TaggedRuns> training;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (!context.wants_row(rows[index].name, index)) continue;
    PolicyRow& row = wanted.emplace_back(std::move(rows[index]));
    if (!row.network) continue;

    const std::filesystem::path file = std::filesystem::absolute(
        context.runner.out / "models" /
        fmt::format("rc-rnn-{}-{}-{}.safetensors", *row.network, row.updates, row.learning_rate));
    row.scenario.set("firmware.rc-rnn.general", Document::scalar(file.string(), true));
    row.scenario.set("firmware.rc-rnn.swap", Document::scalar("false"));
    if (std::filesystem::exists(file)) continue;
    if (!training) {
      training = Tagging{corpus::traces_at(context.library().training_folder()),
                         context.scenario(study.scenario)}
                     .run(context.runner);
    }
    const nn::Model model = train_general_model(
        caching_network(*row.network), *training,
        {.updates = row.updates, .learning_rate = static_cast<float>(row.learning_rate)});
    nn::save_model(file, model.quantised);
  }
  return wanted;
}

std::vector<corpus::CommandTrace> command_traces(const experiment::Study& study,
                                                 const experiment::StudyContext& context,
                                                 std::size_t most) {
  std::vector<corpus::CommandTrace> all;
  for (const std::string& name : context.library().workloads()) {
    const corpus::TraceFile trace{name, context.library().path_of(name)};
    all.emplace_back(
        context.scenario(corpus::with_tenants(study.scenario, {trace.tenant(1, false)})), most);
  }
  return all;
}

}  // namespace ssdvp::techniques::rc_rnn
