#include "ssdvp/sw/techniques/rc_rnn/manager.h"

#include <algorithm>

#include "ssdvp/sw/alloc/table.h"

namespace ssdvp::sw::rc_rnn {
namespace {

constexpr std::uint32_t least_journal = 4 * sequence;
constexpr std::uint32_t most_journal = 1U << 16;

}  // namespace

Manager* Manager::start(Context& context) {
  const std::optional<Section> section = context.boot.find(Parameters::section);
  if (!section) return nullptr;
  return &context.memory.make<Manager>(context, context.hal.load<Parameters>(section->address));
}

Manager::Manager(Context& context, const Parameters& parameters)
    : context_(context),
      parameters_(parameters),
      advisor_(context.hal),
      history_(context.hal, context.memory.dram(History::bytes_for(context.config.cache_pages)),
               context.config.cache_pages, context.config.page_sectors),
      predictor_(context, parameters_),
      revision_thread_(predictor_.start_thread()),
      classifier_(context, classifier_role, sequence),
      tenants_(context.per_tenant<Tenant>()) {
  const std::uint32_t length =
      std::clamp(context.config.cache_pages / context.config.tenants, least_journal, most_journal);
  for (Tenant& tenant : tenants_) {
    tenant.journal = {context.memory.dram(length * std::uint32_t{sizeof(Journal::Entry)}), length};
    tenant.thread = predictor_.start_thread();
    tenant.since_capture_us = parameters.period_us;
  }
}

void Manager::serve() {
  serve_commands();
  if (!has_work_) return;
  const auto tenant = std::ranges::find_if(tenants_, &Tenant::has_work);
  has_work_ = tenant != tenants_.end();
  if (has_work_) {
    const auto id = static_cast<std::uint32_t>(tenant - tenants_.begin());
    tenant->can_classify() ? classify(id) : revise(*tenant);
  }
  advisor_.set_recall(has_work_);
}

// Commands of one tenant that follow each other share a job.
void Manager::serve_commands() {
  Tenant* current = nullptr;
  std::uint32_t count = 0;
  for (std::uint32_t taken = 0; taken < batch; ++taken) {
    const std::optional<Advisor::Command> command = advisor_.take();
    if (!command) break;
    Tenant& tenant = tenants_[command->tenant];
    if (count > 0 && (current != &tenant || tenant.thread.steps + count == sequence)) {
      decide(*current, count);
      count = 0;
    }
    current = &tenant;
    observe(*command, features_[count++]);
  }
  if (count > 0) decide(*current, count);
}

void Manager::decide(Tenant& tenant, std::uint32_t count) {
  const std::span<const Features> commands = std::span(features_).first(count);
  for (const std::uint32_t verdict : predictor_.judge(tenant.model, commands, tenant.thread)) {
    advisor_.decide(verdict);
  }
}

void Manager::observe(const Advisor::Command& command, Features& features) {
  Tenant& tenant = tenants_[command.tenant];
  features = history_.observe(command, tenant.stream);
  if (parameters_.swap == 0) return;

  tenant.since_capture_us += command.gap_us;
  if (!tenant.classifying && tenant.since_capture_us >= parameters_.period_us) {
    tenant.since_capture_us = 0;
    tenant.classifying = tenant.journal.end();
  }
  const std::uint32_t per_page = context_.config.page_sectors;
  const std::uint64_t first = command.first_sector / per_page;
  const std::uint64_t last = (command.first_sector + command.sectors - 1) / per_page;
  tenant.journal.append(context_.hal,
                        {features, first, static_cast<std::uint32_t>(last - first + 1)});
  has_work_ = has_work_ || tenant.has_work();
}

// The capture's class is the one that most of its sequences get.
void Manager::classify(std::uint32_t id) {
  Tenant& tenant = tenants_[id];
  std::uint64_t& next = *tenant.classifying;
  next = std::max(next, tenant.journal.begin());
  classifier_.begin(id);
  for (const std::uint64_t end = next + sequence; next < end; ++next) {
    std::array<Fixed, classifier_role.inputs> inputs{};
    std::copy_n(tenant.journal.at(context_.hal, next).features.begin(), inputs.size(),
                inputs.begin());
    classifier_.feed(inputs);
  }
  ++tenant.votes[largest(classifier_.finish())];
  tenant.classified += sequence;
  if (tenant.classified < parameters_.capture) return;

  const std::uint32_t found = largest(tenant.votes);
  context_.log.begin(Record::workload_class).add(id).add(class_names[found]);
  tenant.classifying.reset();
  tenant.classified = 0;
  tenant.votes = {};
  if (found == tenant.model) return;
  tenant.model = found;
  tenant.thread.steps = 0;
  tenant.revising = tenant.journal.begin();
}

// The new model judges the journal again, oldest first, so that a page's latest command wins.
void Manager::revise(Tenant& tenant) {
  std::uint64_t& next = *tenant.revising;
  next = std::max(next, tenant.journal.begin());
  std::uint32_t count = 0;
  for (; count < sequence && next < tenant.journal.end(); ++count, ++next) {
    entries_[count] = tenant.journal.at(context_.hal, next);
    features_[count] = entries_[count].features;
  }
  const std::span<const std::uint32_t> verdicts =
      predictor_.judge(tenant.model, std::span(features_).first(count), revision_thread_);
  revision_thread_.steps = 0;
  for (std::uint32_t i = 0; i < count; ++i) {
    advisor_.revise(entries_[i].first_page, entries_[i].pages, verdicts[i]);
  }
  if (next == tenant.journal.end()) tenant.revising.reset();
}

}  // namespace ssdvp::sw::rc_rnn

ssdvp::sw::Policy* ssdvp::sw::start_rc_rnn(Context& context) {
  return rc_rnn::Manager::start(context);
}
